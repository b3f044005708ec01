import type { Issue, Position } from "../errors/issue.js";
import type { Node } from "../nodes/node.js";
import { readerOf } from "../input/text-reader.js";
import { halted, runnerOf, type Runner, type Verdict } from "../decode/runner.js";
import { Byte } from "../scan/grammar.js";
import type { RecordReader } from "./records.js";
import { StreamBuilder, tooLarge } from "./stream-builder.js";
import { Tape } from "./tape.js";

/** A line up to this long is decoded in memory, which is faster and explains more. A longer one is not held. */
const LONGEST_HELD_LINE = 0x10_0000;

/** A stream whose records are JSON Lines. */
export class LineReader implements RecordReader {
  readonly tape = new Tape();
  private readonly runner: Runner;
  private ended = false;

  // The current line.
  private number = 1;
  private start = 0;
  /** How far it is known to have no line feed. */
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
    const { tape } = this;
    while (this.searched <= tape.end) {
      const lineFeed = tape.findLineFeed(this.searched);
      const complete = lineFeed >= 0 || this.ended;
      const end = lineFeed < 0 ? tape.end : lineFeed;
      const { number } = this;
      const verdict = this.read(end, complete);
      if (complete) this.startLine(end + 1);
      else tape.release(this.neededFrom(end));
      if (verdict) return verdict.ok ? verdict : onLine(verdict.issues(), number);
      if (!complete) break;
    }
    return undefined;
  }

  /** Takes in the current line up to the offset `end`. */
  private read(end: number, complete: boolean): Verdict | undefined {
    const { tape, start, maxBytes } = this;
    this.blank &&= tape.isBlank(this.searched, end);
    this.searched = end;
    if (this.refused) return undefined;
    if (!this.blank && this.lengthUpTo(end) > maxBytes) {
      this.refused = true;
      this.long = undefined;
      return halted(tooLarge("the line", maxBytes));
    }
    if (end - start > LONGEST_HELD_LINE) (this.long ??= new LongLine(this.node, tape, start)).advance(end, complete);
    if (!complete || this.blank) return undefined;
    return this.long?.verdict ?? this.runner.onText(tape.slice(start, end));
  }

  private neededFrom(end: number): number {
    if (this.refused) return end;
    // The last byte stays for `lengthUpTo`.
    return this.long ? Math.min(this.long.neededFrom(end), end - 1) : this.start;
  }

  /** The CR of a CRLF does not count. */
  private lengthUpTo(end: number): number {
    return end - this.start - Number(this.tape.at(end - 1) === Byte.Return);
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

/** A line that is scanned as it comes. A fault waits for the line's end, since the line may turn out too long. */
class LongLine {
  verdict: Verdict | undefined;
  private builder: StreamBuilder | undefined;

  constructor(
    private readonly node: Node,
    private readonly tape: Tape,
    private readonly start: number,
  ) {}

  advance(end: number, complete: boolean): void {
    if (this.verdict) return;
    try {
      this.builder ??= new StreamBuilder(readerOf(this.node).selection, this.tape, Infinity, this.start);
      this.builder.advance(end, complete);
    } catch (thrown) {
      this.verdict = halted(thrown);
      return;
    }
    if (complete) this.verdict = runnerOf(this.node).onInput(this.builder.result, true);
  }

  neededFrom(end: number): number {
    return this.verdict ? end : (this.builder as StreamBuilder).neededFrom();
  }
}

function onLine(issues: Issue[], line: number): Verdict {
  const setLine = (issue: Issue) => {
    issue.line = line;
    issue.alternatives?.flat().forEach(setLine);
  };
  issues.forEach(setLine);
  return { ok: false, issues: () => issues };
}
