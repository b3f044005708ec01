import { stepsIn } from "../input/access.js";
import type { Chooser } from "../nodes/node.js";
import { isArray } from "../support/values.js";

/** A slice of up to this many items at either end becomes their indexes, so that no other item is built. */
const MAX_LISTED = 64;

export const WILDCARD: Chooser = {
  readers: [],
  rootReaders: [],
  needsContent: false,
  choose: (value) => stepsIn(value) ?? [],
};

export function slice(start: number | undefined, end: number | undefined, step = 1): Chooser | number[] {
  const from = start ?? 0;
  const isAtStart = from >= 0 && end !== undefined && end >= 0 && step > 0;
  const isAtEnd = from < 0 && (end ?? -1) < 0 && step === 1;
  if ((isAtStart || isAtEnd) && ((end ?? 0) - from) / step <= MAX_LISTED) return range(from, end ?? 0, step);
  return { ...WILDCARD, choose: (value) => (isArray(value) ? indexesOf(value.length, start, end, step) : []) };
}

function indexesOf(length: number, start: number | undefined, end: number | undefined, step: number): number[] {
  const [lowest, highest] = step > 0 ? [0, length] : [-1, length - 1];
  const clamp = (index: number) => Math.min(Math.max(index < 0 ? length + index : index, lowest), highest);
  const [first, last] = step > 0 ? [lowest, highest] : [highest, lowest];
  return range(start === undefined ? first : clamp(start), end === undefined ? last : clamp(end), step);
}

function range(from: number, to: number, step: number): number[] {
  const indexes: number[] = [];
  for (let index = from; (to - index) * step > 0; index += step) indexes.push(index);
  return indexes;
}
