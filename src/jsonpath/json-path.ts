import { checkMessage } from "../api/arguments.js";
import { Query } from "../api/query.js";
import { parseQuery } from "./parser.js";

/**
 * The query that an RFC 9535 JSONPath stands for, or a `SyntaxError`. What does not fit is not selected.
 * @example jsonPath("$.books[?@.price < 10].title").into(String())
 */
export function jsonPath(text: string): Query {
  return Query.wrap(parseQuery(checkMessage(text, "The argument of jsonPath()")));
}
