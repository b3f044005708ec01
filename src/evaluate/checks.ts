import { regexOverflow } from "../errors/halt.js";
import { isBuiltIn, type BuiltInCheck, type Check } from "../nodes/node.js";
import { isArray, isUnwantedPromise } from "../support/values.js";
import { describe, shorten } from "../support/wording.js";
import { boundMessage, boundTest } from "./bounds.js";
import { failWithIssues, type ListedIssue } from "./listed-issues.js";
import type { Evaluate } from "./run.js";

export const ASYNC_TEST = ".refine() and .check() cannot wait for an async test; decode first, then await it";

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
  const { callback } = check;
  return (value, run) => {
    const answer = callback(value);
    // A promise is truthy, and would let everything pass.
    if (isUnwantedPromise(answer)) throw new TypeError(ASYNC_TEST);
    if (check.kind === "custom")
      return asIssues(answer).length === 0 ? value : failWithIssues(answer as ListedIssue[], value, run);
    if (answer) return value;
    run.invalid(check.message);
    return check.kind === "refineAt" ? run.failBelow(value, check.steps) : undefined;
  };
}

function asIssues(answer: unknown): unknown[] {
  const isIssue = (issue: Partial<ListedIssue> | undefined) =>
    typeof issue?.message === "string" && isArray(issue.path ?? []);
  if (isArray(answer) && (answer as ListedIssue[]).every(isIssue)) return answer;
  throw new TypeError(
    ".check()'s function must return an array of { message, path?: [...steps] }, empty if all is well",
  );
}

/**
 * Whether `check` may still run on a value that has failed an earlier check. `wasGuard` is true if that earlier check
 * was a `.refine` without a path.
 */
export function runsAfterFailure(check: Check, value: unknown, wasGuard: boolean): boolean {
  // A plain `.refine` may be a type guard, on which later checks rely.
  return isBuiltIn(check) ? !wasGuard || testFor(check)(value) !== undefined : !wasGuard && check.kind !== "custom";
}

/** Whether a result passes a check. `undefined` if the check does not apply to its type. */
export type Test = (value: unknown) => boolean | undefined;

export function testFor(check: BuiltInCheck): Test {
  if (check.kind === "bound") return boundTest(check.relation, check.bound);
  const regex = new RegExp(check.source, check.flags);
  return (value) => {
    regex.lastIndex = 0;
    try {
      return typeof value === "string" ? regex.test(value) : undefined;
    } catch {
      throw regexOverflow();
    }
  };
}

function messageFor(check: BuiltInCheck, value: unknown): string {
  if (check.kind === "bound") return boundMessage(check.relation, check.bound, value);
  return `must match /${shorten(check.source, LONGEST_SHOWN_PATTERN)}/${check.flags}`;
}

/** The error for a check on a result that it does not apply to. */
function misapplied(check: BuiltInCheck, value: unknown): TypeError {
  const [what, advice] =
    check.kind === "bound"
      ? [
          `.${check.relation}() with ${describe(check.bound)}`,
          "a Date takes a Date as its bound, a length takes .min(number) or .max(number), and anything else .refine()",
        ]
      : [".pattern()", "put it after a decoder of strings"];
  const isNullish = value === undefined || value === null;
  return new TypeError(
    `${what} cannot check ${describe(value)}; ${isNullish ? "put it before .optional() or .nullable()" : advice}`,
  );
}
