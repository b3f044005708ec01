import type { Step } from "../support/values.js";
import { unnest } from "./make.js";
import type { KeyPattern, Node, Segment, Selector, Slice } from "./node.js";

export const stepSegment = (step: Step): Segment => ({ kind: "step", step });

export const anywhereSegment = (key: string | KeyPattern): Segment => ({
  kind: "selectors",
  descends: true,
  selectors: [key],
});

export function whereSegment(test: Node): Segment {
  const { steps, leaf } = unnest(test);
  return { kind: "where", test, requiredPath: leaf.kind === "value" ? steps : undefined };
}

export const isStep = (selector: Selector): selector is Step => typeof selector !== "object";

/** The steps before the first segment that may select many values. */
export function leadingSteps(segments: readonly Segment[]): Step[] {
  const steps: Step[] = [];
  for (const segment of segments) {
    const step = segment.kind === "step" || segment.kind === "selectors" ? segment.step : undefined;
    if (step === undefined) break;
    steps.push(step);
  }
  return steps;
}

/** What the filters in these segments read through `$`. */
export function rootReadersOf(segments: readonly Segment[]): Node[] {
  const selectors = segments.flatMap((segment) => (segment.kind === "selectors" ? segment.selectors : []));
  return selectors.flatMap((selector) => (!isStep(selector) && selector.kind === "filter" ? selector.rootReaders : []));
}

/** In an array of this length: the first index of a slice, and the one that it stops at (RFC 9535, section 2.3.4.2). */
export function sliceBounds({ start, end, stride, boundsIn }: Slice, length: number): [start: number, end: number] {
  if (boundsIn) return boundsIn(length);
  const [lowest, highest] = stride > 0 ? [0, length] : [-1, length - 1];
  const clamp = (index: number) => Math.min(Math.max(index < 0 ? length + index : index, lowest), highest);
  const [first, last] = stride > 0 ? [lowest, highest] : [highest, lowest];
  return [start === undefined ? first : clamp(start), end === undefined ? last : clamp(end)];
}

/**
 * Where a query may come to the same value twice, as indexes of segments. On `{"a":{"a":{"b":1}}}`, `$..a..b` comes to the
 * inner object from both `a`s, so 1 is such an index. `$[0,0]` does so at its end, which has the index `segments.length`.
 */
export function mergePoints(segments: readonly Segment[]): Set<number> | undefined {
  let points: Set<number> | undefined;
  let descents = 0;
  // This runs with each query, and `forEach` is slow on a frozen array.
  for (let index = 0; index < segments.length; index++) {
    const segment = segments[index];
    if (segment.kind !== "selectors") continue;
    if (segment.descends && ++descents > 1) (points ??= new Set()).add(index);
    if (segment.overlaps) (points ??= new Set()).add(index + 1);
  }
  return points;
}
