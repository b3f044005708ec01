import { regexOverflow } from "../errors/halt.js";
import { isBuiltIn, type BuiltInCheck, type Check, type Relation } from "../nodes/node.js";
import { builtInName, countCodePoints, isArray, isUnwantedPromise } from "../support/values.js";
import { countItems, describe, shorten } from "../support/wording.js";
import type { Evaluate } from "./run.js";

export const ASYNC_TEST = ".refine() cannot wait for an async test; decode first, then await the check";

const LONGEST_SHOWN_PATTERN = 200;

/** An evaluator that takes a decoder's result, and gives it back if it passes the check. */
export function checkEvaluator(check: Check): Evaluate {
  if (isBuiltIn(check)) {
    const test = testFor(check);
    return (value, run) => {
      const passes = test(value);
      if (passes === undefined) throw misapplied(check, value);
      return passes ? value : run.invalid(check.customMessage ?? messageFor(check, value));
    };
  }
  const { callback, message } = check;
  return (value, run) => {
    const passes = callback(value);
    // A promise is truthy, and would let everything pass.
    if (isUnwantedPromise(passes)) throw new TypeError(ASYNC_TEST);
    if (passes) return value;
    run.invalid(message);
    return check.kind === "refineAt" ? run.failBelow(value, check.steps) : undefined;
  };
}

/** A plain `.refine` may be a type guard. Once one has failed, only checks that cannot rely on it may run. */
export function isSafeAfterFailedGuard(check: Check, value: unknown): boolean {
  return isBuiltIn(check) && testFor(check)(value) !== undefined;
}

/** Whether a result passes a check. `undefined` if the check does not apply to its type. */
export type Test = (value: unknown) => boolean | undefined;

export function testFor(check: BuiltInCheck): Test {
  if (check.kind === "pattern") {
    const regex = new RegExp(check.source, check.flags);
    return (value) => (typeof value === "string" ? testRegex(regex, value) : undefined);
  }
  const { bound } = check;
  const holds = HOLDS[check.relation];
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

/** One function for each relation, small enough that the optimizer always inlines it. */
export const HOLDS: Readonly<Record<Relation, (size: Size, bound: Size) => boolean>> = {
  min: (size, bound) => size >= bound,
  max: (size, bound) => size <= bound,
  gt: (size, bound) => size > bound,
  lt: (size, bound) => size < bound,
};

export function boundsLength({ relation, bound }: BuiltInCheck & { kind: "bound" }): boolean {
  return typeof bound === "number" && (relation === "min" || relation === "max");
}

/** A string's length in code points. Counting is skipped where `length` is on the same side of `bound` anyway. */
function lengthNear(bound: number, text: string): number {
  const { length } = text;
  return length < bound || length > 2 * bound ? length : countCodePoints(text);
}

const WORDS = { min: "at least", max: "at most", gt: "greater than", lt: "less than" };
const DATE_WORDS = { min: "no earlier than", max: "no later than", gt: "later than", lt: "earlier than" };

/** The default message of a failed check. It depends on the value's type, and never shows the value. */
function messageFor(check: BuiltInCheck, value: unknown): string {
  if (check.kind === "pattern") return `must match /${shorten(check.source, LONGEST_SHOWN_PATTERN)}/${check.flags}`;
  const { relation, bound } = check;
  if (typeof bound === "object") return `must be ${DATE_WORDS[relation]} ${bound.toISOString()}`;
  if (typeof value === "string") return `must have ${WORDS[relation]} ${bound} character${bound === 1 ? "" : "s"}`;
  return isArray(value)
    ? `must have ${WORDS[relation]} ${countItems(Number(bound))}`
    : `must be ${WORDS[relation]} ${bound}`;
}

/** The error for a check on a result that it does not apply to. */
function misapplied(check: BuiltInCheck, value: unknown): TypeError {
  const what = check.kind === "pattern" ? ".pattern()" : `.${check.relation}() with ${describe(check.bound)}`;
  const advice =
    value === undefined || value === null
      ? "put it before .optional() or .nullable()"
      : check.kind === "pattern"
        ? "put it after a decoder of strings"
        : "a Date takes a Date as its bound, a length takes .min(number) or .max(number), and anything else .refine()";
  return new TypeError(`${what} cannot check ${describe(value)}; ${advice}`);
}
