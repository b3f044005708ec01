import type { Match, Place } from "./place.js";

/**
 * The matches that an edit has taken under a descent, where one may lie inside another. They are known by their offsets,
 * since a shelved value is a new place each time that it is read.
 */
export class Taken {
  /** A bit for each offset of the text. */
  private readonly starts: Uint8Array;

  constructor(textLength: number) {
    this.starts = new Uint8Array((textLength >> 3) + 1);
  }

  /** Takes a match, unless it lies inside one that has been taken. A query always gives a match before those inside it. */
  takes(match: Match): boolean {
    const place = match.input;
    if (!place) return !this.covers(match.parent as Match);
    if (this.covers(match)) return false;
    this.starts[place.start >> 3] |= bitOf(place.start);
    place.isTaken = true;
    return true;
  }

  /** Each place remembers the answer, so that many deep matches do not each climb to the root. */
  private covers({ input, parent }: Match): boolean {
    const place = input as Place;
    return (place.isTaken ??= this.has(place.start) || (parent !== undefined && this.covers(parent)));
  }

  private has(offset: number): boolean {
    return (this.starts[offset >> 3] & bitOf(offset)) !== 0;
  }
}

function bitOf(offset: number): number {
  return 1 << (offset & 7);
}
