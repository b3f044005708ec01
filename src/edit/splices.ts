import { Halt } from "../errors/halt.js";
import { encodeInto, type Text } from "../scan/utf8.js";
import { MAX_STRING_LENGTH, TEXT_SIZE_LIMIT, TOO_LONG_FOR_A_STRING } from "../support/limits.js";

/** What takes the place of the text from `start` to `end`. It has no lone surrogate. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly insert: string;
}

/** A new text, or the same one if there are no splices. They must not overlap, and are sorted in place. */
export function spliced(text: Text, splices: Splice[]): Text {
  if (splices.length === 0) return text;
  splices.sort((a, b) => a.start - b.start);
  return typeof text === "string" ? splicedString(text, splices) : splicedBytes(text, splices);
}

function splicedString(text: string, splices: readonly Splice[]): string {
  const length = splices.reduce((sum, { start, end, insert }) => sum + insert.length - (end - start), text.length);
  if (length > MAX_STRING_LENGTH) throw new Halt("limit", TOO_LONG_FOR_A_STRING);
  const pieces: string[] = [];
  let from = 0;
  for (const { start, end, insert } of splices) {
    pieces.push(text.slice(from, start), insert);
    from = end;
  }
  pieces.push(text.slice(from));
  return pieces.join("");
}

function splicedBytes(text: Uint8Array, splices: readonly Splice[]): Uint8Array {
  const result = roomFor(
    splices.reduce((sum, { start, end, insert }) => sum + utf8Length(insert) - (end - start), text.length),
  );
  let from = 0;
  let to = 0;
  for (const { start, end, insert } of splices) {
    result.set(text.subarray(from, start), to);
    to += start - from;
    to += encodeInto(insert, result.subarray(to));
    from = end;
  }
  result.set(text.subarray(from), to);
  return result;
}

/** The UTF-8 of a string that has no lone surrogate, in a buffer of just its size. */
export function exactUtf8(text: string): Uint8Array<ArrayBuffer> {
  const bytes = roomFor(utf8Length(text));
  encodeInto(text, bytes);
  return bytes;
}

function roomFor(length: number): Uint8Array<ArrayBuffer> {
  if (length >= TEXT_SIZE_LIMIT) throw new Halt("limit", "the text is 2 GiB or more");
  return new Uint8Array(length);
}

function utf8Length(text: string): number {
  let { length } = text;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    // Each half of a surrogate pair stands for two of its four bytes.
    if (unit >= 0x80) length += unit < 0x800 || (unit >= 0xd800 && unit <= 0xdfff) ? 1 : 2;
  }
  return length;
}
