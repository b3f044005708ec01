import { encode } from "./utf8.js";
import { bytes } from "./window.js";

export interface KeyEntry<T> {
  readonly key: string;
  readonly value: T;
  /** The key's UTF-8, a character per byte. */
  readonly spelling: string;
  readonly next: KeyEntry<T> | undefined;
}

/** The longest way to write one UTF-16 unit: `\u0061`. */
const LONGEST_ESCAPE = 6;
const QUOTES = 2;

function hash(length: number, first: number, last: number): number {
  return length * 31 + first * 7 + last;
}

/** Finds a key from its bytes in the window, so that no string is made for the many keys that are not wanted. */
export class KeyTable<T> {
  /** False if a key has a lone surrogate or U+FFFD, which look alike in the window. */
  readonly findsByBytes: boolean = true;
  /** A key whose source text is longer than this is none of these, however it is escaped. */
  readonly longestSource: number = QUOTES;
  private readonly buckets: (KeyEntry<T> | undefined)[] = [];
  private readonly mask: number;

  constructor(readonly byKey: ReadonlyMap<string, T>) {
    this.mask = (4 << (32 - Math.clz32(byKey.size))) - 1;
    for (let index = 0; index <= this.mask; index++) this.buckets.push(undefined);
    for (const [key, value] of byKey) {
      let spelling = key;
      if (/[^ -~]/.test(key)) {
        spelling = Array.from(encode(key), (byte) => String.fromCharCode(byte)).join("");
        if (/[\p{Cs}\ufffd]/u.test(key)) this.findsByBytes = false;
      }
      const { length } = spelling;
      const bucket = length && hash(length, spelling.charCodeAt(0), spelling.charCodeAt(length - 1)) & this.mask;
      this.buckets[bucket] = { key, value, spelling, next: this.buckets[bucket] };
      this.longestSource = Math.max(this.longestSource, key.length * LONGEST_ESCAPE + QUOTES);
    }
  }

  /** The entry whose key the window spells, without escapes, from `start` to `end`. */
  find(start: number, end: number): KeyEntry<T> | undefined {
    const length = end - start;
    let entry = this.buckets[length && hash(length, bytes[start], bytes[end - 1]) & this.mask];
    while (entry !== undefined && !spells(entry.spelling, start, length)) entry = entry.next;
    return entry;
  }
}

function spells(spelling: string, start: number, length: number): boolean {
  if (spelling.length !== length) return false;
  for (let index = 0; index < length; index++) {
    if (spelling.charCodeAt(index) !== bytes[start + index]) return false;
  }
  return true;
}
