// Glances at text that the scanner has yet to check. Where the window ends too soon, the answer is no.
import { Byte } from "../scan/grammar.js";
import { bytes } from "../scan/window.js";

/** Whether the key that ends at `end` has no container as its value. */
export function isBeforeScalar(end: number): boolean {
  const first = bytes[bytes[end + 1] === Byte.Space ? end + 2 : end + 1];
  return bytes[end] === Byte.Colon && first > Byte.Space && first !== Byte.OpenBrace && first !== Byte.OpenBracket;
}

/** Whether the array whose bracket is at `at` holds nothing but numbers. */
export function startsArrayOfNumbers(at: number): boolean {
  // Digits, signs, commas and white space all come before the brackets in ASCII. A zero marks the window's end.
  do at++;
  while (bytes[at] < Byte.OpenBracket && bytes[at] !== Byte.Quote && bytes[at] !== 0);
  return bytes[at] === Byte.CloseBracket;
}
