import type { Position } from "../errors/issue.js";
import { Byte, Token } from "./grammar.js";
import { escapeLength, sequenceLength, skipIndentation, skipPlainText } from "./tokens.js";
import { bytes } from "./window.js";

/**
 * Knows where in the whole text an index of the window is. It counts lines and wide characters while it
 * skips white space and strings, so that no second pass is needed.
 */
export class Cursor {
  /** Whether the source is a string, whose offsets count UTF-16 units and not bytes. */
  fromString = false;
  /** Where the marked token starts in the window, unless it is split. */
  tokenStart = 0;
  token = Token.Plain;
  /** How many spaces of indentation were skipped. */
  indentation = 0;

  private tokenSurplus = 0;
  private splitTokenOffset = 0;
  private windowOffset = 0;
  private line = 1;
  /** The code points of this line that earlier windows held. */
  private earlierColumns = 0;
  // The other counts start anew with each window, and so stay small integers.
  private lineStart = -1;
  private continuationBytes = 0;
  /** How many more bytes the window has had than the source units. */
  private surplus = 0;

  /** For text that starts at `offset` of its source. */
  startAt(offset: number): void {
    this.windowOffset = offset;
  }

  /** The source's offset for the index that the scanner has reached. */
  offset(at: number): number {
    return this.windowOffset + (at - this.surplus);
  }

  /** Where the marked token starts in the source. */
  tokenOffset(): number {
    return this.token & Token.Split ? this.splitTokenOffset : this.windowOffset + (this.tokenStart - this.tokenSurplus);
  }

  position(at: number): Position {
    const column = at - this.continuationBytes + (this.lineStart < 0 ? this.earlierColumns : -this.lineStart);
    return { line: this.line, column: column + 1 };
  }

  mark(at: number): void {
    this.tokenStart = at;
    this.tokenSurplus = this.surplus;
    this.token = Token.Plain;
  }

  /** Makes the index `at` the start of the next window. */
  slide(at: number): void {
    this.splitTokenOffset = this.tokenOffset();
    this.windowOffset = this.offset(at);
    this.earlierColumns = this.position(at).column - 1;
    this.token |= Token.Split;
    this.lineStart = -1;
    this.continuationBytes = this.surplus = 0;
  }

  skipSpace(at: number): number {
    for (;;) {
      const byte = bytes[at];
      if (byte > Byte.Space) return at;
      if (byte === Byte.LineFeed) {
        this.line++;
        const start = at + 1;
        at = skipIndentation(start);
        this.lineStart = start - this.continuationBytes;
        this.indentation += at - start;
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
        const after = this.skipWideText(at);
        if (after === at) return at;
        at = after;
      } else if (byte === Byte.Backslash) {
        const length = escapeLength(at);
        if (length === 0) return at;
        this.token |= Token.Escaped;
        at += length;
      } else if (byte === Byte.Quote || byte < Byte.Space) {
        return at;
      } else {
        at = skipPlainText(at);
      }
    }
  }

  private skipWideText(start: number): number {
    let at = start;
    let characters = 0;
    let surrogatePairs = 0;
    for (let length = sequenceLength(at); length !== 0; length = sequenceLength(at)) {
      at += length;
      characters++;
      if (length === 4) surrogatePairs++;
    }
    this.token |= Token.Wide;
    this.continuationBytes += at - start - characters;
    if (this.fromString) this.surplus += at - start - characters - surrogatePairs;
    return at;
  }
}
