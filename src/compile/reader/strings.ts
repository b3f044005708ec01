/** Makes strings of the window's text. Each is a copy, so no result keeps the text alive. */
import { Byte, Token } from "../../scan/grammar.js";
import { sequenceLength, skipPlainText } from "../../scan/tokens.js";
import { asString } from "../../scan/utf8.js";
import { bytes } from "../../scan/window.js";
import { SourceCode } from "../source-code.js";
import { giveUp, type ReaderCursor } from "./cursor.js";

/** Up to this many bytes, making a string here is faster than a call into the runtime. */
const SHORT_TEXT = 64;
/** In the window, a lone surrogate of a string looks like this character. Only the scanner can tell the two apart. */
const REPLACEMENT = 0xfffd;

/** The UTF-16 units of a short string that has escapes or wide characters. */
const units = new Uint16Array(SHORT_TEXT);

/** For each length, a function that makes a string of so many codes from an index on. */
type Makers = ((at: number) => string)[];
const fromBytes: Makers = [];
const fromUnits: Makers = [];

/** Returns whether the makers could be generated. A call with a fixed number of arguments is the fastest way to a short string. */
export function prepareStrings(): boolean {
  if (fromUnits.length > 0) return true;
  const code = new SourceCode();
  const makersFor = (codes: string) =>
    Array.from({ length: SHORT_TEXT + 1 }, (_, length) => {
      const each = Array.from({ length }, (_, index) => `${codes}[at + ${index}]`);
      return `(at) => String.fromCharCode(${each.join()})`;
    });
  const lists = [bytes, units].map((codes) => `[${makersFor(code.bind(codes)).join()}]`);
  const makers = code.run([`return [${lists.join()}];`]) as [Makers, Makers] | undefined;
  if (!makers) return false;
  fromBytes.push(...makers[0]);
  fromUnits.push(...makers[1]);
  return true;
}

/** The text from `start` to `end`, which is ASCII. */
export function asciiText(start: number, end: number): string {
  return end - start <= SHORT_TEXT ? fromBytes[end - start](start) : asString(bytes.subarray(start, end));
}

/** The text from `start` to `end`, as it is written. */
export function sourceText(start: number, end: number): string {
  const text = asString(bytes.subarray(start, end));
  return text.length < end - start && text.includes(String.fromCharCode(REPLACEMENT)) ? giveUp() : text;
}

/** The string whose opening quote is at `at`. */
export function stringAt(cursor: ReaderCursor, at: number): string {
  const start = at + 1;
  const plainEnd = skipPlainText(start);
  if (bytes[plainEnd] !== Byte.Quote) return mixedStringAt(cursor, start, plainEnd);
  cursor.after = plainEnd + 1;
  return asciiText(start, plainEnd);
}

function mixedStringAt(cursor: ReaderCursor, start: number, plainEnd: number): string {
  cursor.mark(start);
  const end = cursor.skipString(plainEnd);
  if (bytes[end] !== Byte.Quote) giveUp();
  cursor.after = end + 1;
  if (end - start <= SHORT_TEXT) return fromUnits[fillUnits(start, end)](0);
  return cursor.token & Token.Escaped ? (JSON.parse(sourceText(start - 1, end + 1)) as string) : sourceText(start, end);
}

/** By its letter, the character that a short escape such as `\n` stands for. */
const ESCAPED = new Uint8Array(Byte.FirstNonAscii);
for (const letter of '"\\/bfnrt') ESCAPED[letter.charCodeAt(0)] = (JSON.parse(`"\\${letter}"`) as string).charCodeAt(0);

/** Decodes the inside of a string, which has been checked, into `units`. Returns how many it has. */
function fillUnits(at: number, end: number): number {
  let count = 0;
  while (at < end) {
    const byte = bytes[at];
    if (byte >= Byte.FirstNonAscii) {
      const length = sequenceLength(at);
      count = addCodePoint(codePointAt(at, length), count);
      at += length;
    } else if (byte !== Byte.Backslash) {
      units[count++] = byte;
      at++;
    } else if (bytes[at + 1] !== Byte.LowerU) {
      units[count++] = ESCAPED[bytes[at + 1]];
      at += "\\n".length;
    } else {
      units[count++] = Number.parseInt(asciiText(at + "\\u".length, at + "\\u0000".length), 16);
      at += "\\u0000".length;
    }
  }
  return count;
}

/** In UTF-8, the first byte of a sequence has `7 - length` bits of the code point, and each later one has six. */
function codePointAt(at: number, length: number): number {
  let point = bytes[at] & (0x7f >> length);
  for (let index = 1; index < length; index++) point = (point << 6) | (bytes[at + index] & 0x3f);
  return point === REPLACEMENT ? giveUp() : point;
}

/** A code point above U+FFFF takes a pair of surrogates, which have ten of its bits each. */
function addCodePoint(point: number, count: number): number {
  if (point <= 0xffff) {
    units[count] = point;
    return count + 1;
  }
  units[count] = 0xd800 | ((point - 0x1_0000) >> 10);
  units[count + 1] = 0xdc00 | (point & 0x3ff);
  return count + 2;
}
