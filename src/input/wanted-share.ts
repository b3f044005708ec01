import type { Wanted } from "../support/routes.js";
import { isArray } from "../support/values.js";
import { memberOf, scannedKeysOf, type InputObject } from "./access.js";
import { Span } from "./span.js";

const QUOTES = 2;
const BRACKETS = 2;
/** A colon or a comma. */
const SEPARATOR = 1;

/** Longer strings and numbers are "long tokens". A generated reader makes those with a call into the runtime. */
const LONGEST_SHORT_STRING = 64;
const LONGEST_SHORT_NUMBER = 15;

/** About what share of a text the scanner has built. The input counts with the length that it has as compact JSON. */
export function wantedShareOf(root: unknown, textLength: number): Wanted {
  let [length, longTokens] = [0, 0];
  const pending: unknown[] = [];
  const count = (input: unknown) => {
    if (typeof input === "object" && input !== null) return void pending.push(input);
    const isString = typeof input === "string";
    const token = String(input).length;
    length += SEPARATOR + token + (isString ? QUOTES : 0);
    if (token > (isString ? LONGEST_SHORT_STRING : LONGEST_SHORT_NUMBER)) longTokens += token;
  };
  count(root);
  for (let input = pending.pop(); input !== undefined; input = pending.pop()) {
    if (input instanceof Span) {
      count(input.value);
    } else if (isArray(input)) {
      length += BRACKETS;
      // It passes over the holes that the unread items have left.
      input.forEach(count);
    } else {
      length += BRACKETS;
      for (const key of scannedKeysOf(input as InputObject)) {
        count(key);
        count(memberOf(input as InputObject, key));
      }
    }
  }
  return { all: length / textLength, longTokens: longTokens / textLength };
}
