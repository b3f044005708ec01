import { Scanner, type Listener } from "../scan/scanner.js";
import { sliceText, type Text } from "../scan/utf8.js";
import type { Extent } from "./place.js";

/** The value of a container's last member or item, if it has any. The scan for a query may have skipped it. */
export function lastEntryOf(text: Text, { start, end }: Extent): Extent | undefined {
  const finder = new LastEntryFinder();
  finder.scanner.write(sliceText(text, start, end), true);
  return finder.end === 0 ? undefined : { start: start + finder.start, end: start + finder.end };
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
