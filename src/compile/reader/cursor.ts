import type { Identities } from "../../input/span.js";
import { Cursor } from "../../scan/cursor.js";
import { Byte } from "../../scan/grammar.js";
import { bytes } from "../../scan/window.js";

/** The state of one run of a generated reader. */
export class ReaderCursor extends Cursor {
  /** A function that reads a value returns that value, and sets this to the index after it. */
  after = 0;
  identities: Identities | undefined = undefined;
  /** How many bytes were left to the scanner, in parts that the reader cannot read. */
  scanned = 0;
}

/** The index of the first byte from `at` on that is no white space. */
export function pastSpace(cursor: ReaderCursor, at: number): number {
  return bytes[at] > Byte.Space ? at : cursor.skipSpace(at);
}

/** A reader throws this on text that is broken or unusual. It is made once, since a stack trace would be slow. */
export const GAVE_UP = new Error("the generated reader gave up");

export function giveUp(): never {
  throw GAVE_UP;
}
