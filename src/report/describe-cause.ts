import type { Issue } from "../errors/issue.js";
import type { Cause } from "../evaluate/failure.js";
import { MAX_MESSAGE_LENGTH } from "../support/limits.js";
import { typeName, type Step } from "../support/values.js";
import { describe, listSome, quote, shorten, withArticle } from "../support/wording.js";

const LISTED_LITERALS = 20;
const LOST_PLUS = '; a "+" may have become a space, so write it as %2B in a query string';

/**
 * The issue for a cause. Only what a `literal` or `tagged` found is ever quoted from the input, and only if `mayQuote`.
 */
export function describeCause(cause: Cause, path: Step[], mayQuote: boolean): Issue {
  const issue = plainIssue(cause, path, mayQuote);
  if (cause.kind !== "missing" && cause.hasLostPlus) issue.message += LOST_PLUS;
  return issue;
}

function plainIssue(cause: Cause, path: Step[], mayQuote: boolean): Issue {
  switch (cause.kind) {
    case "missing":
      return { code: "missing", path, message: cause.message ?? "missing" };
    case "invalid":
      return {
        code: "invalid",
        path,
        message: shorten(cause.message, MAX_MESSAGE_LENGTH),
        ...(cause.hint && { hint: cause.hint }),
        ...(cause.rule !== undefined && { rule: cause.rule }),
        ...(cause.bound !== undefined && { bound: cause.bound }),
      };
    case "wrong_type": {
      const { expected, found } = cause;
      const got = expected === "integer" && typeof found === "number" ? "a number with a fraction" : describe(found);
      const hint = found === null && { hint: cause.hint ?? "to allow that, use .nullable() or .withDefault()" };
      const message = `expected ${withArticle(expected)}${cause.isBrief ? "" : `, got ${got}`}`;
      return { code: "wrong_type", path, message, ...hint, expected, actual: typeName(found) };
    }
    case "unlisted": {
      const { allowed, found } = cause;
      const expected = (allowed.length === 1 ? "" : "one of ") + listSome(allowed, LISTED_LITERALS);
      const scalar = typeof found === "string" || typeof found === "number" || typeof found === "boolean";
      const message = `expected ${expected}, got ${scalar && mayQuote ? quote(found) : describe(found)}`;
      return { code: "invalid", path, message, rule: "enum", expected, actual: typeName(found) };
    }
  }
}
