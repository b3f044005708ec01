import { cached } from "../support/cache.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import type { Step } from "../support/values.js";
import type { LazyTargets } from "./lazy.js";
import type { Node } from "./node.js";
import { leadingSteps } from "./segments.js";
import { sharesFocus, sharesResult, traitsOf, Nullish, type NodeWith } from "./traits.js";
import { reaches } from "./walk.js";

export type Fork = NodeWith<"forks", true>;

/**
 * A decoder's focus is the value that its leading steps lead to. For `First("a").Then("b").into(int())` it is `$.a.b`,
 * and for `int()` or `object(…)` it is the input itself. `.optional()` asks whether the focus is absent, and the issues
 * of a check are reported there.
 */
export interface Focus {
  readonly steps: readonly Step[];
  /**
   * Set if the steps end at a node whose own focus depends on the input.
   * `Field("a", d).orElse(Field("b", d))` is one: its focus is `$.a` or `$.b`.
   */
  readonly fork: Fork | undefined;
  /** The node at the end of the steps. */
  readonly last: Node;
  /** How many of the steps lie before the first `uniqueKeys` on the way. Without one, it is `undefined`. */
  readonly uniqueKeysAt?: number | undefined;
}

const focuses = new WeakMap<Node, Focus>();

export function focusOf(root: Node): Focus {
  return cached(focuses, root, (node) => {
    const steps: Step[] = [];
    let uniqueKeysAt: number | undefined;
    for (; node.kind === "field" || sharesFocus(node); node = node.inner) {
      if (node.kind === "field") steps.push(node.step);
      if (node.kind === "uniqueKeys") uniqueKeysAt ??= steps.length;
    }
    if (isFork(node)) return { steps, fork: node, last: node, uniqueKeysAt };
    const ofQuery = "segments" in node ? leadingSteps(node.segments) : [];
    return { steps: steps.concat(ofQuery), fork: undefined, last: node, uniqueKeysAt };
  });
}

function isFork(node: Node): node is Fork {
  return traitsOf(node).forks && !(node.kind === "oneOf" && node.parts.length === 0);
}

/** Whether a decoder's focus is its input, whatever that input is. */
export function focusIsInput(node: Node): boolean {
  const { steps, fork } = focusOf(node);
  return steps.length === 0 && !fork;
}

/** Whether a focus that holds `value` is nullish in one of the given ways. */
export function isNullish(value: unknown, nullish: Nullish): boolean {
  return ((value === undefined ? Nullish.Absent : value === null ? Nullish.Null : Nullish.None) & nullish) !== 0;
}

/**
 * The same for a focus that cannot be reached, because `value` is on the way. A `null` there always counts: on
 * `{"a":null}`, `First("a").Then("b").optional()` gives `undefined`.
 */
export function isNullishOnTheWay(value: unknown, nullish: Nullish): boolean {
  return value === null || isNullish(value, nullish);
}

/** Whether an object leaves out the key of this decoder when it gives `undefined`. */
export function endsInOptional(node: Node): boolean {
  while (sharesResult(node) && node.kind !== "check") node = node.inner;
  return node.kind === "optional";
}

/** How many items a tuple needs. Those at its end may be left out if they are `.optional()` or have a default. */
export function requiredLength(items: readonly Node[], targets: LazyTargets): number {
  let { length } = items;
  while (length > 0 && replacesAbsence(items[length - 1], targets)) length--;
  return length;
}

function replacesAbsence(root: Node, targets: LazyTargets): boolean {
  let lazies = 0;
  return reaches(
    root,
    (node) => isNullish(undefined, traitsOf(node).replaces),
    (node) => (node.kind === "lazy" && ++lazies <= MAX_DECODER_HEIGHT ? [targets.of(node)] : withSameFocus(node)),
  );
}

/** The decoders right under a node whose focus may be its own: what it wraps, or its alternatives. */
export function withSameFocus(node: Node): readonly Node[] {
  if (node.kind === "oneOf") return node.parts;
  return sharesFocus(node) ? [node.inner] : [];
}
