import { MAX_NESTING } from "../support/limits.js";
import type { Issue, IssueCode } from "./issue.js";

/**
 * Ends a whole run with one issue, such as a syntax error, that no `.orElse` may hide. It is caught where the run
 * began.
 * It is not a `DecodeError`, so it cannot be confused with one that a user's callback throws.
 */
export class Halt {
  readonly issue: Issue;

  constructor(code: IssueCode, message: string, details?: Partial<Issue>) {
    this.issue = { code, path: [], message, ...details };
  }
}

/** The issue of a caught `Halt`. Anything else is thrown again. */
export function issueOf(thrown: unknown): Issue {
  if (thrown instanceof Halt) return thrown.issue;
  throw thrown;
}

export function tooDeep(): Halt {
  return new Halt("limit", "the decoder recurs too deeply", {
    hint: "is the value cyclic, or does a lazy() call itself?",
  });
}

/** A regex engine keeps a stack of its own, which a repeated group overflows on a few megabytes of text. */
export function regexOverflow(): Halt {
  return new Halt("limit", "the string or the pattern is too large for the regex engine");
}

export function tooDeepOrCyclic(): Halt {
  return new Halt("limit", `the value is cyclic, or nested deeper than ${MAX_NESTING} levels`);
}
