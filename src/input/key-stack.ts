import { words } from "../scan/window.js";

const BYTES_PER_WORD = 4;
/** A longer key is kept as a string. */
export const LONGEST_STACKED_KEY = 64;

/**
 * The keys of the open objects under a descent. Few of them are ever needed, so a short ASCII key is copied as bytes, and
 * no string is made for it. Its entry is its length, and then its bytes four at a time. The entry of any other key is
 * its string. So "id" and "é" take three slots: `2, 0x6469, "é"`. An entry is known by the index of its first slot.
 */
export class KeyStack {
  /** Where the next entry goes. */
  top = 0;
  readonly slots: (number | string)[] = [];
  /** All strings are in the slots before this index. */
  private stringsEnd = 0;

  /** Adds the key that the window has from `start` to `end`. */
  pushBytes(start: number, end: number): void {
    const { slots } = this;
    let { top } = this;
    slots[top++] = end - start;
    let at = start;
    for (; at + BYTES_PER_WORD <= end; at += BYTES_PER_WORD) slots[top++] = words.getInt32(at, true);
    slots[top++] = words.getInt32(at, true) & ((1 << (8 * (end - at))) - 1);
    this.top = top;
  }

  pushString(key: string): void {
    this.slots[this.top] = key;
    this.stringsEnd = ++this.top;
  }

  /** Goes back to an earlier `top`. Cutting the array is slow, so it is done only to let go of strings. */
  popTo(top: number): void {
    this.top = top;
    if (this.stringsEnd > top) this.stringsEnd = this.slots.length = top;
  }

  next(entry: number): number {
    const head = this.slots[entry];
    return typeof head === "string" ? entry + 1 : entry + 2 + (head >> 2);
  }

  keyAt(entry: number): string {
    const { slots } = this;
    const head = slots[entry];
    if (typeof head === "string") return head;
    const codes = new Array<number>(head);
    for (let at = 0; at < head; at++) codes[at] = ((slots[entry + 1 + (at >> 2)] as number) >> (8 * (at & 3))) & 0xff;
    return String.fromCharCode(...codes);
  }

  /** Whether another entry from `first` on has the key of `entry`. */
  hasTwin(entry: number, first: number): boolean {
    for (let other = first; other < this.top; other = this.next(other)) {
      if (other !== entry && this.areEqual(entry, other)) return true;
    }
    return false;
  }

  private areEqual(a: number, b: number): boolean {
    const { slots } = this;
    // A key may be here once as bytes, and once as a string because it had an escape.
    if (slots[a] !== slots[b]) return typeof slots[a] !== typeof slots[b] && this.keyAt(a) === this.keyAt(b);
    for (const end = this.next(a); a < end; a++, b++) if (slots[a] !== slots[b]) return false;
    return true;
  }
}
