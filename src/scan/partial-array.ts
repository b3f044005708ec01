const OMITTED = Symbol("omitted");

/**
 * The scanner leaves out the middle of an array of which only the ends are read.
 * Indexes from either end still find their items; only the length differs from the text's.
 */
type PartialArray = unknown[] & { [OMITTED]?: number };

/** The length that the array has in the input. */
export function lengthOf(array: PartialArray): number {
  return array.length + (array[OMITTED] ?? 0);
}

/**
 * Completes an array of `count` items, of which the first `head` are in place.
 * `recent` holds the last `tail` of the others, each at its index modulo `tail`.
 */
export function joinEnds(array: PartialArray, count: number, head: number, tail: number, recent: unknown[]): void {
  const omitted = Math.max(0, count - head - tail);
  for (let index = Math.max(head, count - tail); index < count; index++) {
    array[index - omitted] = recent[index % tail];
  }
  if (array.length !== count - omitted) array.length = count - omitted;
  if (omitted > 0) array[OMITTED] = omitted;
}
