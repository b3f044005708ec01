import { checkMessage } from "../api/arguments.js";
import { Query } from "../api/query.js";
import { parseQuery } from "./parser.js";

/**
 * The query that an RFC 9535 JSONPath stands for, or a `SyntaxError`. What does not fit is not selected.
 *
 * Members are visited in the order of `Object.entries`. A filter compares numbers as doubles, so an integer literal
 * beyond ±(2^53 − 1) is a `SyntaxError`. In `match` and `search`, a pattern that is not an I-Regexp matches nothing,
 * and `^` at the start and `$` at the end of a branch are anchors.
 * @example jsonPath("$.books[?@.price < 10].title").into(String())
 */
export function jsonPath(text: string): Query {
  return Query.wrap(parseQuery(checkMessage(text, "The argument of jsonPath()")));
}
