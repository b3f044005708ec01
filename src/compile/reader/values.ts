/** Reads the values for which a reader has no function of its own. It builds them as `InputBuilder` does. */
import { buildFrom } from "../../input/input-builder.js";
import { Span } from "../../input/span.js";
import { standInFor } from "../../input/stand-in.js";
import { Byte } from "../../scan/grammar.js";
import { readShortDecimal, spellsSmallInteger } from "../../scan/read-token.js";
import { Keep, type Selection } from "../../scan/selection.js";
import { skipNumber } from "../../scan/tokens.js";
import { bytes, keepingWindow } from "../../scan/window.js";
import { giveUp, type ReaderCursor } from "./cursor.js";
import { skipValue } from "./skip.js";
import { asciiText, stringAt, sourceText } from "./strings.js";

/** Only a container has an identity. */
const NO_IDENTITIES: never[] = [];

export function numberAt(cursor: ReaderCursor, at: number): number {
  const end = skipNumber(at);
  cursor.after = end > 0 ? end : giveUp();
  const quick = readShortDecimal(at, end);
  return Number.isNaN(quick) ? Number(asciiText(at, end)) : quick;
}

/** A number with its digits, unless a double holds it just as it is written. */
export function exactNumberAt(cursor: ReaderCursor, at: number, keep: Keep): unknown {
  const value = numberAt(cursor, at);
  const end = cursor.after;
  return spellsSmallInteger(at, end) ? value : new Span(asciiText(at, end), value, NO_IDENTITIES, 0, keep);
}

/** Any value, without its children. If its content is not needed, it is an empty stand-in of the same type. */
export function shallowValueAt(cursor: ReaderCursor, at: number, depth: number, keep: Keep): unknown {
  const first = bytes[at];
  let value: unknown;
  if (first === Byte.Quote && keep & Keep.String) {
    value = stringAt(cursor, at);
  } else if (first !== Byte.Quote && first <= Byte.Nine && keep & Keep.Number) {
    if (keep & Keep.Digits && !(keep & Keep.Text)) return exactNumberAt(cursor, at, keep);
    value = numberAt(cursor, at);
  } else {
    cursor.after = skipValue(cursor, at, depth);
    value = standInFor(first);
  }
  const isContainer = first === Byte.OpenBrace || first === Byte.OpenBracket;
  return keep & (isContainer ? Keep.AnyContainerText : Keep.Text) ? spanOf(cursor, at, value, keep) : value;
}

/**
 * The value that has just been read, with its text. Its index stands for its number among the containers. A second scan
 * counts on from there, and cannot come to the index of a later value, since each container takes two bytes or more.
 */
function spanOf(cursor: ReaderCursor, at: number, value: unknown, keep: Keep): Span {
  return new Span(sourceText(at, cursor.after), value, (cursor.identities ??= []), at, keep);
}

/** The slow way, for a part that a reader cannot read: the scanner builds it from a copy of its text. */
export function scanPart(cursor: ReaderCursor, at: number, depth: number, selection: Selection): unknown {
  cursor.after = skipValue(cursor, at, depth);
  cursor.scanned += cursor.after - at;
  const part = spanOf(cursor, at, undefined, selection.keep);
  return keepingWindow(() => buildFrom(part.text, selection, part).result);
}
