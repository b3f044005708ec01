import { Halt } from "../errors/halt.js";
import { isInputObject, keysOf, listedMemberOf, MISFIT, stepInto, unwrap, valueAt } from "../input/access.js";
import { NodeCache } from "../nodes/node-cache.js";
import type { Node, QueryNode, Searcher, Segment } from "../nodes/node.js";
import { isChooser, mergePoints } from "../nodes/segments.js";
import { cached } from "../support/cache.js";
import { MAX_NESTING, MAX_REPEATS, REPEATS_PER_PLACE } from "../support/limits.js";
import { isArray, type Step } from "../support/values.js";
import { Location } from "./location.js";
import type { Plan, Run } from "./run.js";

/** One run of a query, with the queries in its filters. */
export class Search implements Searcher {
  private knownNotes: Map<object, unknown> | undefined;
  private allowance = MAX_REPEATS;

  constructor(
    readonly root: unknown,
    readonly plan: Plan,
    readonly run: Run,
  ) {}

  get notes(): Map<object, unknown> {
    return (this.knownNotes ??= new Map());
  }

  /** The places that a query selects, and those at which it is stuck, in order. */
  find(query: QueryNode, input: unknown, firstOnly: boolean): Location[] {
    return new Walk(this, query).from(input, firstOnly);
  }

  countPlace(): void {
    this.allowance += REPEATS_PER_PLACE;
  }

  countRepeats(count: number): void {
    if ((this.allowance -= count) < 0) throw tooManyRepeats();
  }
}

function tooManyRepeats(): Halt {
  return new Halt("limit", `the query comes to the same values again more than ${MAX_REPEATS} times`);
}

const merges = new NodeCache<Set<number>>();

export function mergePointsOf(query: QueryNode): ReadonlySet<number> {
  return cached(merges, query as Node, () => mergePoints(query.segments));
}

/** Follows segments depth first, without recursion. What lies below a place is worked out once, however often it is met. */
class Walk {
  private readonly found: Location[] = [];
  private readonly segments: readonly Segment[];
  private readonly merges: ReadonlySet<number> | undefined;
  /** A stack of places, and of the segment that each goes to. For `~index`, all below the place is done. */
  private readonly places: Location[] = [];
  private readonly indexes: number[] = [];
  /** A union's repeats wait on the stack before they are counted, so they have an allowance there too. */
  private unionAllowance = MAX_REPEATS;

  constructor(
    private readonly search: Search,
    query: QueryNode,
  ) {
    const points = mergePointsOf(query);
    this.merges = points.size > 0 ? points : undefined;
    this.segments = query.segments;
  }

  from(input: unknown, firstOnly: boolean): Location[] {
    const { found, places, indexes } = this;
    this.push(new Location(input), 0);
    while (places.length > 0 && !(firstOnly && found.length > 0)) {
      const place = places.pop() as Location;
      const index = indexes.pop() as number;
      if (index < 0) (place.ranges?.get(~index) as number[])[1] = found.length;
      else if (!this.merges?.has(index) || !this.repeats(place, index)) this.visit(place, index);
    }
    return found;
  }

  /** Adds again what was found from here before. The first time, it notes where that starts. */
  private repeats(place: Location, index: number): boolean {
    const { found, search } = this;
    const ranges = (place.ranges ??= new Map<number, [number, number]>());
    const range = ranges.get(index);
    if (range) {
      search.countRepeats(range[1] - range[0]);
      for (let at = range[0]; at < range[1]; at++) found.push(found[at]);
    } else {
      // Very many segments could otherwise fill the memory, and never find anything.
      if (ranges.size > REPEATS_PER_PLACE) search.countRepeats(1);
      ranges.set(index, [found.length, found.length]);
      this.push(place, ~index);
    }
    return range !== undefined;
  }

  private visit(place: Location, index: number): void {
    if (index === this.segments.length) return this.add(place);
    const segment = this.segments[index];
    const value = unwrap(place.input);
    let fits = true;
    if (segment.kind === "where") {
      const { run, plan } = this.search;
      const passes = segment.needs
        ? valueAt(place.input, segment.needs) !== undefined
        : run.succeeds(plan(segment.test), place.input);
      if (passes) this.push(place, index + 1);
    } else if (segment.kind === "step") {
      const next = stepInto(value, segment.step);
      if ((fits = next !== MISFIT)) this.pushChild(place, segment.step, next, index + 1);
    } else if (segment.kind === "each") {
      fits = this.pushParts(place, value, index + 1, false);
    } else if (typeof value === "object" && value !== null) {
      this.select(place, value, segment, index);
    } else {
      fits = value !== undefined;
    }
    if (!fits) this.add(new Location(place.input, place.parent, place.step, index));
  }

  private select(
    place: Location,
    value: object,
    { descends, selectors }: Segment & { kind: "select" },
    index: number,
  ): void {
    if (descends) {
      if (place.depth >= MAX_NESTING || place.input === place.landmark?.input) {
        throw new Halt("limit", `the value is cyclic, or nested deeper than ${MAX_NESTING} levels`);
      }
      this.pushParts(place, value, index, true);
    }
    const selected = this.merges?.has(index + 1) && selectors.length > 1 ? new Set<Location>() : undefined;
    for (let which = selectors.length - 1; which >= 0; which--) {
      const selector = selectors[which];
      const steps = isChooser(selector) ? selector.choose(value, this.search) : [selector];
      for (let at = steps.length - 1; at >= 0; at--) {
        const next = stepInto(value, steps[at]);
        if (next === undefined || next === MISFIT) continue;
        const child = this.pushChild(place, steps[at], next, index + 1);
        if (selected) this.countInUnion(child, selected);
      }
    }
  }

  private countInUnion(place: Location, selected: Set<Location>): void {
    this.unionAllowance += selected.has(place) ? -1 : REPEATS_PER_PLACE;
    if (this.unionAllowance < 0) throw tooManyRepeats();
    selected.add(place);
  }

  /** Pushes the items or members, the last first. Returns whether `value` can have any. */
  private pushParts(place: Location, value: unknown, index: number, containersOnly: boolean): boolean {
    if (isArray(value)) {
      for (let at = value.length - 1; at >= 0; at--) {
        const item = value[at];
        if (!containersOnly || typeof item === "object") this.pushChild(place, at, item, index);
      }
      return true;
    }
    if (!isInputObject(value)) return false;
    const keys = keysOf(value);
    for (let at = keys.length - 1; at >= 0; at--) {
      const member = listedMemberOf(value, keys[at]);
      if (containersOnly ? typeof member === "object" : member !== undefined)
        this.pushChild(place, keys[at], member, index);
    }
    return true;
  }

  private pushChild(parent: Location, step: Step, input: unknown, index: number): Location {
    const child = this.merges ? parent.sharedChild(step, input) : new Location(input, parent, step);
    this.push(child, index);
    return child;
  }

  private push(place: Location, index: number): void {
    this.places.push(place);
    this.indexes.push(index);
  }

  private add(place: Location): void {
    this.found.push(place);
    this.search.countPlace();
  }
}
