import type { Step } from "../support/values.js";
import { unnest } from "./make.js";
import type { Node, Segment, Selector } from "./node.js";

export const stepSegment = (step: Step): Segment => ({ kind: "step", step });

export const anywhereSegment = (key: string): Segment => ({ kind: "selectors", descends: true, selectors: [key] });

export function whereSegment(test: Node): Segment {
  const { steps, leaf } = unnest(test);
  return { kind: "where", test, needs: leaf.kind === "value" ? steps : undefined };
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

/**
 * The indexes of the segments that a query may start twice from one value, if there are any. `$..a..b` does so at its
 * second segment, and `$[0,0]` at its end, which counts as one more segment.
 */
export function mergePoints(segments: readonly Segment[]): Set<number> | undefined {
  let points: Set<number> | undefined;
  let descents = 0;
  segments.forEach((segment, index) => {
    if (segment.kind !== "selectors") return;
    if (segment.descends && ++descents > 1) (points ??= new Set()).add(index);
    if (mayOverlap(segment.selectors)) (points ??= new Set()).add(index + 1);
  });
  return points;
}

function mayOverlap(selectors: readonly Selector[]): boolean {
  if (selectors.length < 2) return false;
  if (!selectors.every(isStep) || new Set(selectors).size < selectors.length) return true;
  const indexes = selectors.filter((selector) => typeof selector === "number");
  return indexes.some((index) => index < 0) && indexes.some((index) => index >= 0);
}
