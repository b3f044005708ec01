import type { Diagnosis } from "./diagnose.js";
import { Byte, State } from "./grammar.js";
import type { Scanner, SequenceRules } from "./scanner.js";
import { literalLength } from "./tokens.js";
import { bytes } from "./window.js";

/** What may follow a number. Anything else, as in `2024-11-12`, would make it a part of a word. */
const AFTER_NUMBER = ' \t\r\n{["tfn';
const WHITE_SPACE = " \t\r\n";
const CROWDED_RECORD: Diagnosis = {
  code: "syntax",
  message: "a record (RFC 7464) holds one value, but more follows it",
};

/** Makes a scanner read any number of documents. Call it before the first chunk. */
export function expectSequence(scanner: Scanner): void {
  scanner.sequence = new Sequence(scanner);
  scanner.state = State.Separator;
}

class Sequence implements SequenceRules {
  /** Whether the text has had a record separator, and so follows RFC 7464. */
  private separated = false;
  /** Whether a document has started since the last record separator. */
  private recordHasValue = false;

  constructor(private readonly scanner: Scanner) {}

  scanFurther(at: number, end: number, final: boolean): number {
    const { scanner } = this;
    while (at < end && scanner.state === State.Separator && scanner.depth === 0) {
      if (bytes[at] === Byte.RecordSeparator) {
        this.separated = true;
        this.recordHasValue = false;
        at++;
      } else {
        if (this.separated && this.recordHasValue) scanner.refuse(CROWDED_RECORD, at);
        this.recordHasValue = true;
        scanner.state = State.Value;
      }
      at = scanner.scan(at, end, final);
    }
    // The scan has stopped at a literal that `endsLiteral` did not accept. Unless the window ends there, that is final.
    const afterLiteral = scanner.state === State.InScalar ? at + literalLength(at) : at;
    if (afterLiteral > at && afterLiteral < end) scanner.refuse(CROWDED_RECORD, afterLiteral);
    return at;
  }

  /** In RFC 7464, only white space after a number shows that it was not cut off. */
  endsNumber(after: number, end: number, final: boolean): boolean {
    if (after === end) return final && !this.separated;
    return (this.separated ? WHITE_SPACE : AFTER_NUMBER).includes(String.fromCharCode(bytes[after]));
  }

  /** In RFC 7464, `truefalse` is one broken record, so a `true` counts only once the byte after it is known. */
  endsLiteral(after: number, end: number, final: boolean): boolean {
    return !this.separated || (after === end ? final : bytes[after] <= Byte.Space);
  }
}
