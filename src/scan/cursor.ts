import type { Position } from "../errors/issue.js";
import { Byte, Token } from "./grammar.js";
import { escapeLength, sequenceLength, skipIndentation, skipPlainText } from "./tokens.js";
import { bytes } from "./window.js";

/**
 * Turns an index in the window into an offset, a line and a column of the whole text. It counts lines and wide
 * characters while it skips white space and strings.
 * The scanner "marks" each token that its listener will hear of, so that the listener can read it afterwards.
 */
export class Cursor {
  /** Whether the source is a string, whose offsets count UTF-16 units and not bytes. */
  fromString = false;
  /** Where the marked token starts in the window. It means nothing if the token started in an earlier window. */
  tokenStart = 0;
  token = Token.Plain;
  /** How many spaces of indentation were skipped. */
  indentation = 0;

  private tokenSurplus = 0;
  private splitTokenOffset = 0;
  /** Where the window starts in the source. */
  windowOffset = 0;
  line = 1;
  /** How many code points of the current line were in earlier windows. */
  private earlierColumns = 0;
  // The counts below start anew with each window, so they stay small integers, which V8 handles fastest.
  lineStart = -1;
  continuationBytes = 0;
  /** For a string source: how many more bytes this window has had than the string has UTF-16 units. */
  surplus = 0;

  /** The offset in the source of the index `at`, which must be where the scanner is now. */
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

  /** Takes over what another cursor has counted in the same window. */
  copyCounts(other: Cursor): void {
    this.line = other.line;
    this.lineStart = other.lineStart;
    this.continuationBytes = other.continuationBytes;
    this.indentation = other.indentation;
  }

  mark(at: number): void {
    this.tokenStart = at;
    this.tokenSurplus = this.surplus;
    this.token = Token.Plain;
  }

  /** Prepares for the next window, which will start with what is now at the index `at`. */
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

  /** Returns the index of the closing quote, or of the first byte that is not allowed in a string. */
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
