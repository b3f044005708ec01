/**
 * Each function checks one piece of JSON in the window, from the index `at`, and returns the index after it.
 * Several test four bytes at once, as one 32-bit word. Their arithmetic sets the high bit of each byte that ends the
 * run.
 */
import { Byte } from "./grammar.js";
import { bytes, words } from "./window.js";

const enum Word {
  HighBits = -0x7f7f7f80, // 0x80808080
  Spaces = 0x20202020,
  True = 0x65757274,
  Null = 0x6c6c756e,
  /** The last four letters of `false`. */
  Alse = 0x65736c61,
}

/**
 * The index of the first byte of `flags` that is not zero. Branches are faster here than counting bits, since the
 * processor predicts them.
 */
function firstFlagged(flags: number): number {
  if ((flags & 0xffff) !== 0) return (flags & 0xff) !== 0 ? 0 : 1;
  return (flags & 0xff0000) !== 0 ? 2 : 3;
}

/** Stops at a quote, a backslash, a control character or a byte that is not ASCII. */
export function skipPlainText(at: number): number {
  for (; ; at += 4) {
    const word = words.getInt32(at, true);
    // Flipping bit 1 turns the quote (0x22) into 0x20, so that it and the control characters are all below 0x21.
    const controlOrQuote = (word ^ 0x02020202) - 0x21212121;
    const backslash = (word ^ 0x5c5c5c5c) - 0x01010101;
    const flags = (controlOrQuote | backslash) & Word.HighBits;
    if (flags !== 0) return at + firstFlagged(flags);
  }
}

export function skipIndentation(at: number): number {
  for (; ; at += 4) {
    const others = words.getInt32(at, true) ^ Word.Spaces;
    if (others !== 0) return at + firstFlagged(others);
  }
}

function skipDigits(at: number): number {
  for (; ; at += 4) {
    const word = words.getInt32(at, true);
    const flags = ((word + 0x46464646) | (word - 0x30303030)) & Word.HighBits; // above "9", or below "0"
    if (flags !== 0) return at + firstFlagged(flags);
  }
}

export function isDigit(byte: number): boolean {
  return byte >= Byte.Zero && byte <= Byte.Nine;
}

export function startsNumber(byte: number): boolean {
  return isDigit(byte) || byte === Byte.Minus;
}

/** For a malformed number, returns the complement (`~`) of the index where it goes wrong. */
export function skipNumber(at: number): number {
  const start = bytes[at] === Byte.Minus ? at + 1 : at;
  at = skipDigits(start);
  if (at === start) return ~at;
  if (bytes[start] === Byte.Zero && at > start + 1) return ~(start + 1);
  if (bytes[at] === Byte.Dot) {
    const fraction = at + 1;
    at = skipDigits(fraction);
    if (at === fraction) return ~at;
  }
  return bytes[at] === Byte.LowerE || bytes[at] === Byte.UpperE ? skipExponent(at + 1) : at;
}

function skipExponent(at: number): number {
  if (bytes[at] === Byte.Plus || bytes[at] === Byte.Minus) at++;
  return isDigit(bytes[at]) ? skipDigits(at) : ~at;
}

/** The length of the `true`, `false` or `null` at `at`, or 0. */
export function literalLength(at: number): number {
  const word = words.getInt32(at, true);
  if (word === Word.Null || word === Word.True) return 4;
  return bytes[at] === Byte.LowerF && words.getInt32(at + 1, true) === Word.Alse ? 5 : 0;
}

const SHORT_ESCAPE = 1;
const HEX_DIGIT = 2;
const byteClasses = new Uint8Array(256);
for (const character of '"\\/bfnrt') byteClasses[character.charCodeAt(0)] |= SHORT_ESCAPE;
for (const character of "0123456789abcdefABCDEF") byteClasses[character.charCodeAt(0)] |= HEX_DIGIT;

/** The length of the escape whose backslash is at `at`, or 0. */
export function escapeLength(at: number): number {
  const letter = bytes[at + 1];
  if (letter !== Byte.LowerU) return byteClasses[letter] & SHORT_ESCAPE ? 2 : 0;
  const shared =
    byteClasses[bytes[at + 2]] & byteClasses[bytes[at + 3]] & byteClasses[bytes[at + 4]] & byteClasses[bytes[at + 5]];
  return shared & HEX_DIGIT ? 6 : 0;
}

/** The length of the UTF-8 sequence of two to four bytes at `at`, or 0 (RFC 3629, section 4). */
export function sequenceLength(at: number): number {
  const word = words.getInt32(at, true);
  if ((word & 0xc0c0f0) === 0x8080e0) {
    const top = word & 0x200f;
    return top === 0 || top === 0x200d ? 0 : 3; // overlong, or a surrogate
  }
  if ((word & 0xc0e0) === 0x80c0) return (word & 0x1e) === 0 ? 0 : 2; // overlong
  if ((word & 0xc0c0c0f8) !== (0x808080f0 | 0)) return 0;
  const plane = ((word & 0x07) << 2) | ((word >> 12) & 0x03);
  return plane >= 1 && plane <= 16 ? 4 : 0;
}
