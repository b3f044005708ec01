import { identityOf, unwrap, valueAt, wholeValueOf } from "../../input/access.js";
import type { Condition, Filter, Operand, Segment, Subquery } from "../../nodes/node.js";
import { cached } from "../../support/cache.js";
import { compare, sizeOf } from "./compare.js";
import { matches } from "./i-regexp.js";
import type { Location } from "./location.js";

/** Runs segments on an input. `onMatch` gets each value that they select, and returns whether to go on. */
type ForEachMatch = (segments: readonly Segment[], onMatch: (match: Location) => boolean, input: unknown) => void;

/** Runs the JSONPath filters of one query on one input, which is their `$`. */
export class Filters {
  /**
   * Results of this run that would be costly to work out for each candidate: those of `$…`, and the sizes of
   * containers.
   */
  private readonly known = new Map<unknown, unknown>();

  constructor(
    private readonly root: unknown,
    private readonly forEachMatch: ForEachMatch,
  ) {}

  accepts(filter: Filter, candidate: unknown): boolean {
    const identity = filter.isNested && identityOf(candidate);
    if (!identity) return this.holds(filter.condition, candidate);
    // Under a descent, a filter in a filter meets a container once for each of its ancestors.
    const answers = cached(this.known, filter, () => new Map()) as Map<unknown, boolean>;
    return cached(answers, identity, () => this.holds(filter.condition, candidate));
  }

  private holds(condition: Condition, candidate: unknown): boolean {
    switch (condition.kind) {
      case "query":
        return this.find(condition, candidate, 1).length > 0;
      case "compare": {
        const { left, operator, right } = condition;
        const whole = left.kind !== "literal" && right.kind !== "literal";
        return compare(this.read(left, candidate, whole), operator, this.read(right, candidate, whole), this.known);
      }
      case "match":
      case "search":
        return matches(condition, this.read(condition.text, candidate), this.read(condition.pattern, candidate));
      case "not":
        return !this.holds(condition.of, candidate);
      case "and":
        return condition.parts.every((part) => this.holds(part, candidate));
      case "or":
        return condition.parts.some((part) => this.holds(part, candidate));
    }
  }

  /**
   * An operand's value, or `undefined` for the RFC's "Nothing". Without `whole`, a container may be an empty stand-in.
   */
  private read(operand: Operand, candidate: unknown, whole = false): unknown {
    if (operand.kind === "literal") return operand.value;
    // `@.a.b` is the usual operand, and needs no list of matches.
    if (operand.kind === "query" && operand.steps && !operand.absolute && !whole) {
      return unwrap(valueAt(candidate, operand.steps));
    }
    return this.readMatches(operand, candidate, whole);
  }

  private readMatches(operand: Exclude<Operand, { kind: "literal" }>, candidate: unknown, whole: boolean): unknown {
    if (operand.kind === "count") {
      const { absolute, segments } = operand.of;
      return absolute
        ? cached(this.known, operand, () => this.count(segments, this.root))
        : this.count(segments, candidate);
    }
    if (operand.kind === "length") {
      const size = () => sizeOf(this.read(operand.of, candidate, true));
      return startsAtRoot(operand.of) ? cached(this.known, operand, size) : size();
    }
    const query = operand.kind === "query" ? operand : operand.of;
    const found = this.find(query, candidate, 2);
    if (found.length !== 1) return undefined;
    if (!whole) return unwrap(found[0]);
    // A value under `$` is the same for each candidate, and is parsed once.
    return query.absolute ? cached(this.known, found, () => wholeValueOf(found[0])) : wholeValueOf(found[0]);
  }

  private count(segments: readonly Segment[], input: unknown): number {
    let count = 0;
    this.forEachMatch(segments, () => ++count > 0, input);
    return count;
  }

  private find(query: Subquery, candidate: unknown, limit: number): unknown[] {
    if (!query.absolute) return this.follow(query, candidate, limit);
    return cached(this.known, query, () => this.follow(query, this.root, limit)) as unknown[];
  }

  private follow({ steps, segments }: Subquery, input: unknown, limit: number): unknown[] {
    if (!steps) {
      const inputs: unknown[] = [];
      this.forEachMatch(segments, (match) => inputs.push(match.input) < limit, input);
      return inputs;
    }
    const found = valueAt(input, steps);
    return found === undefined ? [] : [found];
  }
}

function startsAtRoot(operand: Operand): boolean {
  return operand.kind === "query" ? operand.absolute : operand.kind !== "literal" && startsAtRoot(operand.of);
}
