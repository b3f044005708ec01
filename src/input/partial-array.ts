const OMITTED = Symbol("omitted");

/**
 * An array of which the scanner has built only some items. For `$[0]` and `$[-1]` on `[1,2,3,4]` it is `[1, 4]`, so
 * indexes from either end still work, and `OMITTED` is 2.
 * Under a descent it has holes instead, and ends at the last item that was kept.
 */
type PartialArray = unknown[] & { [OMITTED]?: number };

/** The length that the array has in the input. */
export function lengthOf(array: PartialArray): number {
  return array.length + (array[OMITTED] ?? 0);
}

/** A ring buffer of the last few items, for an array that is read with negative indexes. */
export class LastItems {
  private readonly items: unknown[] = [];
  private readonly sizes: number[] = [];
  private next = 0;

  constructor(private readonly length: number) {}

  /** Adds an item, and returns the size of the one that it pushes out. */
  push(item: unknown, size: number): number {
    const { items, sizes, next } = this;
    const dropped = next < sizes.length ? sizes[next] : 0;
    items[next] = item;
    sizes[next] = size;
    this.next = next + 1 === this.length ? 0 : next + 1;
    return dropped;
  }

  inOrder(): unknown[] {
    return this.items.slice(this.next).concat(this.items.slice(0, this.next));
  }
}

/**
 * Finishes an array that has `count` items in the text. Its first `head` items are there already, and `tail` follows
 * them.
 */
export function joinEnds(array: PartialArray, count: number, head: number, tail: LastItems | undefined): void {
  const headLength = Math.min(count, head);
  if (array.length !== headLength) array.length = headLength;
  if (tail !== undefined) for (const item of tail.inOrder()) array.push(item);
  setLength(array, count);
}

export function setLength(array: PartialArray, count: number): void {
  if (count > array.length) array[OMITTED] = count - array.length;
}
