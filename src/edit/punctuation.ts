/** Looks at what stands between the values of a text that the scanner has accepted. */
import { Byte } from "../scan/grammar.js";
import { asString, sliceText, type Text } from "../scan/utf8.js";

export function unitAt(text: Text, at: number): number {
  return typeof text === "string" ? text.charCodeAt(at) : text[at];
}

/** Where the white space that starts at `at` ends. */
export function spaceEnd(text: Text, at: number): number {
  while (unitAt(text, at) <= Byte.Space) at++;
  return at;
}

/** Where the white space that ends at `at` starts. It looks no further back than `limit`. */
export function spaceStart(text: Text, at: number, limit = 0): number {
  while (at > limit && unitAt(text, at - 1) <= Byte.Space) at--;
  return at;
}

/** The white space before `at`, or the last `most` characters of it. */
export function spaceBefore(text: Text, at: number, most = at): string {
  return textBetween(text, spaceStart(text, at, at - most), at);
}

/** The last line break of some white space, and what follows it. */
export function lineStartIn(space: string): string {
  const at = space.lastIndexOf("\n");
  return at < 0 ? "" : space.slice(space[at - 1] === "\r" ? at - 1 : at);
}

/** The comma or colon before `at`, with the white space on both its sides. It is empty after an opening bracket. */
export function separatorBefore(text: Text, at: number): string {
  const mark = spaceStart(text, at) - 1;
  const isSeparator = unitAt(text, mark) === Byte.Comma || unitAt(text, mark) === Byte.Colon;
  return isSeparator ? textBetween(text, spaceStart(text, mark), at) : "";
}

/** Where the entry of the value at `at` starts: at the key of a member, or else at the value. */
export function entryStart(text: Text, at: number): number {
  const mark = spaceStart(text, at) - 1;
  if (unitAt(text, mark) !== Byte.Colon) return at;
  let quote = spaceStart(text, mark) - 2;
  // A quote inside the key always follows a backslash, and the opening one never does.
  while (unitAt(text, quote) !== Byte.Quote || unitAt(text, quote - 1) === Byte.Backslash) quote--;
  return quote;
}

/** The white space and punctuation from `start` to `end`. */
export function textBetween(text: Text, start: number, end: number): string {
  // Compact text has nothing else between its values, and a call of the runtime's decoder would be slow for it.
  if (end - start <= 1) return start === end ? "" : String.fromCharCode(unitAt(text, start));
  return asString(sliceText(text, start, end));
}
