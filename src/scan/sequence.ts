import { Byte } from "./grammar.js";
import { bytes } from "./window.js";

/** What may follow a number. Anything else, as in `2024-11-12`, would make it a part of a word. */
const AFTER_NUMBER = ' \t\r\n{["tfn';
const WHITE_SPACE = " \t\r\n";

/** The rules for a text that holds many documents. They are stricter once it has a record separator (RFC 7464). */
export class Sequence {
  private isSeparated = false;
  private recordHasValue = false;

  startRecord(): void {
    this.isSeparated = true;
    this.recordHasValue = false;
  }

  /** Returns whether a document may start here. A record has room for only one. */
  startDocument(): boolean {
    const isCrowded = this.isSeparated && this.recordHasValue;
    this.recordHasValue = true;
    return !isCrowded;
  }

  /** Whether a document that is a number ends at `after`. In a record, only white space shows that it was not cut off. */
  endsNumber(after: number, end: number, final: boolean): boolean {
    if (after === end) return final && !this.isSeparated;
    return (this.isSeparated ? WHITE_SPACE : AFTER_NUMBER).includes(String.fromCharCode(bytes[after]));
  }

  /** The same for a literal. `truefalse` is one broken record, so a `true` counts only once the next byte is known. */
  endsLiteral(after: number, end: number, final: boolean): boolean {
    return !this.isSeparated || (after === end ? final : bytes[after] <= Byte.Space);
  }
}
