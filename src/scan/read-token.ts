import type { Cursor } from "./cursor.js";
import { Byte, Token } from "./grammar.js";
import { isDigit } from "./tokens.js";
import { asString, sliceText, type Text } from "./utf8.js";
import { bytes, latin1 } from "./window.js";

/** Up to this many digits, a whole number is exact in a double. */
const EXACT_DIGITS = 15;
/** Up to this length, copying bytes one by one beats a call into the runtime. */
const SHORT_TEXT = 64;

/** Text that is being scanned, by its offsets. */
export interface Source {
  /** From a stream, it is valid only until more text is scanned. */
  slice(start: number, end: number): Text;
}

/** The source of a document that is in memory. */
export class TextSource implements Source {
  constructor(private readonly text: Text) {}

  slice(start: number, end: number): Text {
    return sliceText(this.text, start, end);
  }
}

/** The marked string, which ends at `end`. */
export function readString(cursor: Cursor, source: Source, end: number): string {
  const { token, tokenStart: start } = cursor;
  if (token === Token.Plain && end - start <= SHORT_TEXT) return latin1(start + 1, end - 1);
  // Other strings are read from the source. The window may lack their start, and has U+FFFD for a lone surrogate.
  const from = cursor.tokenOffset();
  const to = cursor.offset(end);
  if ((token & Token.Escaped) === 0 && !cursor.fromString) return asString(source.slice(from + 1, to - 1));
  // Besides resolving escapes, this copies: a slice would keep the whole document alive.
  return JSON.parse(asString(source.slice(from, to))) as string;
}

/** The marked number, which ends at `end`. */
export function readNumber(cursor: Cursor, source: Source, end: number): number {
  const { token, tokenStart: start } = cursor;
  if (token !== Token.Plain || end - start > SHORT_TEXT) {
    return Number(asString(source.slice(cursor.tokenOffset(), cursor.offset(end))));
  }
  const quick = readShortDecimal(start, end);
  return Number.isNaN(quick) ? Number(latin1(start, end)) : quick;
}

/** Whether the marked number is a whole number that a double holds, and prints just as it is written. */
export function isSmallInteger({ token, tokenStart: start }: Cursor, end: number): boolean {
  return token === Token.Plain && spellsSmallInteger(start, end);
}

export function spellsSmallInteger(start: number, end: number): boolean {
  if (end - start > EXACT_DIGITS) return false;
  if (bytes[start] === Byte.Minus && bytes[start + 1] === Byte.Zero) return false;
  let at = start + 1;
  while (isDigit(bytes[at])) at++;
  return at === end;
}

/**
 * The value of a number with few digits and no exponent, or else `NaN`. Its digits and its power of ten are both exact
 * doubles, so dividing them rounds correctly.
 */
export function readShortDecimal(start: number, end: number): number {
  const negative = bytes[start] === Byte.Minus;
  let at = negative ? start + 1 : start;
  if (end - at > EXACT_DIGITS) return NaN;
  let digits = 0;
  let scale = 0;
  for (; at < end; at++) {
    const byte = bytes[at];
    if (byte === Byte.Dot) {
      scale = 1;
    } else if (isDigit(byte)) {
      digits = digits * 10 + (byte - Byte.Zero);
      scale *= 10;
    } else {
      return NaN;
    }
  }
  const magnitude = scale === 0 ? digits : digits / scale;
  return negative ? -magnitude : magnitude;
}
