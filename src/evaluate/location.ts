import { resolveStep, unwrap } from "../input/access.js";
import { cached } from "../support/cache.js";
import type { Step } from "../support/values.js";

/** A place that a query has reached, and the way there. */
export class Location {
  readonly depth: number;
  /** An ancestor that changes ever more rarely on the way down, so that a cycle must come back to it. */
  readonly landmark: Location | undefined;
  /** Where the places that were found from here, by the index of a segment, start and end in the list of all. */
  ranges: Map<number, [start: number, end: number]> | undefined = undefined;
  private children: Map<Step, Location> | undefined = undefined;

  constructor(
    readonly input: unknown,
    readonly parent?: Location,
    readonly step: Step = 0,
    /** The index of the strict segment that does not fit `input`, if the query ends here for that reason. */
    readonly stuckAt?: number,
  ) {
    const depth = (this.depth = parent ? parent.depth + 1 : 0);
    const isPowerOfTwo = (depth & (depth - 1)) === 0;
    this.landmark = isPowerOfTwo ? parent : parent?.landmark;
  }

  /** The same location each time for the same place. */
  sharedChild(step: Step, input: unknown): Location {
    const children = (this.children ??= new Map<Step, Location>());
    return cached(children, resolveStep(unwrap(this.input), step), () => new Location(input, this, step));
  }
}

export function stepsTo(location: Location): Step[] {
  const steps = new Array<Step>(location.depth);
  for (let at = location; at.parent; at = at.parent) steps[at.depth - 1] = at.step;
  return steps;
}
