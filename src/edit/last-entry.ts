import { Byte } from "../scan/grammar.js";
import { Scanner, type Listener } from "../scan/scanner.js";
import { sliceText, type Text } from "../scan/utf8.js";
import type { Extent } from "./place.js";
import { unitAt } from "./white-space.js";

/** The last member or item of a container, if it has any. The scan for a query may have skipped it. */
export function lastEntryOf(text: Text, container: Extent): Extent | undefined {
  const finder = new LastEntryFinder();
  finder.scanner.write(sliceText(text, container.start, container.end), true);
  if (finder.end === 0) return undefined;
  const entryStart = unitAt(text, container.start) === Byte.OpenBrace ? finder.keyStart : finder.start;
  return {
    entryStart: container.start + entryStart,
    start: container.start + finder.start,
    end: container.start + finder.end,
  };
}

class LastEntryFinder implements Listener {
  readonly scanner = new Scanner(this);
  keyStart = 0;
  start = 0;
  end = 0;

  onKey(): boolean {
    this.keyStart = this.scanner.tokenOffset();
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
