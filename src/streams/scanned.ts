import { DecodeError } from "../errors/decode-error.js";
import type { Position } from "../errors/issue.js";
import type { Node } from "../nodes/node.js";
import { selectionOf } from "../select/selector.js";
import { runnerOf, type Runner, type Verdict } from "../decode/runner.js";
import type { Step } from "../support/values.js";
import { placeInStream } from "./positions.js";
import { RecordBuilder } from "./record-builder.js";
import type { RecordReader } from "./records.js";
import { LONGEST_HELD_RECORD, Tape } from "./tape.js";

/** A stream whose records the scanner finds: the documents of a sequence, or the members of one container. */
export class ScannedReader implements RecordReader {
  readonly tape = new Tape();
  protected readonly builder: RecordBuilder;
  private readonly runner: Runner;
  /** How many records were taken: from the queue, and before it was last cleared. */
  private taken = 0;
  private takenEarlier = 0;
  /** What the scan threw. The records before it come first. */
  protected fault: { thrown: unknown } | undefined;

  constructor(
    record: Node,
    maxBytes: number,
    /** The path to the container, and a decoder of the document that reads each record there. */
    private readonly container?: { steps: readonly Step[]; document: Node },
  ) {
    this.runner = runnerOf(record);
    this.builder = new RecordBuilder(selectionOf(container?.document ?? record), container?.steps, this.tape, maxBytes);
  }

  advance(last: boolean): void {
    this.builder.queue = [];
    this.takenEarlier += this.taken;
    this.taken = 0;
    try {
      this.builder.advance(this.tape.end, last);
    } catch (thrown) {
      this.fault = { thrown };
    }
  }

  next(): Verdict | undefined {
    const { builder } = this;
    if (this.taken < builder.queue.length) return this.decode(this.taken++);
    if (this.fault) throw this.fault.thrown;
    // Not sooner, since the issues of a record in the queue need its text.
    this.tape.release(builder.neededFrom());
    return undefined;
  }

  private decode(index: number): Verdict {
    const record = this.builder.queue[index];
    const { input, key, start, end } = record;
    const verdict = this.runner.onInput(input, true);
    if (verdict.ok) return key === undefined ? verdict : { ok: true, value: [key, verdict.value] };
    const text = end - start <= LONGEST_HELD_RECORD ? this.tape.slice(start, end) : undefined;
    const issues = verdict.issues(
      this.container ? [...this.container.steps, key ?? this.takenEarlier + index] : [],
      text,
    );
    if (issues[0].code === "limit") throw new DecodeError(issues);
    if (text !== undefined) placeInStream(issues, record);
    return { ok: false, issues: () => issues };
  }

  position(): Position {
    return this.builder.scanner.endPosition();
  }
}
