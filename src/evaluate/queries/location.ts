import { resolveStep, unwrap } from "../../input/access.js";
import { cached } from "../../support/cache.js";
import type { Step } from "../../support/values.js";

/** A value that a query has reached, and the way to it from the query's input. */
export class Location {
  readonly depth: number;
  /** The checkpoint of Brent's cycle detection. If this ancestor has the same input, the value is cyclic. */
  readonly checkpoint: Location | undefined;
  /** For each segment that has started here: which matches it led to, as a range in the list of all matches. */
  ranges: Map<number, Range> | undefined = undefined;
  private children: Map<Step, Location> | undefined = undefined;

  constructor(
    readonly input: unknown,
    readonly parent?: Location,
    readonly step: Step = 0,
    /** Set if the query cannot go on from here, as `.each()` cannot from a number: the index of that segment. */
    readonly stuckAt?: number,
  ) {
    const depth = (this.depth = parent ? parent.depth + 1 : 0);
    const isPowerOfTwo = (depth & (depth - 1)) === 0;
    this.checkpoint = isPowerOfTwo ? parent : parent?.checkpoint;
  }

  /** The same object each time for the same child, so that a query can tell that it has been there. */
  sharedChild(step: Step, input: unknown): Location {
    const children = (this.children ??= new Map<Step, Location>());
    return cached(children, resolveStep(unwrap(this.input), step), () => new Location(input, this, step));
  }
}

export type Range = [start: number, end: number];

export function stepsTo(location: Location): Step[] {
  const steps = new Array<Step>(location.depth);
  for (let at = location; at.parent; at = at.parent) steps[at.depth - 1] = at.step;
  return steps;
}
