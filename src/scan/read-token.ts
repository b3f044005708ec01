import { Byte } from "./grammar.js";
import { Scanner } from "./scanner.js";
import { isDigit } from "./tokens.js";
import { asString, type Text } from "./utf8.js";
import { bytes, latin1 } from "./window.js";

/** Up to this many digits, a whole number is exact in a double. */
export const EXACT_DIGITS = 15;
/** Up to this length, joining characters beats a call into the runtime, and gives a flat string. */
const SHORT_STRING = 12;

/** A scanner that can turn the marked token into a value. */
export abstract class TokenReader extends Scanner {
  /** The source between two offsets. It is valid until the next chunk is written. */
  protected abstract source(start: number, end: number): Text;

  protected readString(end: number): string {
    const start = this.tokenStart;
    const plain = start >= 0 && !this.escaped;
    if (plain && !this.wide && end - start - 2 <= SHORT_STRING) return latin1(start + 1, end - 1);
    const text = this.source(this.tokenOffset, this.offset(end));
    if (!this.escaped && typeof text !== "string") return asString(text.subarray(1, -1));
    // Besides resolving escapes, this copies: a slice would keep the whole document alive.
    return JSON.parse(asString(text)) as string;
  }

  protected readNumber(end: number): number {
    const quick = this.tokenStart < 0 ? NaN : readShortDecimal(this.tokenStart, end);
    return Number.isNaN(quick) ? Number(asString(this.source(this.tokenOffset, this.offset(end)))) : quick;
  }

  /** Whether the marked number is written as a whole number that a double holds exactly. */
  protected isSmallInteger(end: number): boolean {
    const start = this.tokenStart;
    if (start < 0 || end - start > EXACT_DIGITS) return false;
    let at = start + 1;
    while (isDigit(bytes[at])) at++;
    return at === end;
  }
}

/** A number of few digits and no exponent, or `NaN`. Both operands are exact, so the quotient is rounded right. */
function readShortDecimal(start: number, end: number): number {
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
