import type { Position } from "../errors/issue.js";
import { Byte } from "./grammar.js";
import { escapeLength, sequenceLength, skipIndentation, skipPlainText } from "./tokens.js";
import { bytes } from "./window.js";

/**
 * Knows where in the whole text an index of the window is. It counts lines and wide characters while it
 * skips white space and strings, so that no second pass is needed.
 */
export class Cursor {
  /** Whether the source is a string, whose offsets count UTF-16 units and not bytes. */
  fromString = false;
  /** Where the marked token starts in the window, or -1 if it started in an earlier one. */
  tokenStart = -1;
  /** Where the marked token starts in the source. */
  tokenOffset = 0;
  /** Whether the marked token has an escape. */
  escaped = false;
  /** Whether the marked token has a character that is not ASCII. */
  wide = false;

  private windowOffset = 0;
  private line = 1;
  /** The code points of this line that earlier windows held. */
  private earlierColumns = 0;
  // The other counts start anew with each window, and so stay small integers.
  private lineStart = -1;
  private continuationBytes = 0;
  private surrogatePairs = 0;

  /** The source's offset for the index that the scanner has reached. */
  offset(at: number): number {
    return this.windowOffset + (this.fromString ? at - this.continuationBytes + this.surrogatePairs : at);
  }

  position(at: number): Position {
    const column = at - this.continuationBytes + (this.lineStart < 0 ? this.earlierColumns : -this.lineStart);
    return { line: this.line, column: column + 1 };
  }

  mark(at: number): void {
    this.tokenStart = at;
    this.tokenOffset = this.offset(at);
    this.escaped = this.wide = false;
  }

  /** Makes the index `at` the start of the next window. */
  slide(at: number): void {
    this.windowOffset = this.offset(at);
    this.earlierColumns = this.position(at).column - 1;
    this.lineStart = this.tokenStart = -1;
    this.continuationBytes = this.surrogatePairs = 0;
  }

  skipSpace(at: number): number {
    for (;;) {
      const byte = bytes[at];
      if (byte > Byte.Space) return at;
      if (byte === Byte.LineFeed) {
        this.line++;
        this.lineStart = at + 1 - this.continuationBytes;
        at = skipIndentation(at + 1);
      } else if (byte === Byte.Space || byte === Byte.Tab || byte === Byte.Return) {
        at++;
      } else {
        return at;
      }
    }
  }

  /** Stops at the closing quote, or at the first byte that cannot go on the string. */
  skipString(at: number): number {
    at = skipPlainText(at);
    return bytes[at] === Byte.Quote ? at : this.skipMixedText(at);
  }

  private skipMixedText(at: number): number {
    for (;;) {
      const byte = bytes[at];
      if (byte >= Byte.FirstNonAscii) {
        const length = sequenceLength(at);
        if (length === 0) return at;
        this.wide = true;
        this.continuationBytes += length - 1;
        if (length === 4) this.surrogatePairs++;
        at += length;
      } else if (byte === Byte.Backslash) {
        const length = escapeLength(at);
        if (length === 0) return at;
        this.escaped = true;
        at += length;
      } else if (byte === Byte.Quote || byte < Byte.Space) {
        return at;
      } else {
        at = skipPlainText(at);
      }
    }
  }
}
