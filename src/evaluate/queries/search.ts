import { Halt, tooDeepOrCyclic } from "../../errors/halt.js";
import {
  isInputObject,
  keysOf,
  listedMemberOf,
  WRONG_CONTAINER,
  stepInto,
  unwrap,
  valueAt,
} from "../../input/access.js";
import type { Filter, KeyPattern, Segment, Selector } from "../../nodes/node.js";
import { isStep, mergePoints, sliceBounds } from "../../nodes/segments.js";
import { cached } from "../../support/cache.js";
import { MAX_NESTING, MAX_REPEATS, REPEATS_PER_MATCH } from "../../support/limits.js";
import { isArray, type JsonObject, type Step } from "../../support/values.js";
import { testFor, type Test } from "../checks/checks.js";
import { Filters } from "./filter.js";
import { Location, type Range } from "./location.js";
import type { Plan } from "../plan.js";
import type { Run } from "../run.js";

/** Gets each value that a query selects or is stuck at, in order. It returns whether the query should go on. */
type OnMatch = (match: Location) => boolean;

/** One run of a query, with the queries in its filters. */
export class Search {
  private filters: Filters | undefined = undefined;
  private repeatsLeft = MAX_REPEATS;

  constructor(
    private readonly root: unknown,
    readonly plan: Plan,
    readonly run: Run,
  ) {}

  forEachMatch(segments: readonly Segment[], onMatch: OnMatch, input = this.root): void {
    new Walk(this, segments, onMatch).from(input);
  }

  accepts(filter: Filter, candidate: unknown): boolean {
    this.filters ??= new Filters(this.root, this.forEachMatch.bind(this));
    return this.filters.accepts(filter, candidate);
  }

  countMatch(): void {
    this.repeatsLeft += REPEATS_PER_MATCH;
  }

  countRepeats(count: number): void {
    if ((this.repeatsLeft -= count) < 0) throw tooManyRepeats();
  }
}

function tooManyRepeats(): Halt {
  return new Halt("limit", `the query comes to the same values again more than ${MAX_REPEATS} times`);
}

const keyTests = new WeakMap<KeyPattern, Test>();

function keyTestFor(pattern: KeyPattern): Test {
  return testFor({ ...pattern, customMessage: undefined });
}

/** The children of a container that are still to be visited: those at `keys`, or else the items from `at` to `end`. */
interface Children {
  readonly parent: Location;
  readonly container: object;
  readonly keys: readonly string[] | undefined;
  at: number;
  readonly end: number;
  readonly stride: number;
  /** Which of them count: all, those that are not `undefined`, the containers, or those that a filter accepts. */
  readonly wanted: "all" | "present" | "containers" | Filter;
  /** The index of the segment that they go to. */
  readonly next: number;
}

/** Follows segments depth first, one child at a time and without recursion. */
class Walk {
  /** What is still to do, the next task last. */
  private readonly tasks: (Children | (() => void))[] = [];
  private readonly mergePoints: ReadonlySet<number> | undefined;
  /** The matches so far. They are kept only if there are merge points, where they may have to be given again. */
  private readonly matches: Location[] = [];
  /** Bounds the work of a list of selectors, such as `[*,*,*]`, whose repeats lead to no match. */
  private selectorRepeatsLeft = MAX_REPEATS;
  private goesOn = true;

  constructor(
    private readonly search: Search,
    private readonly segments: readonly Segment[],
    private readonly onMatch: OnMatch,
  ) {
    this.mergePoints = mergePoints(segments);
  }

  from(input: unknown): void {
    const { tasks } = this;
    this.visit(new Location(input), 0);
    while (this.goesOn && tasks.length > 0) {
      const top = tasks[tasks.length - 1];
      if (typeof top === "function") (tasks.pop() as typeof top)();
      else this.visitNext(top);
    }
  }

  /** Visits the next child that is wanted. If there is none, it takes `children` off the stack. */
  private visitNext(children: Children): void {
    const { container, keys, end, stride, wanted } = children;
    for (let { at } = children; (end - at) * stride > 0; at += stride) {
      const child = keys ? listedMemberOf(container as JsonObject, keys[at]) : (container as unknown[])[at];
      if (
        wanted === "containers" ? typeof child !== "object" || child === null : child === undefined && wanted !== "all"
      )
        continue;
      if (typeof wanted === "object" && !this.search.accepts(wanted, child)) continue;
      children.at = at + stride;
      return this.visit(this.childOf(children.parent, keys ? keys[at] : at, child), children.next);
    }
    this.tasks.pop();
  }

  /** Applies the segments from `index` on. At one that can select many values, it leaves the rest on the stack. */
  private visit(location: Location, index: number): void {
    for (; !(this.mergePoints?.has(index) && this.repeats(location, index)); index++) {
      if (index === this.segments.length) return this.give(location);
      const segment = this.segments[index];
      const value = unwrap(location.input);
      if (segment.kind === "where") {
        if (!this.passes(segment, location.input)) return;
      } else if (value === undefined) {
        return this.giveStuck(location, index);
      } else if (segment.kind === "each") {
        if (!this.pushChildren(location, value, isArray(value) ? "all" : "present", index + 1))
          this.giveStuck(location, index);
        return;
      } else if (segment.kind === "selectors" && segment.step === undefined) {
        return this.pushSelected(location, value, segment, index);
      } else {
        const child = stepInto(value, segment.step as Step);
        if (segment.kind === "selectors" && (child === undefined || child === WRONG_CONTAINER)) return;
        if (child === WRONG_CONTAINER) return this.giveStuck(location, index);
        location = this.childOf(location, segment.step as Step, child);
      }
    }
  }

  private passes({ test, requiredPath }: Segment & { kind: "where" }, input: unknown): boolean {
    return requiredPath
      ? valueAt(input, requiredPath) !== undefined
      : this.search.run.succeeds(this.search.plan(test), input);
  }

  private pushSelected(
    parent: Location,
    value: unknown,
    segment: Segment & { kind: "selectors" },
    index: number,
  ): void {
    if (typeof value !== "object" || value === null) return;
    if (segment.descends) {
      if (parent.depth >= MAX_NESTING || parent.input === parent.checkpoint?.input) throw tooDeepOrCyclic();
      this.pushChildren(parent, value, "containers", index);
    }
    for (let at = segment.selectors.length - 1; at >= 0; at--)
      this.pushSelector(parent, value, segment.selectors[at], index + 1);
  }

  private pushSelector(parent: Location, container: object, selector: Selector, next: number): void {
    if (isStep(selector)) {
      const child = stepInto(container, selector);
      if (child !== undefined && child !== WRONG_CONTAINER) this.pushVisit(this.childOf(parent, selector, child), next);
    } else if (selector.kind === "pattern") {
      const keys = isInputObject(container) ? keysOf(container).filter(cached(keyTests, selector, keyTestFor)) : [];
      this.tasks.push({ parent, container, keys, at: 0, end: keys.length, stride: 1, wanted: "present", next });
    } else if (selector.kind !== "slice") {
      this.pushChildren(parent, container, selector.kind === "filter" ? selector : "present", next);
    } else if (isArray(container)) {
      const [at, end] = sliceBounds(selector, container.length);
      this.tasks.push({
        parent,
        container,
        keys: undefined,
        at,
        end,
        stride: selector.stride,
        wanted: "present",
        next,
      });
    }
  }

  private pushVisit(location: Location, index: number): void {
    this.tasks.push(() => this.visit(location, index));
  }

  /** Returns whether `container` is an array or an object. */
  private pushChildren(parent: Location, container: unknown, wanted: Children["wanted"], next: number): boolean {
    if (!isArray(container) && !isInputObject(container)) return false;
    const keys = isArray(container) ? undefined : keysOf(container);
    const end = (keys ?? (container as unknown[])).length;
    this.tasks.push({ parent, container, keys, at: 0, end, stride: 1, wanted, next });
    return true;
  }

  private childOf(parent: Location, step: Step, input: unknown): Location {
    return this.mergePoints ? parent.sharedChild(step, input) : new Location(input, parent, step);
  }

  /** Whether the segment at `index` has started from this location before. If so, its matches are given again. */
  private repeats(location: Location, index: number): boolean {
    const { matches, search } = this;
    const ranges = (location.ranges ??= new Map<number, Range>());
    const earlier = ranges.get(index);
    const previous = this.segments[index - 1];
    if (previous.kind === "selectors" && previous.selectors.length > 1) {
      this.selectorRepeatsLeft += earlier ? -1 : REPEATS_PER_MATCH;
      if (this.selectorRepeatsLeft < 0) throw tooManyRepeats();
    }
    if (earlier) {
      search.countRepeats(earlier[1] - earlier[0]);
      for (let at = earlier[0]; at < earlier[1] && this.goesOn; at++) this.emit(matches[at]);
      return true;
    }
    // Very many segments could otherwise fill the memory, and never find anything.
    if (ranges.size > REPEATS_PER_MATCH) search.countRepeats(1);
    const range: Range = [matches.length, matches.length];
    ranges.set(index, range);
    this.closeLater(range);
    return false;
  }

  private closeLater(range: Range): void {
    this.tasks.push(() => (range[1] = this.matches.length));
  }

  private giveStuck({ input, parent, step }: Location, index: number): void {
    this.give(new Location(input, parent, step, index));
  }

  private give(match: Location): void {
    this.search.countMatch();
    this.emit(match);
  }

  private emit(match: Location): void {
    if (this.mergePoints) this.matches.push(match);
    this.goesOn = this.onMatch(match);
  }
}
