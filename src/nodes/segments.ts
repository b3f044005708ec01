import type { Step } from "../support/values.js";
import { unnest } from "./make.js";
import type { Node, Segment, Selector, SelectorsSegment } from "./node.js";

export const stepSegment = (step: Step): Segment => ({ kind: "step", step });

export const anywhereSegment = (key: string): Segment => ({ kind: "selectors", descends: true, selectors: [key] });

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
  return segments.flatMap((segment) => (segment as SelectorsSegment).rootReaders ?? []);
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
