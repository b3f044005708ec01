import { words } from "../scan/window.js";

const BYTES_PER_WORD = 4;
/** A longer key is kept as a string. */
export const LONGEST_STACKED_KEY = 64;

/**
 * The keys of the open objects under a descent. Few of them are ever needed, so a short ASCII key is copied as bytes, and
 * no string is made for it. An entry is the key's length, and then its bytes four at a time. For any other key it is one
 * negative number, which points into `strings`. An entry is known by its index.
 */
export class KeyStack {
  /** Where the next entry goes. */
  top = 0;
  private entries = new Int32Array(256);
  private readonly strings: string[] = [];

  /** Adds the key that the window has from `start` to `end`. */
  pushBytes(start: number, end: number): void {
    const entries = this.withRoom();
    let { top } = this;
    entries[top++] = end - start;
    let at = start;
    for (; at + BYTES_PER_WORD <= end; at += BYTES_PER_WORD) entries[top++] = words.getInt32(at, true);
    entries[top++] = words.getInt32(at, true) & ((1 << (8 * (end - at))) - 1);
    this.top = top;
  }

  pushString(key: string): void {
    this.withRoom()[this.top++] = -this.strings.push(key);
  }

  /** How many of the entries are strings. */
  get stringCount(): number {
    return this.strings.length;
  }

  /** Goes back to an earlier `top` and `stringCount`. */
  popTo(top: number, stringCount: number): void {
    this.top = top;
    if (this.strings.length > stringCount) this.strings.length = stringCount;
  }

  next(entry: number): number {
    const length = this.entries[entry];
    return length < 0 ? entry + 1 : entry + 2 + (length >> 2);
  }

  keyAt(entry: number): string {
    const { entries } = this;
    const length = entries[entry];
    if (length < 0) return this.strings[-length - 1];
    const codes = new Array<number>(length);
    for (let at = 0; at < length; at++) codes[at] = (entries[entry + 1 + (at >> 2)] >> (8 * (at & 3))) & 0xff;
    return String.fromCharCode(...codes);
  }

  /** A hash whose high bits are well mixed. A key that is kept as a string has none. */
  hashAt(entry: number): number | undefined {
    if (this.entries[entry] < 0) return undefined;
    let hash = 0;
    for (const end = this.next(entry); entry < end; entry++) hash = Math.imul(hash ^ this.entries[entry], 0x9e3779b1);
    return hash;
  }

  /** Whether another entry from `first` on has the key of `entry`. */
  hasTwin(entry: number, first: number): boolean {
    const { entries, top } = this;
    const length = entries[entry];
    for (let other = first; other < top; other = this.next(other)) {
      const mayBeEqual = entries[other] === length || (entries[other] | length) < 0;
      if (mayBeEqual && other !== entry && this.areEqual(entry, other)) return true;
    }
    return false;
  }

  private areEqual(a: number, b: number): boolean {
    const { entries } = this;
    if (entries[a] < 0 || entries[b] < 0) return this.keyAt(a) === this.keyAt(b);
    for (const end = this.next(a); a < end; a++, b++) if (entries[a] !== entries[b]) return false;
    return true;
  }

  private withRoom(): Int32Array {
    const { entries } = this;
    if (this.top + LONGEST_STACKED_KEY > entries.length)
      (this.entries = new Int32Array(2 * entries.length)).set(entries);
    return this.entries;
  }
}
