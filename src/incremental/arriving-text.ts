import { asString, type Text } from "../scan/utf8.js";
import { overMaxBytes } from "../streams/stream-builder.js";
import { StreamBuffer } from "../streams/stream-buffer.js";
import { Transcoder } from "../streams/transcoder.js";
import { Arrivals, type OpenValue } from "./arrivals.js";

const LAST_ASCII = 0x7f;

/** Holds all of a text that has come so far, and has checked it. Its offsets count bytes of UTF-8. */
export class ArrivingText {
  private readonly buffer = new StreamBuffer();
  private readonly arrivals = new Arrivals(this.buffer);
  private readonly transcoder = new Transcoder(() => this.arrivals.scanner.endPosition());
  private isEmpty = true;
  private lastChunk: Text = "";
  private lastChunkStart = 0;

  constructor(private readonly maxBytes: number) {}

  get document(): OpenValue {
    return this.arrivals.document;
  }

  /** The offset after the last whole character or escape of a string that is still open. */
  get checkedEnd(): number {
    return this.arrivals.scanner.offset(0);
  }

  /** It throws a `Halt` if the text cannot become JSON. */
  add(chunk: Text): void {
    if (chunk.length === 0) return;
    if (this.transcoder.passesUnchanged(chunk)) return this.scan(chunk);
    // The transcoder would hold a lone first byte back, to see whether it starts UTF-16 without a byte-order mark.
    const isLoneStart = this.isEmpty && typeof chunk !== "string" && chunk.length === 1 && chunk[0] <= LAST_ASCII;
    this.isEmpty = false;
    for (const text of this.transcoder.push(isLoneStart ? String.fromCharCode(chunk[0]) : chunk)) this.scan(text);
  }

  /** The whole text. It throws a `Halt` if that is cut off. */
  finish(): Text {
    for (const text of this.transcoder.finish()) this.scan(text);
    this.arrivals.scanner.write(this.buffer.bytes(this.buffer.end, this.buffer.end), true);
    return this.slice(0, this.buffer.end);
  }

  slice(start: number, end: number): Text {
    return this.buffer.slice(start, end);
  }

  /** The same as a string. That is often just the last chunk, which then need not be decoded again. */
  stringAt(start: number, end: number): string {
    return asString(
      start === this.lastChunkStart && end === this.buffer.end && typeof this.lastChunk === "string"
        ? this.lastChunk
        : this.slice(start, end),
    );
  }

  /** The finished container from `start` to `end`, as it was before its closing bracket. */
  reopen(start: number, end: number): OpenValue | undefined {
    const arrivals = new Arrivals(this.buffer, start);
    arrivals.scanner.write(this.buffer.bytes(start, end), true);
    return arrivals.lastClosed;
  }

  private scan(text: Text): void {
    const { buffer, maxBytes } = this;
    const start = buffer.end;
    // A string has at least a byte for each unit, so a huge chunk is refused before it is copied.
    if (start + text.length <= maxBytes) buffer.append(text);
    if (Math.max(start + text.length, buffer.end) > maxBytes) throw overMaxBytes("the text", maxBytes);
    this.lastChunk = text;
    this.lastChunkStart = start;
    this.arrivals.scanner.write(buffer.bytes(start, buffer.end), false);
  }
}
