/**
 * Ported Go code writes `First("a").Into(Int())` inside each call. Making that decoder anew each time, with its
 * selection and its evaluator, is slow. So short paths, and decoders of a primitive at their end, are cached here.
 */
import { nest } from "../nodes/make.js";
import { isPrimitive, type Node } from "../nodes/node.js";
import { asPropertyName } from "../support/copy.js";
import type { Step } from "../support/values.js";
import { Decoder } from "./decoder.js";

/** When there are this many paths and decoders, all are forgotten. */
const MAX_ENTRIES = 2048;
const MAX_KNOWN_STEPS = 16;
const MAX_KEY_LENGTH = 100;

export class KnownPath<P = unknown> {
  /** The `Path`, once it is made. */
  path: P | undefined = undefined;
  private longer: Map<Step, KnownPath<P>> | undefined = undefined;
  private decoders: Map<Node, Decoder> | undefined = undefined;

  constructor(readonly steps: readonly Step[]) {}

  after(step: Step): KnownPath<P> | undefined {
    return this.longer?.get(step) ?? this.extend(step);
  }

  decoderOf(leaf: Node): Decoder | undefined {
    return this.decoders?.get(leaf) ?? (isPrimitive(leaf) ? this.addDecoder(leaf) : undefined);
  }

  private extend(step: Step): KnownPath<P> | undefined {
    if (this.steps.length === MAX_KNOWN_STEPS || (typeof step === "string" && step.length > MAX_KEY_LENGTH))
      return undefined;
    // The given string may be a slice, which would keep a large text alive.
    const copy = typeof step === "string" ? asPropertyName(step) : step;
    const known = new KnownPath<P>([...this.steps, copy]);
    (this.longer ??= new Map()).set(copy, known);
    countEntry();
    return known;
  }

  private addDecoder(leaf: Node): Decoder {
    const decoder = Decoder.wrap(nest(this.steps, leaf));
    (this.decoders ??= new Map()).set(leaf, decoder);
    countEntry();
    return decoder;
  }
}

let root = new KnownPath([]);
let entries = 0;

function countEntry(): void {
  if (++entries > MAX_ENTRIES) [root, entries] = [new KnownPath([]), 0];
}

/** `undefined` for a path that is too long to keep. */
export function knownPath<P>(steps: readonly Step[]): KnownPath<P> | undefined {
  let known: KnownPath | undefined = root;
  for (let index = 0; known && index < steps.length; index++) known = known.after(steps[index]);
  return known as KnownPath<P> | undefined;
}

/** The decoder for `Field(step, inner)`, if it is one that is kept. */
export function knownField(step: Step, inner: Node): Decoder | undefined {
  let leaf = inner;
  for (let steps = 0; leaf.kind === "field" && steps < MAX_KNOWN_STEPS; steps++) leaf = leaf.inner;
  let known = isPrimitive(leaf) ? root.after(step) : undefined;
  for (let node = inner; node.kind === "field" && known; node = node.inner) known = known.after(node.step);
  return known?.decoderOf(leaf);
}
