import { isArray } from "../support/values.js";
import { memberOf, scannedKeysOf, type InputObject } from "./access.js";
import { Span } from "./span.js";

const QUOTES = 2;
const BRACKETS = 2;
/** A colon or a comma. */
const SEPARATOR = 1;

/** About how much of a text the scanner has built. It is the length of the input as compact JSON. */
export function wantedLengthOf(root: unknown): number {
  let length = 0;
  const pending: unknown[] = [];
  const count = (input: unknown) => {
    if (typeof input === "object" && input !== null) pending.push(input);
    else length += SEPARATOR + (typeof input === "string" ? input.length + QUOTES : String(input).length);
  };
  count(root);
  for (let input = pending.pop(); input !== undefined; input = pending.pop()) {
    if (input instanceof Span) {
      if (input.text.length > 0) length += input.text.length;
      else count(input.value);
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
  return length;
}
