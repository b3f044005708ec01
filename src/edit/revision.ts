import { Halt } from "../errors/halt.js";
import { checkStringLength, encodeInto, type Text } from "../scan/utf8.js";
import { TEXT_SIZE_LIMIT } from "../support/limits.js";
import { escapeLoneSurrogates } from "../support/surrogates.js";
import { Splices } from "./splices.js";

/** How many pieces of a string are joined at a time. A piece takes more memory than a few characters do. */
const PIECES_PER_CHUNK = 4096;

/**
 * A text and the changes of one edit. The two are put together only on request, so that `bytes` can write straight into
 * the array that it gives away. That saves a copy of the document.
 */
export class Revision {
  private readonly splices: Splices;
  private length: number;

  /** Nobody may change `base` or `splices` afterwards. */
  constructor(
    private readonly base: Text,
    splices = new Splices(),
  ) {
    this.splices = splices.sorted();
    const isString = typeof base === "string";
    this.length = base.length;
    splices.forEach(({ start, end, insert }) => {
      this.length += (isString ? insert.length : utf8Length(insert)) - (end - start);
    });
    if (isString) checkStringLength(this.length);
    else checkTextSize(this.length);
  }

  /** The changed text, in the form that the original had. It is only to be read. */
  text(): Text {
    const { base, splices } = this;
    if (splices.length === 0) return base;
    return typeof base === "string" ? splicedString(base, splices) : this.bytes();
  }

  /** The changed text, in a new buffer of just its size. */
  bytes(): Uint8Array<ArrayBuffer> {
    const { base, splices, length } = this;
    return typeof base === "string" ? exactUtf8(splicedString(base, splices)) : splicedBytes(base, splices, length);
  }
}

function splicedString(text: string, splices: Splices): string {
  const chunks: string[] = [];
  let pieces: string[] = [];
  let from = 0;
  splices.forEach(({ start, end, insert }) => {
    if (pieces.push(text.slice(from, start), insert) >= PIECES_PER_CHUNK) {
      chunks.push(pieces.join(""));
      pieces = [];
    }
    from = end;
  });
  chunks.push(...pieces, text.slice(from));
  return chunks.join("");
}

function splicedBytes(text: Uint8Array, splices: Splices, length: number): Uint8Array<ArrayBuffer> {
  const result = new Uint8Array(length);
  let from = 0;
  let to = 0;
  splices.forEach(({ start, end, insert }) => {
    result.set(text.subarray(from, start), to);
    to += start - from;
    if (insert !== "") to += encodeInto(insert, result.subarray(to));
    from = end;
  });
  result.set(text.subarray(from), to);
  return result;
}

function exactUtf8(json: string): Uint8Array<ArrayBuffer> {
  const text = escapeLoneSurrogates(json);
  const length = utf8Length(text);
  checkTextSize(length);
  const bytes = new Uint8Array(length);
  encodeInto(text, bytes);
  return bytes;
}

function checkTextSize(length: number): void {
  if (length >= TEXT_SIZE_LIMIT) throw new Halt("limit", "the text is 2 GiB or more");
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
