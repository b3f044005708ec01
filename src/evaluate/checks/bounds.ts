import { boundsLength, type BoundValue, type Relation } from "../../nodes/node.js";
import { compareExactly, exactNumber, isJsonNumber } from "../../support/exact-numbers.js";
import { builtInName, countCodePoints, isArray } from "../../support/values.js";
import { countItems } from "../../support/wording.js";

type Size = number | bigint;

const atLeast = (size: Size, bound: Size) => size >= bound;
const atMost = (size: Size, bound: Size) => size <= bound;

/** One function for each relation, small enough that the optimizer always inlines it. */
export const HOLDS: Readonly<Record<Relation, (size: Size, bound: Size) => boolean>> = {
  min: atLeast,
  max: atMost,
  gte: atLeast,
  lte: atMost,
  gt: (size, bound) => size > bound,
  lt: (size, bound) => size < bound,
};

/** Whether a result keeps a bound. The test gives `undefined` if the bound does not apply to the result's type. */
export function boundTest(relation: Relation, bound: BoundValue): (value: unknown) => boolean | undefined {
  const holds = HOLDS[relation];
  if (typeof bound === "object")
    return (value) => (builtInName(value) === "Date" ? holds(Number(value), Number(bound)) : undefined);
  const isOnLength = boundsLength(relation);
  const exactBound = isJsonNumber(String(bound)) && exactNumber(String(bound));
  const roundedBound = Number(bound);
  return (value) => {
    if (typeof bound !== "string" && (typeof value === "number" || typeof value === "bigint"))
      return holds(value, bound);
    if (isOnLength && typeof bound === "number") {
      if (typeof value === "string") return holds(lengthNear(bound, value), bound);
      return isArray(value) ? holds(value.length, bound) : undefined;
    }
    if (isOnLength || typeof value !== "string") return undefined;
    if (!isJsonNumber(value)) return false;
    // Only ±Infinity has no exact form, and any number compares with it as 0 does.
    if (!exactBound) return holds(0, roundedBound);
    // Rounding keeps the order of two numbers, unless it makes them equal.
    const rounded = Number(value);
    return rounded === roundedBound
      ? holds(compareExactly(exactNumber(value), exactBound), 0)
      : holds(rounded, roundedBound);
  };
}

/** A string's length in code points. Counting is skipped where `length` is on the same side of `bound` anyway. */
function lengthNear(bound: number, text: string): number {
  const { length } = text;
  return length < bound || length > 2 * bound ? length : countCodePoints(text);
}

const AT_LEAST = ["at least", "no earlier than"];
const AT_MOST = ["at most", "no later than"];
/** For each relation: its words for an amount, and for a date. */
const WORDS = {
  min: AT_LEAST,
  gte: AT_LEAST,
  max: AT_MOST,
  lte: AT_MOST,
  gt: ["greater than", "later than"],
  lt: ["less than", "earlier than"],
};

/** The default message for a value that breaks a bound. It never shows the value. */
export function boundMessage(relation: Relation, bound: BoundValue, value: unknown): string {
  const [words, dateWords] = WORDS[relation];
  if (typeof bound === "object") return `must be ${dateWords} ${bound.toISOString()}`;
  if (isArray(value)) return `must have ${words} ${countItems(Number(bound))}`;
  if (typeof value === "string") {
    if (boundsLength(relation)) return `must have ${words} ${bound} character${bound === 1 ? "" : "s"}`;
    if (!isJsonNumber(value)) return "must be a number";
  }
  return `must be ${words} ${bound}`;
}

const RULES = {
  min: "minimum",
  gte: "minimum",
  max: "maximum",
  lte: "maximum",
  gt: "exclusiveMinimum",
  lt: "exclusiveMaximum",
};

/** JSON Schema's name for a bound on this value. */
export function boundRule(relation: Relation, value: unknown): string {
  if (isArray(value)) return `${relation}Items`;
  return typeof value === "string" && boundsLength(relation) ? `${relation}Length` : RULES[relation];
}

/** A bound as an issue holds it. An issue is plain JSON, which has no `Date`, `bigint`, `Infinity` or `-0`. */
export function boundAsJson(bound: BoundValue): number | string {
  if (typeof bound === "object") return bound.toISOString();
  return typeof bound === "number" && Number.isFinite(bound) ? bound + 0 : String(bound);
}
