const OMITTED = Symbol("omitted");

/**
 * The scanner leaves out the middle of an array of which only the ends are read.
 * Indexes from either end still find their items; only the length differs from the text's.
 * An array that is only searched has holes instead, and ends at its last kept item.
 */
type PartialArray = unknown[] & { [OMITTED]?: number };

/** The length that the array has in the input. */
export function lengthOf(array: PartialArray): number {
  return array.length + (array[OMITTED] ?? 0);
}

/** The latest items of an array that is read from its end, in a ring. */
export class Tail {
  private readonly items: unknown[] = [];
  private readonly sizes: number[] = [];
  private next = 0;

  constructor(private readonly length: number) {}

  /** Returns the size of the item that had to make room. */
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

/** Completes an array of `count` items, whose selected ones before `head` are in place. */
export function joinEnds(array: PartialArray, count: number, head: number, tail: Tail | undefined): void {
  const headLength = Math.min(count, head);
  if (array.length !== headLength) array.length = headLength;
  if (tail !== undefined) for (const item of tail.inOrder()) array.push(item);
  setLength(array, count);
}

export function setLength(array: PartialArray, count: number): void {
  if (count > array.length) array[OMITTED] = count - array.length;
}
