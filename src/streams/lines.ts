import { Halt } from "../errors/halt.js";
import type { Issue, Position } from "../errors/issue.js";
import type { Node } from "../nodes/node.js";
import { readerOf } from "../input/text-reader.js";
import { halted, runnerOf, type Runner, type Verdict } from "../decode/runner.js";
import { CUT_OFF } from "../scan/diagnose.js";
import { Byte } from "../scan/grammar.js";
import { asString } from "../scan/utf8.js";
import { Origin } from "../support/routes.js";
import { shiftPositions } from "./positions.js";
import type { RecordReader } from "./records.js";
import { StreamBuilder, overMaxBytes } from "./stream-builder.js";
import { LONGEST_HELD_RECORD, StreamBuffer } from "./stream-buffer.js";

/** A line of opening brackets only, which is how pretty-printed JSON starts. A record separator may come first. */
// eslint-disable-next-line no-control-regex
const ONLY_OPENS = /^\x1e?[ \t\r]*[[{][[{ \t\r]*$/;
const SPANS_LINES = "read an array's items with decodeItems(), or documents that span lines with decodeSequence()";

/** A stream whose records are JSON Lines. */
export class LineReader implements RecordReader {
  readonly buffer = new StreamBuffer();
  private readonly runner: Runner;
  private ended = false;
  private hadRecord = false;
  /** The line that failed last, without its line end. None if it was too long to hold, or is not UTF-8. */
  badLine: string | undefined;

  // The fields below are about the current line.
  private number = 1;
  private start = 0;
  /** The offset up to which it has been searched for a line feed. */
  private searched = 0;
  private blank = true;
  private long: LongLine | undefined;
  /** Whether it was refused for its length, so that the rest of it is dropped. */
  private refused = false;

  constructor(
    private readonly node: Node,
    private readonly maxBytes: number,
  ) {
    this.runner = runnerOf(node);
  }

  advance(last: boolean): void {
    this.ended = last;
  }

  next(): Verdict | undefined {
    const { buffer } = this;
    while (this.searched <= buffer.end) {
      const lineFeed = buffer.findLineFeed(this.searched);
      const complete = lineFeed >= 0 || this.ended;
      const end = lineFeed < 0 ? buffer.end : lineFeed;
      let verdict = this.read(end, complete);
      if (verdict?.ok === false) verdict = this.failed(verdict.issues(), end);
      if (complete) this.startLine(end + 1);
      else buffer.release(this.neededFrom(end));
      if (verdict) {
        this.hadRecord = true;
        return verdict;
      }
      if (!complete) break;
    }
    return undefined;
  }

  /** Takes in the current line up to the offset `end`. */
  private read(end: number, complete: boolean): Verdict | undefined {
    const { buffer, start, maxBytes } = this;
    this.blank &&= buffer.isBlank(this.searched, end);
    this.searched = end;
    if (this.refused) return undefined;
    if (!this.blank && this.lengthUpTo(end) > maxBytes) {
      this.refused = true;
      this.long = undefined;
      return halted(overMaxBytes("the line", maxBytes));
    }
    // A short line is decoded in one piece, which is faster. A long one is scanned as it comes, so that it need not be
    // held.
    if (end - start > LONGEST_HELD_RECORD)
      (this.long ??= new LongLine(this.node, buffer, start)).advance(end, complete);
    if (!complete || this.blank) return undefined;
    return this.long?.verdict ?? this.runner.onText(buffer.slice(start, end));
  }

  private failed(issues: Issue[], end: number): Verdict {
    const line = this.number;
    this.badLine = this.refused || this.long ? undefined : this.textUpTo(end);
    if (!this.hadRecord) {
      // This error cannot be skipped: later lines of the document might be taken for records.
      if (this.badLine !== undefined && ONLY_OPENS.test(this.badLine)) {
        const column = this.badLine.search(/[[{]/) + 1;
        throw new Halt("syntax", "a document spans lines, so this is not JSON Lines", {
          hint: SPANS_LINES,
          line,
          column,
        });
      }
      if (issues[0].message === CUT_OFF) issues[0].hint = `if it goes on in the next line, ${SPANS_LINES}`;
    }
    shiftPositions(issues, { line, column: 1 });
    return { ok: false, issues: () => issues };
  }

  private textUpTo(end: number): string | undefined {
    try {
      return asString(this.buffer.slice(this.start, this.start + this.lengthUpTo(end)));
    } catch {
      return undefined;
    }
  }

  private neededFrom(end: number): number {
    if (this.refused) return end;
    // The last byte is kept, since `lengthUpTo` looks at it.
    return this.long ? Math.min(this.long.neededFrom(end), end - 1) : this.start;
  }

  /** The CR of a CRLF does not count. */
  private lengthUpTo(end: number): number {
    return end - this.start - Number(this.buffer.at(end - 1) === Byte.Return);
  }

  private startLine(offset: number): void {
    this.number++;
    this.start = this.searched = offset;
    this.blank = true;
    this.refused = false;
    this.long = undefined;
  }

  position(): Partial<Position> {
    return { line: this.number };
  }
}

/** A line that is scanned as it comes. An error in it waits for the line's end, since "too long" takes priority. */
class LongLine {
  verdict: Verdict | undefined;
  private builder: StreamBuilder | undefined;

  constructor(
    private readonly node: Node,
    private readonly buffer: StreamBuffer,
    private readonly start: number,
  ) {}

  advance(end: number, complete: boolean): void {
    if (this.verdict) return;
    try {
      this.builder ??= new StreamBuilder(readerOf(this.node).selection, this.buffer, Infinity, this.start);
      this.builder.advance(end, complete);
    } catch (thrown) {
      this.verdict = halted(thrown);
      return;
    }
    if (complete) this.verdict = runnerOf(this.node).onInput(this.builder.result, Origin.Scanned);
  }

  neededFrom(end: number): number {
    return this.verdict ? end : (this.builder as StreamBuilder).neededFrom();
  }
}
