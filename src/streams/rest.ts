import type { Node } from "../nodes/node.js";
import { valueOrThrow, type Verdict } from "../decode/runner.js";
import { DocumentReader } from "./document.js";
import type { Tape } from "./tape.js";

/** Decodes the document around a container's records, as a second stream that lacks their text. */
export class RestReader {
  private readonly document: DocumentReader;
  /** How far the first stream's tape was passed on. */
  private passed = 0;
  /** What the scan threw. It waits for the records' end. */
  private fault: { thrown: unknown } | undefined;
  private result: { value: unknown } | undefined;

  constructor(node: Node, maxBytes: number) {
    this.document = new DocumentReader(node, maxBytes);
  }

  /** Takes in what is new on `tape`, but for the text from `gapStart` to `gapEnd`. */
  advance(tape: Tape, gapStart: number, gapEnd: number, last: boolean): void {
    const { document, passed } = this;
    if (this.fault) return;
    const pass = (start: number, end: number) => {
      if (start < end) document.tape.append(tape.slice(start, end));
    };
    pass(passed, Math.min(gapStart, tape.end));
    pass(Math.max(passed, gapEnd), tape.end);
    this.passed = tape.end;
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
