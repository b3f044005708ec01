import type { Position } from "../errors/issue.js";
import type { Node } from "../nodes/node.js";
import { readerOf } from "../input/text-reader.js";
import { runnerOf, type Verdict } from "../decode/runner.js";
import { Origin } from "../support/routes.js";
import type { RecordReader } from "./records.js";
import { StreamBuilder } from "./stream-builder.js";
import { StreamBuffer } from "./stream-buffer.js";

/** A stream whose one record is the whole document. */
export class DocumentReader implements RecordReader {
  readonly buffer = new StreamBuffer();
  private builder: StreamBuilder | undefined;
  private complete = false;

  constructor(
    private readonly node: Node,
    private readonly maxBytes: number,
  ) {}

  advance(last: boolean): void {
    const { buffer } = this;
    const builder = (this.builder ??= new StreamBuilder(readerOf(this.node).selection, buffer, this.maxBytes));
    builder.advance(buffer.end, last);
    buffer.release(builder.neededFrom());
    this.complete = last;
  }

  next(): Verdict | undefined {
    if (!this.complete) return undefined;
    this.complete = false;
    const verdict = runnerOf(this.node).onInput(this.builder?.result, Origin.Scanned);
    // The result is wrapped, because an async generator would await it if it is a promise.
    return verdict.ok ? { ok: true, value: verdict } : verdict;
  }

  position(): Position {
    return (this.builder as StreamBuilder).scanner.endPosition();
  }
}
