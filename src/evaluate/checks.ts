import { regexOverflow } from "../errors/halt.js";
import type { Limit, NodeOf } from "../nodes/node.js";
import { builtInName, countCodePoints, isArray } from "../support/values.js";
import { countItems, describe, shorten } from "../support/wording.js";

/** Whether a result passes a check. `undefined` if the check does not apply to its type. */
export type Test = (value: unknown) => boolean | undefined;

export type Check = NodeOf<"bound" | "pattern">;

const LONGEST_SHOWN_PATTERN = 200;

export function testFor(check: Check): Test {
  if (check.kind === "pattern") {
    const regex = new RegExp(check.source, check.flags);
    return (value) => (typeof value === "string" ? testRegex(regex, value) : undefined);
  }
  const { bound } = check;
  const holds = HOLDS[check.limit];
  if (typeof bound === "object") {
    const time = bound.getTime();
    return (value) => (builtInName(value) === "Date" ? holds((value as Date).getTime(), time) : undefined);
  }
  const takesLength = boundsLength(check);
  return (value) => {
    if (typeof value === "number" || typeof value === "bigint") return holds(value, bound);
    if (!takesLength) return undefined;
    if (typeof value === "string") return holds(lengthNear(bound as number, value), bound);
    return isArray(value) ? holds(value.length, bound) : undefined;
  };
}

function testRegex(regex: RegExp, text: string): boolean {
  regex.lastIndex = 0;
  try {
    return regex.test(text);
  } catch {
    throw regexOverflow();
  }
}

type Size = number | bigint;

/** Each is small enough for the optimizer to inline any number of times. */
export const HOLDS: Readonly<Record<Limit, (size: Size, bound: Size) => boolean>> = {
  min: (size, bound) => size >= bound,
  max: (size, bound) => size <= bound,
  gt: (size, bound) => size > bound,
  lt: (size, bound) => size < bound,
};

export function boundsLength({ limit, bound }: NodeOf<"bound">): boolean {
  return typeof bound === "number" && (limit === "min" || limit === "max");
}

/** A string's length in code points, or any length on the same side of `bound`. */
function lengthNear(bound: number, text: string): number {
  const { length } = text;
  return length < bound || length > 2 * bound ? length : countCodePoints(text);
}

const RELATIONS = { min: "at least", max: "at most", gt: "greater than", lt: "less than" };
const DATE_RELATIONS = { min: "no earlier than", max: "no later than", gt: "later than", lt: "earlier than" };

/** What a value lacks that has failed a check. Only its type shows. */
export function demandOf(check: Check, value: unknown): string {
  if (check.kind === "pattern") return `must match /${shorten(check.source, LONGEST_SHOWN_PATTERN)}/${check.flags}`;
  const { limit, bound } = check;
  if (typeof bound === "object") return `must be ${DATE_RELATIONS[limit]} ${bound.toISOString()}`;
  if (typeof value === "string") return `must have ${RELATIONS[limit]} ${bound} character${bound === 1 ? "" : "s"}`;
  return isArray(value)
    ? `must have ${RELATIONS[limit]} ${countItems(Number(bound))}`
    : `must be ${RELATIONS[limit]} ${bound}`;
}

/** The error for a check on a result that it does not apply to. */
export function misapplied(check: Check, value: unknown): TypeError {
  const what = check.kind === "pattern" ? ".pattern()" : `.${check.limit}() with ${describe(check.bound)}`;
  const mend =
    value === undefined || value === null
      ? "put it before .optional() or .nullable()"
      : check.kind === "pattern"
        ? "put it after a decoder of strings"
        : "a Date takes a Date as its bound, a length takes .min(number) or .max(number), and anything else .refine()";
  return new TypeError(`${what} cannot check ${describe(value)}; ${mend}`);
}
