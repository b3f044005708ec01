import type { Step } from "../support/values.js";

export const ISSUE_CODES = ["wrong_type", "missing", "invalid", "no_match", "syntax", "encoding", "limit"] as const;

/** What kind of thing went wrong. Codes are stable; messages are not. */
export type IssueCode = (typeof ISSUE_CODES)[number];

/**
 * One thing that is wrong with the input, as plain data.
 * @example { code: "missing", path: ["user", "id"], message: "missing", line: 2, column: 11 }
 */
export interface Issue {
  code: IssueCode;
  /**
   * The steps from the root to the value, or to the step that found nothing.
   * A negative index is resolved: in an array of three items, -1 is reported as 2.
   */
  path: Step[];
  /** What is wrong, without path or position. It can be sent to a client. */
  message: string;
  /** Advice for the programmer, which names this library's API. */
  hint?: string;
  /** For `invalid`: the rule that failed, by its name in JSON Schema, such as `minLength`, `enum` or `email`. */
  rule?: string;
  /** The limit of a rule such as `minimum`. A `bigint`, a decimal or a `Date` is given as text. */
  bound?: number | string;
  /** What the decoder accepts, such as `integer`. `literal` and `tagged` list their values. */
  expected?: string;
  /** The type that was found, such as `string`. */
  actual?: string;
  /** Where the value starts, or the container that lacks it. Counted from 1, and only for input that is text. */
  line?: number;
  /** Counted from 1, in code points. Only for input that is text. */
  column?: number;
  /** For `no_match`: the first issue of each alternative, and all issues of the one that the sender meant. */
  alternatives?: Issue[][];
}

export interface Position {
  line: number;
  column: number;
}
