import { Scanner, type Listener } from "../scan/scanner.js";
import { sliceText, type Text } from "../scan/utf8.js";
import type { Outline } from "./place.js";
import { spaceEnd } from "./punctuation.js";

/**
 * The value of a container's last member or item, if it has any. Only the entries after the last built one are scanned.
 * No match lies in those, so an edit that adds at many levels does not scan the inner levels again for each outer one.
 */
export function lastEntryOf(text: Text, { start, end, lastBuilt }: Outline): Outline | undefined {
  const next = spaceEnd(text, lastBuilt ? lastBuilt.end : start + 1);
  if (next === end - 1) return lastBuilt;
  // The container's opening bracket is scanned as if it stood here, in the place of the comma.
  const opening = lastBuilt ? next : start;
  const finder = new LastEntryFinder();
  finder.scanner.write(sliceText(text, start, start + 1), false);
  finder.scanner.write(sliceText(text, opening + 1, end), true);
  return { start: opening + finder.start, end: opening + finder.end, lastBuilt: undefined };
}

class LastEntryFinder implements Listener {
  readonly scanner = new Scanner(this);
  start = 0;
  end = 0;

  onKey(): boolean {
    return true;
  }

  onStart(): boolean {
    this.start = this.scanner.tokenOffset();
    return this.start === 0;
  }

  onEnd(end: number): void {
    this.end = this.scanner.offset(end);
  }

  onLeave(): void {
    // Only the container itself is entered.
  }
}
