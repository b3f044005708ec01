/**
 * The punctuation of objects and arrays, and the values that a reader does not want. Each function checks one piece of
 * the window from the index `at`, and returns the index after it. If the text is not right, it gives up.
 */
import { Byte } from "../../scan/grammar.js";
import { literalLength, skipNumber, skipPlainText } from "../../scan/tokens.js";
import { bytes } from "../../scan/window.js";
import { giveUp, pastSpace, type ReaderCursor } from "./cursor.js";

/** A reader takes a frame of the stack for each level, so it leaves deeper text to the scanner. */
const MAX_READER_DEPTH = 100;

/** Passes an opening bracket and the white space after it. `depth` is the number of containers around it. */
export function open(cursor: ReaderCursor, at: number, depth: number): number {
  return depth < MAX_READER_DEPTH ? pastSpace(cursor, at + 1) : giveUp();
}

/** Passes a colon or a comma, and the white space around it. */
export function pass(cursor: ReaderCursor, at: number, separator: Byte): number {
  return bytes[at] === separator && bytes[at + 1] > Byte.Space ? at + 1 : passWithSpace(cursor, at, separator);
}

function passWithSpace(cursor: ReaderCursor, at: number, separator: Byte): number {
  at = pastSpace(cursor, at);
  return bytes[at] === separator ? cursor.skipSpace(at + 1) : giveUp();
}

export function skipString(cursor: ReaderCursor, at: number): number {
  if (bytes[at] !== Byte.Quote) giveUp();
  const end = skipPlainText(at + 1);
  return bytes[end] === Byte.Quote ? end + 1 : skipMixedText(cursor, end);
}

function skipMixedText(cursor: ReaderCursor, at: number): number {
  const end = cursor.skipString(at);
  return bytes[end] === Byte.Quote ? end + 1 : giveUp();
}

export function skipValue(cursor: ReaderCursor, at: number, depth: number): number {
  const first = bytes[at];
  if (first === Byte.Quote) return skipString(cursor, at);
  if (first <= Byte.Nine) {
    const end = skipNumber(at);
    return end > 0 ? end : giveUp();
  }
  if (first === Byte.OpenBrace) return skipContainer(cursor, at, depth, Byte.CloseBrace);
  if (first === Byte.OpenBracket) return skipContainer(cursor, at, depth, Byte.CloseBracket);
  return at + (literalLength(at) || giveUp());
}

function skipContainer(cursor: ReaderCursor, at: number, depth: number, closer: Byte): number {
  at = open(cursor, at, depth);
  if (bytes[at] === closer) return at + 1;
  for (;;) {
    if (closer === Byte.CloseBrace) at = pass(cursor, skipString(cursor, at), Byte.Colon);
    at = pastSpace(cursor, skipValue(cursor, at, depth + 1));
    if (bytes[at] === closer) return at + 1;
    at = pass(cursor, at, Byte.Comma);
  }
}
