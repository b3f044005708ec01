import { Byte } from "../scan/grammar.js";
import type { Source } from "../scan/read-token.js";
import { asString, encodeInto, toUtf8, type Text } from "../scan/utf8.js";

/**
 * The text of a record up to this long is held until it is decoded, so that its issues get a line, a column and a
 * suggestion.
 */
export const LONGEST_HELD_RECORD = 0x10_0000;

const SMALLEST_CAPACITY = 0x400;
/** Storage up to this size is kept when the buffer empties, so that it need not grow again for each record. */
const RESTING_CAPACITY = 0x30_0000;
/** The length of U+FFFD in UTF-8. */
const REPLACEMENT_LENGTH = 3;

/** For a string of up to this length, a buffer of its own would cost more than its characters. */
const SHORT_CHUNK = 256;
const MOST_BYTES_PER_UNIT = 3;
const LONE_SURROGATE = /\p{Cs}/u;

interface LoneSurrogate {
  offset: number;
  unit: string;
}

/** Holds the part of a stream that is still needed, as UTF-8. All offsets count from the start of the stream. */
export class StreamBuffer implements Source {
  /** The offset after the last byte. */
  end = 0;
  private start = 0;
  private storage = new Uint8Array(0);
  /** The lone surrogates of string chunks, in order. UTF-8 cannot encode them, so the storage has U+FFFD for each. */
  private surrogates: LoneSurrogate[] = [];

  append(text: Text): void {
    if (typeof text !== "string") return this.appendBytes(text);
    if (text.length <= SHORT_CHUNK && this.appendAscii(text)) return;
    if (!LONE_SURROGATE.test(text)) return this.appendString(text);
    let from = 0;
    for (const { 0: unit, index } of text.matchAll(/\p{Cs}/gu)) {
      this.appendString(text.slice(from, index));
      this.surrogates.push({ offset: this.end, unit });
      from = index;
    }
    this.appendString(text.slice(from));
  }

  /** It gives up at a character that is not ASCII. */
  private appendAscii(text: string): boolean {
    const at = this.reserve(text.length);
    const { storage } = this;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (unit >= Byte.FirstNonAscii) return false;
      storage[at + index] = unit;
    }
    this.end += text.length;
    return true;
  }

  private appendString(text: string): void {
    if (text.length > SHORT_CHUNK) return this.appendBytes(toUtf8(text));
    const at = this.reserve(MOST_BYTES_PER_UNIT * text.length);
    this.end += encodeInto(text, this.storage.subarray(at));
  }

  private appendBytes(bytes: Uint8Array): void {
    const at = this.reserve(bytes.length);
    this.storage.set(bytes, at);
    this.end += bytes.length;
  }

  /** Makes room for so many more bytes, and returns the index in the storage at which they start. */
  private reserve(length: number): number {
    const held = this.end - this.start;
    // The storage doubles, so that a value that spans many chunks is copied only a few times.
    if (held + length > this.storage.length) this.moveTo(Math.max(held + length, 2 * held), this.start);
    return held;
  }

  /** Forgets everything before `offset`. */
  release(offset: number): void {
    if (offset === this.start) return;
    const held = this.end - offset;
    if (this.storage.length > Math.max(RESTING_CAPACITY, 4 * held)) this.moveTo(2 * held, offset);
    else this.storage.copyWithin(0, offset - this.start, this.end - this.start);
    this.start = offset;
    this.surrogates = this.surrogates.slice(this.firstSurrogateFrom(offset));
  }

  private moveTo(capacity: number, from: number): void {
    const larger = new Uint8Array(Math.max(capacity, SMALLEST_CAPACITY));
    larger.set(this.bytes(from, this.end));
    this.storage = larger;
  }

  bytes(start: number, end: number): Uint8Array {
    return this.storage.subarray(start - this.start, end - this.start);
  }

  at(offset: number): number {
    return this.storage[offset - this.start];
  }

  /** The offset of the first line feed from `offset` on, or -1. */
  findLineFeed(offset: number): number {
    const index = this.bytes(offset, this.end).indexOf(Byte.LineFeed);
    return index < 0 ? -1 : offset + index;
  }

  isBlank(start: number, end: number): boolean {
    for (let at = start - this.start; at < end - this.start; at++) {
      const byte = this.storage[at];
      if (byte !== Byte.Space && byte !== Byte.Tab && byte !== Byte.Return) return false;
    }
    return true;
  }

  slice(start: number, end: number): Text {
    const { surrogates } = this;
    let index = this.firstSurrogateFrom(start);
    if (index === surrogates.length || surrogates[index].offset >= end) return this.bytes(start, end);
    let text = "";
    for (; index < surrogates.length && surrogates[index].offset < end; index++) {
      const { offset, unit } = surrogates[index];
      text += asString(this.bytes(start, offset)) + unit;
      start = offset + REPLACEMENT_LENGTH;
    }
    return text + asString(this.bytes(start, end));
  }

  private firstSurrogateFrom(offset: number): number {
    let [low, high] = [0, this.surrogates.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.surrogates[middle].offset < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
