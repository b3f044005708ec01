import { regexOverflow } from "../../errors/halt.js";
import { isBuiltIn, type BuiltInCheck, type Check } from "../../nodes/node.js";
import { isArray, isUnwantedPromise } from "../../support/values.js";
import { describe, shorten } from "../../support/wording.js";
import { boundAsJson, boundMessage, boundRule, boundTest } from "./bounds.js";
import { failWithIssues, type ListedIssue } from "./listed-issues.js";
import { misapplied } from "./misapplied.js";
import type { Evaluate, Run } from "../run.js";

export const ASYNC_TEST = ".refine() and .check() cannot wait for an async test; decode first, then await it";

const ARRAY_OF_ISSUES =
  ".check()'s function must return an array of { message, path?: [...steps] }, empty if all is well";

const LONGEST_SHOWN_PATTERN = 200;

/** An evaluator that takes a decoder's result, and gives it back if it passes the check. */
export function checkEvaluator(check: Check): Evaluate {
  if (isBuiltIn(check)) {
    const test = testFor(check);
    return (value, run) => {
      const passes = test(value);
      if (passes === undefined) throw misapplied(check, value);
      return passes ? value : failCheck(check, value, run);
    };
  }
  const { callback } = check;
  return (value, run) => {
    const answer = callback(value);
    // A promise is truthy, and would let everything pass.
    if (isUnwantedPromise(answer)) throw new TypeError(ASYNC_TEST);
    if (check.kind === "custom") {
      const issues = asIssues(answer);
      return issues.length === 0 ? value : failWithIssues(issues, value, run);
    }
    if (answer) return value;
    run.invalid(check.message);
    return check.kind === "refineAt" ? run.failBelow(value, check.steps) : undefined;
  };
}

function asIssues(answer: unknown): ListedIssue[] {
  const entries = answer as ({ message?: unknown; path?: unknown; rule?: unknown } | undefined)[];
  if (!isArray(answer)) throw new TypeError(ARRAY_OF_ISSUES);
  return Array.from(entries, (entry) => {
    const { message, path = [], rule } = entry ?? {};
    if (typeof message !== "string") throw new TypeError(ARRAY_OF_ISSUES);
    if (isArray(path)) return { message, path, rule: typeof rule === "string" ? rule : undefined };
    throw new TypeError(
      `A path that .check()'s function returns must be an array, not ${describe(path)}; write path: ["to"], or leave path out for the value itself`,
    );
  });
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

function failCheck(check: BuiltInCheck, value: unknown, run: Run): undefined {
  const { customMessage } = check;
  if (check.kind === "pattern") {
    return run.breaks(
      "pattern",
      customMessage ?? `must match /${shorten(check.source, LONGEST_SHOWN_PATTERN)}/${check.flags}`,
    );
  }
  const { relation, bound } = check;
  return run.breaks(
    boundRule(relation, value),
    customMessage ?? boundMessage(relation, bound, value),
    boundAsJson(bound),
  );
}
