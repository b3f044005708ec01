import { cached } from "../support/cache.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import type { Step } from "../support/values.js";
import type { Targets } from "./lazy.js";
import { NodeCache } from "./node-cache.js";
import type { Node, NodeOf } from "./node.js";
import { leadingSteps } from "./segments.js";
import { keepsPlace, seenThrough, traitsOf, Vacancy } from "./traits.js";

export type Fork = NodeOf<"lazy" | "oneOf" | "first">;

/** Where a decoder's leading steps point, as far as that is known without an input. */
export interface Place {
  readonly steps: readonly Step[];
  /** The node after the steps, if it may have further ones. */
  readonly fork: Fork | undefined;
}

const places = new NodeCache<Place>();

export function placeOf(root: Node): Place {
  return cached(places, root, (node) => {
    const steps: Step[] = [];
    for (; node.kind === "field" || keepsPlace(node); node = node.inner) {
      if (node.kind === "field") steps.push(node.step);
    }
    if (node.kind === "query" || node.kind === "withPaths") {
      return { steps: steps.concat(leadingSteps(node.segments)), fork: undefined };
    }
    return { steps, fork: isFork(node) ? node : undefined };
  });
}

function isFork(node: Node): node is Fork {
  return node.kind === "lazy" || node.kind === "first" || (node.kind === "oneOf" && node.parts.length > 0);
}

/** Whether a decoder's place is surely its input. */
export function isOwnPlace(node: Node): boolean {
  const { steps, fork } = placeOf(node);
  return steps.length === 0 && !fork;
}

/** Whether a place that holds `value` is vacant. */
export function isVacantAt(value: unknown, vacancy: Vacancy): boolean {
  return ((value === undefined ? Vacancy.Absent : value === null ? Vacancy.Null : Vacancy.None) & vacancy) !== 0;
}

/** Whether it is vacant if the way to it ends at `value`, which the next step cannot read. */
export function isVacantBefore(value: unknown, vacancy: Vacancy): boolean {
  return value === null || isVacantAt(value, vacancy);
}

/** Whether an object leaves out the key of this decoder when it gives `undefined`. */
export function endsInOptional(node: Node): boolean {
  return seenThrough(node).kind === "optional";
}

/** How many items a tuple needs. Those at its end may be left out if `.optional()` or `.withDefault()` stands in. */
export function requiredLength(items: readonly Node[], targets: Targets): number {
  let { length } = items;
  while (length > 0 && fillsAbsence(items[length - 1], targets)) length--;
  return length;
}

function fillsAbsence(root: Node, targets: Targets): boolean {
  const nodes = new Set([root]);
  let lazies = 0;
  for (const node of nodes) {
    if (isVacantAt(undefined, traitsOf(node).fills)) return true;
    if (node.kind === "lazy" && ++lazies <= MAX_DECODER_HEIGHT) nodes.add(targets.of(node));
    else if (node.kind === "oneOf") for (const part of node.parts) nodes.add(part);
    else if (keepsPlace(node)) nodes.add(node.inner);
  }
  return false;
}
