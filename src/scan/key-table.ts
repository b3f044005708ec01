import { Byte, Token } from "./grammar.js";
import { toUtf8 } from "./utf8.js";
import { bytes, words } from "./window.js";

export interface KeyEntry<T> {
  readonly key: string;
  readonly value: T;
  /** The key's UTF-8: its length, and its bytes four at a time, with zeros to fill the last word. */
  readonly length: number;
  readonly spelling: readonly number[];
  readonly next: KeyEntry<T> | undefined;
}

/** The longest way to write one UTF-16 unit: `\u0061`. */
const LONGEST_ESCAPE = 6;
const QUOTES = 2;
const FNV_PRIME = 0x100_0193;

/** The bit in `Scanner.keyLengths` for a key of this many bytes. */
export function lengthBit(length: number): number {
  return 1 << (length + QUOTES);
}

/** Finds a key from its bytes in the window, so that no string is made for the many keys that are not wanted. */
export class KeyTable<T> {
  /** The kinds of token that `find` cannot compare by bytes. Such a key is looked up as a string instead. */
  readonly blindTo: Token = Token.Escaped | Token.Split;
  /** The longest that any of these keys can be in the text, with every character escaped. */
  readonly longestSource: number = QUOTES;
  /** The value of `Scanner.keyLengths` for these keys. */
  readonly lengths: number = 0;
  readonly byKey = new Map<string, KeyEntry<T>>();
  private readonly buckets: (KeyEntry<T> | undefined)[];

  constructor(
    values: ReadonlyMap<string, T>,
    /** For the keys that are wanted in any letter case, by their folded form. Each has one spelling in `values` too. */
    readonly anyCase?: ReadonlyMap<string, T>,
  ) {
    this.buckets = new Array<undefined>(4 << (32 - Math.clz32(values.size)));
    for (const [key, value] of values) {
      const utf8 = utf8Of(key);
      const { length } = utf8;
      const bucket = this.bucketFor(utf8, 0, length);
      const entry = { key, value, length, spelling: toWords(utf8), next: this.buckets[bucket] };
      this.byKey.set(key, (this.buckets[bucket] = entry));
      // A key that is not ASCII may have a spelling that is, as the Kelvin sign has.
      this.lengths |= lengthBit(length) | (anyCase ? lengthBit(key.length) : 0);
      this.longestSource = Math.max(this.longestSource, key.length * LONGEST_ESCAPE + QUOTES);
      // A lone surrogate and U+FFFD look alike in the window.
      if (length > key.length && /[\p{Cs}\ufffd]/u.test(key)) this.blindTo |= Token.Wide;
    }
  }

  /** The entry whose key the window spells, without escapes, from `start` to `end`. */
  find(start: number, end: number): KeyEntry<T> | undefined {
    const length = end - start;
    if ((this.lengths & lengthBit(length)) === 0) return undefined;
    let entry = this.buckets[this.bucketFor(bytes, start, end)];
    while (entry !== undefined && (entry.length !== length || !spells(entry.spelling, start, length)))
      entry = entry.next;
    return entry;
  }

  private bucketFor(utf8: Uint8Array, start: number, end: number): number {
    return fnv1a(utf8, start, end) & (this.buckets.length - 1);
  }
}

function fnv1a(utf8: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ utf8[at], FNV_PRIME);
  return hash ^ (hash >>> 15);
}

function utf8Of(key: string): Uint8Array {
  const utf8 = new Uint8Array(key.length);
  for (let index = 0; index < key.length; index++) {
    const unit = key.charCodeAt(index);
    if (unit >= Byte.FirstNonAscii) return toUtf8(key);
    utf8[index] = unit;
  }
  return utf8;
}

function toWords(utf8: Uint8Array): number[] {
  const spelling = [0];
  utf8.forEach((byte, index) => {
    spelling[index >> 2] |= byte << (8 * (index & 3));
    if ((index & 3) === 3) spelling.push(0);
  });
  return spelling;
}

function spells(spelling: readonly number[], start: number, length: number): boolean {
  const last = length >> 2;
  for (let index = 0; index < last; index++) {
    if (spelling[index] !== words.getInt32(start + 4 * index, true)) return false;
  }
  const rest = (1 << (8 * (length & 3))) - 1;
  return spelling[last] === (words.getInt32(start + 4 * last, true) & rest);
}
