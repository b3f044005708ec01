/**
 * A generated reader builds an input from text, as the scanner does, but knows its selection in advance.
 * It can only say yes. On text that is broken or unusual it gives up, and the scanner starts again.
 */
import type { GeneratedReader } from "../../input/generated-reader.js";
import type { Scanner } from "../../scan/scanner.js";
import type { Selection } from "../../scan/selection.js";
import type { Text } from "../../scan/utf8.js";
import { CAPACITY, fillWindow } from "../../scan/window.js";
import { GAVE_UP, pastSpace, ReaderCursor } from "./cursor.js";
import { generateReadValue, type ReadValue } from "./generator.js";
import { prepareStrings } from "./strings.js";

export function generateReader(selection: Selection): GeneratedReader | undefined {
  const readValue = prepareStrings() ? generateReadValue(selection) : undefined;
  return readValue && new Reader(readValue);
}

class Reader implements GeneratedReader {
  wasSlow = false;

  constructor(private readonly readValue: ReadValue) {}

  readText(text: Text): unknown {
    const end = text.length > CAPACITY ? Infinity : fillWindow("", text);
    if (end > CAPACITY) return undefined;
    const cursor = new ReaderCursor();
    const input = this.read(cursor, pastSpace(cursor, 0), 0);
    return pastSpace(cursor, cursor.after) === end ? input : undefined;
  }

  readContainer(scanner: Scanner, at: number, depth: number, longest: number): unknown {
    const cursor = new ReaderCursor();
    cursor.copyCounts(scanner);
    const input = this.read(cursor, at, depth);
    if (input === undefined || cursor.after - at > longest) return undefined;
    scanner.copyCounts(cursor);
    scanner.resumeAt = cursor.after;
    return input;
  }

  private read(cursor: ReaderCursor, at: number, depth: number): unknown {
    try {
      const input = this.readValue(cursor, at, depth);
      this.wasSlow = 2 * cursor.scanned > cursor.after - at;
      return input;
    } catch (thrown) {
      if (thrown !== GAVE_UP) throw thrown;
      return undefined;
    }
  }
}
