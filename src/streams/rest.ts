import type { Node } from "../nodes/node.js";
import { valueOrThrow, type Verdict } from "../decode/runner.js";
import { DocumentReader } from "./document.js";
import type { StreamBuffer } from "./stream-buffer.js";

/** Decodes the `rest` option. It is a second stream, which gets all the text but that of the records. */
export class RestReader {
  private readonly document: DocumentReader;
  /** The offset up to which the first stream's text has been passed on. */
  private passed = 0;
  /** What the scan threw. It is thrown after the last record. */
  private fault: { thrown: unknown } | undefined;
  private result: { value: unknown } | undefined;

  constructor(node: Node, maxBytes: number) {
    this.document = new DocumentReader(node, maxBytes);
  }

  /** Passes on what is new in `buffer`, except for the text from `gapStart` to `gapEnd`. */
  advance(buffer: StreamBuffer, gapStart: number, gapEnd: number, last: boolean): void {
    const { document, passed } = this;
    if (this.fault) return;
    const pass = (start: number, end: number) => {
      if (start < end) document.buffer.append(buffer.slice(start, end));
    };
    pass(passed, Math.min(gapStart, buffer.end));
    pass(Math.max(passed, gapEnd), buffer.end);
    this.passed = buffer.end;
    try {
      document.advance(last);
    } catch (thrown) {
      this.fault = { thrown };
    }
  }

  /** Runs the decoder, and throws its failure. */
  finish(): void {
    if (this.fault) throw this.fault.thrown;
    this.result = valueOrThrow(this.document.next() as Verdict) as { value: unknown };
  }

  value(): unknown {
    if (this.result) return this.result.value;
    throw new TypeError(".rest() has a result only after the loop has run to its end, without a break or an error");
  }
}
