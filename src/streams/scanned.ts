import { DecodeError } from "../errors/decode-error.js";
import type { Position } from "../errors/issue.js";
import type { Node } from "../nodes/node.js";
import { selectionOf } from "../select/selection-builder.js";
import { runnerOf, type Runner, type Verdict } from "../decode/runner.js";
import type { Step } from "../support/values.js";
import { shiftPositions } from "./positions.js";
import { RecordBuilder } from "./record-builder.js";
import type { RecordReader } from "./records.js";
import { LONGEST_HELD_RECORD, StreamBuffer } from "./stream-buffer.js";

/** A stream whose records the scanner finds: the documents of a sequence, or the members of one container. */
export class ScannedReader implements RecordReader {
  readonly buffer = new StreamBuffer();
  protected readonly builder: RecordBuilder;
  private readonly runner: Runner;
  /** How many records have been taken from the current queue, and from the earlier ones. */
  private taken = 0;
  private takenEarlier = 0;
  /** What the scan threw. It is thrown after the records that came before it. */
  protected fault: { thrown: unknown } | undefined;

  constructor(
    record: Node,
    maxBytes: number,
    /** The path to the container, and a decoder of the document that reads each record there. */
    private readonly container?: { steps: readonly Step[]; document: Node },
  ) {
    this.runner = runnerOf(record);
    this.builder = new RecordBuilder(
      selectionOf(container?.document ?? record),
      container?.steps,
      this.buffer,
      maxBytes,
      this.runner.textReader(),
    );
  }

  advance(last: boolean): void {
    this.builder.queue = [];
    this.takenEarlier += this.taken;
    this.taken = 0;
    try {
      this.builder.advance(this.buffer.end, last);
    } catch (thrown) {
      this.fault = { thrown };
    }
  }

  next(): Verdict | undefined {
    const { builder } = this;
    if (this.taken < builder.queue.length) return this.decode(this.taken++);
    if (this.fault) throw this.fault.thrown;
    // The text is released only now, since a failing record needs it for lines and columns.
    this.buffer.release(builder.neededFrom());
    return undefined;
  }

  private decode(index: number): Verdict {
    const record = this.builder.queue[index];
    const { input, origin, key, start, end } = record;
    const verdict = this.runner.onInput(input, origin);
    if (verdict.ok) return key === undefined ? verdict : { ok: true, value: [key, verdict.value] };
    const text = end - start <= LONGEST_HELD_RECORD ? this.buffer.slice(start, end) : undefined;
    const issues = verdict.issues(
      this.container ? [...this.container.steps, key ?? this.takenEarlier + index] : [],
      text,
    );
    if (issues[0].code === "limit") throw new DecodeError(issues);
    if (text !== undefined) shiftPositions(issues, record);
    return { ok: false, issues: () => issues };
  }

  position(): Position {
    return this.builder.scanner.endPosition();
  }
}
