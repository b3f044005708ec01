import type { Step } from "../support/values.js";
import { unnest } from "./make.js";
import type { Chooser, Node, Segment } from "./node.js";

export const stepSegment = (step: Step): Segment => ({ kind: "step", step });

export const anywhereSegment = (key: string): Segment => ({ kind: "select", descends: true, selectors: [key] });

export function whereSegment(test: Node): Segment {
  const { steps, leaf } = unnest(test);
  return { kind: "where", test, needs: leaf.kind === "value" ? steps : undefined };
}

export const isChooser = (selector: Step | Chooser): selector is Chooser => typeof selector === "object";

/** The steps before the first segment that may select many places. */
export function leadingSteps(segments: readonly Segment[]): Step[] {
  const steps: Step[] = [];
  for (const segment of segments) {
    const step = segment.kind === "step" || segment.kind === "select" ? segment.step : undefined;
    if (step === undefined) break;
    steps.push(step);
  }
  return steps;
}

/** What the filters in these segments read through `$`. */
export function rootReadersOf(segments: readonly Segment[]): Node[] {
  const selectors = segments.flatMap((segment) => (segment.kind === "select" ? segment.selectors : []));
  return selectors.filter(isChooser).flatMap(({ rootReaders }) => rootReaders);
}

/** The indexes of the segments at which a query may come to one place twice. Its end counts as one more segment. */
export function mergePoints(segments: readonly Segment[]): Set<number> {
  const points = new Set<number>();
  let descents = 0;
  segments.forEach((segment, index) => {
    if (segment.kind !== "select") return;
    if (segment.descends && ++descents > 1) points.add(index);
    if (mayOverlap(segment.selectors)) points.add(index + 1);
  });
  return points;
}

function mayOverlap(selectors: readonly (Step | Chooser)[]): boolean {
  if (selectors.length < 2) return false;
  if (selectors.some(isChooser) || new Set(selectors).size < selectors.length) return true;
  const indexes = selectors.filter((selector) => typeof selector === "number");
  return indexes.some((index) => index < 0) && indexes.some((index) => index >= 0);
}
