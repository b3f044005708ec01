/** What each kind of decoder makes of the children of an open container. */
import { runnerOf } from "../decode/runner.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { memberFinder } from "../nodes/spelling.js";
import { isObjectNode, type ObjectNode } from "../nodes/traits.js";
import { Byte } from "../scan/grammar.js";
import { cached } from "../support/cache.js";
import { Origin } from "../support/routes.js";
import { setOwn, type JsonObject, type Step } from "../support/values.js";

/** Stands for a value that has nothing to show. `undefined` may be a result. */
export const NOT_SHOWN = Symbol("not shown");

export interface Collector {
  /** The decoder of the child at this step, or `undefined` if the child is not shown. */
  decoderAt(step: Step): Node | undefined;
  /** Takes the result of a finished child that has a decoder, or `NOT_SHOWN` if that failed. */
  add(step: Step, result: unknown): void;
  /** A new snapshot, which has `open` for the child at `step` unless that is `NOT_SHOWN`. */
  snapshot(step: Step, open: unknown): unknown;
}

/** It gives `undefined` if the decoder waits for the container's end, or wants another type. */
export function collectorFor(node: Node, opener: Byte): Collector | undefined {
  const isObject = opener === Byte.OpenBrace;
  if (node.kind === "value")
    return isObject ? new MemberCollector((key) => ({ key, node })) : new ItemCollector(() => node);
  if (node.kind === "field") return isObject === (typeof node.step === "string") ? new StepCollector(node) : undefined;
  if (isObject) {
    if (isObjectNode(node)) return new MemberCollector(cached(memberLookups, node, lookupIn));
    if (node.kind === "dict") return new MemberCollector((key) => ({ key, node: node.inner }));
    return node.kind === "keyedDict" ? new MemberCollector((key) => keyedMember(node, key)) : undefined;
  }
  if (node.kind === "tuple") return new ItemCollector((index) => node.parts.at(index), true);
  return node.kind === "array" || node.kind === "nonEmptyArray" ? new ItemCollector(() => node.inner) : undefined;
}

/** For a key of the JSON: the key in the result, and the member's decoder. */
type MemberLookup = (name: string) => { key: string; node: Node } | undefined;

const memberLookups = /* @__PURE__ */ new WeakMap<ObjectNode, MemberLookup>();

function lookupIn(object: ObjectNode): MemberLookup {
  const findMember = memberFinder(object);
  const members = object.keys.map((key, index) => ({ key, node: object.parts[index] }));
  const keys = new Set(object.keys);
  return (name) => {
    const index = findMember(name);
    if (index !== undefined) return members[index];
    return object.kind === "looseObject" && !keys.has(name) ? { key: name, node: object.rest } : undefined;
  };
}

function keyedMember({ key, inner }: NodeOf<"keyedDict">, name: string): ReturnType<MemberLookup> {
  const verdict = runnerOf(key).onInput(name, Origin.Value);
  return verdict.ok ? { key: String(verdict.value), node: inner } : undefined;
}

class MemberCollector implements Collector {
  private readonly members: JsonObject = {};

  constructor(private readonly lookup: MemberLookup) {}

  decoderAt(name: Step): Node | undefined {
    return this.lookup(name as string)?.node;
  }

  add(name: Step, result: unknown): void {
    // Of two equal keys the last counts, even if it fails.
    if (result === NOT_SHOWN) Reflect.deleteProperty(this.members, this.keyFor(name));
    else if (result !== undefined) setOwn(this.members, this.keyFor(name), result);
  }

  snapshot(name: Step, open: unknown): unknown {
    const copy = { ...this.members };
    if (open !== NOT_SHOWN && open !== undefined) setOwn(copy, this.keyFor(name), open);
    return copy;
  }

  private keyFor(name: Step): string {
    return this.lookup(name as string)?.key as string;
  }
}

class ItemCollector implements Collector {
  private readonly items: unknown[] = [];

  constructor(
    private readonly decoderOf: (index: number) => Node | undefined,
    /** In a tuple an item's place says what it is, so none may move up. */
    private readonly stopsAtGap = false,
  ) {}

  decoderAt(index: Step): Node | undefined {
    return this.stopsAtGap && index !== this.items.length ? undefined : this.decoderOf(index as number);
  }

  add(_: Step, result: unknown): void {
    if (result !== NOT_SHOWN) this.items.push(result);
  }

  snapshot(_: Step, open: unknown): unknown {
    const { items } = this;
    if (open === NOT_SHOWN) return items.slice();
    // Pushing onto the copy would copy it again.
    items.push(open);
    const copy = items.slice();
    items.pop();
    return copy;
  }
}

/** A path shows what stands at its step. A negative index equals no step, and so waits. */
export class StepCollector implements Collector {
  private result: unknown = NOT_SHOWN;

  constructor(private readonly field: { step: Step; inner: Node }) {}

  decoderAt(step: Step): Node | undefined {
    return step === this.field.step ? this.field.inner : undefined;
  }

  add(_: Step, result: unknown): void {
    this.result = result;
  }

  snapshot(_: Step, open: unknown): unknown {
    return open === NOT_SHOWN ? this.result : open;
  }
}
