/** Lays a new member or item out like the text around it. */
import { indented } from "../encode/indent.js";
import { Byte } from "../scan/grammar.js";
import type { Text } from "../scan/utf8.js";
import { lastEntryOf } from "./last-entry.js";
import type { Extent, Outline } from "./place.js";
import { entryStart, lineStartIn, separatorBefore, spaceBefore, spaceEnd, textBetween, unitAt } from "./punctuation.js";
import { cappedSeparator, cappedSpace } from "./space-limit.js";
import type { Splice } from "./splices.js";

/** A member or an item to add. Its key and its value are JSON. */
export interface NewEntry {
  readonly key: string | undefined;
  readonly value: string;
  /** How many containers are around it. */
  readonly depth: number;
}

/** How an entry is written. */
interface Style {
  /** The line break and the indentation before it. It is empty if the entry does not start a line. */
  readonly lineStart: string;
  /** The indentation for one more level. */
  readonly indent: string;
  /** The colon, with its white space. */
  readonly colon: string;
  /** Whether a space follows each comma and colon on a line. */
  readonly isSpaced: boolean;
}

const DEFAULT_INDENT = "  ";
const COMPACT: Style = { lineStart: "", indent: DEFAULT_INDENT, colon: ":", isSpaced: false };

/** Adds an entry at the end of `container`. Where that shows too little of its style, its `parent` shows the rest. */
export function appended(text: Text, entry: NewEntry, container: Outline, parent: Extent | undefined): Splice {
  const outer = parent ? styleOf(text, container, parent, COMPACT) : COMPACT;
  const last = lastEntryOf(text, container);
  if (!last) return asOnlyEntry(text, entry, container, outer);
  const style = styleOf(text, last, container, outer);
  const lastStart = entryStart(text, last.start);
  const comma = separatorBefore(text, lastStart) || "," + (spaceBefore(text, lastStart) || (style.isSpaced ? " " : ""));
  const followsRow = style.lineStart !== "" && isFilledOneLiner(text, last);
  const insert =
    cappedSeparator(comma, entry.depth) + laidOut(entry, followsRow ? oneLineStyleOf(text, last, style) : style);
  return { start: last.end, end: last.end, insert };
}

/** Adds an item before the item `next` of `container`. */
export function insertedBefore(
  text: Text,
  entry: NewEntry,
  next: Outline,
  container: Outline,
  parent: Extent | undefined,
): Splice {
  const style = styleOf(text, next, container, parent ? styleOf(text, container, parent, COMPACT) : COMPACT);
  // The first item has no comma before it, so the one after it shows the style.
  const after = spaceEnd(text, next.end);
  const hasSecond = unitAt(text, after) === Byte.Comma;
  const shown =
    separatorBefore(text, next.start) || (hasSecond ? textBetween(text, next.end, spaceEnd(text, after + 1)) : "");
  const comma = shown || "," + (spaceBefore(text, next.start) || (style.isSpaced ? " " : ""));
  const isRow = style.lineStart !== "" && isFilledOneLiner(text, next);
  const own = isRow ? oneLineStyleOf(text, next, style) : { ...style, isSpaced: comma !== "," };
  return { start: next.start, end: next.start, insert: laidOut(entry, own) + cappedSeparator(comma, entry.depth) };
}

function asOnlyEntry(text: Text, entry: NewEntry, container: Extent, outer: Style): Splice {
  const [start, end] = [container.start + 1, container.end - 1];
  const inside = cappedSpace(textBetween(text, start, end), entry.depth);
  const closingLine = cappedSpace(lineStartIn(inside) || outer.lineStart, entry.depth - 1);
  if (closingLine === "") return { start, end, insert: inside + laidOut(entry, outer) + inside };
  const lineStart = cappedSpace(closingLine + outer.indent, entry.depth);
  const style = outer === COMPACT ? { ...outer, lineStart, colon: ": ", isSpaced: true } : { ...outer, lineStart };
  return { start, end, insert: lineStart + laidOut(entry, style) + closingLine };
}

/** `outer` is the style around `container`. It counts where the entry has neither a comma nor a colon to go by. */
function styleOf(text: Text, entry: Extent, container: Extent, outer: Style): Style {
  const start = entryStart(text, entry.start);
  const space = spaceBefore(text, start);
  const lineStart = lineStartIn(space);
  // Each of a container's many entries may ask, so no more is read than could be of use.
  const closingLine = lineStartIn(spaceBefore(text, container.end - 1, lineStart.length));
  const indent = closingLine && lineStart.startsWith(closingLine) ? lineStart.slice(closingLine.length) : outer.indent;
  if (start < entry.start) {
    const colon = separatorBefore(text, entry.start);
    return { lineStart, indent, colon: lineStartIn(colon) ? ": " : colon, isSpaced: colon !== ":" };
  }
  const isSpaced = space !== "" || (outer.isSpaced && separatorBefore(text, entry.start) === "");
  return { lineStart, indent, colon: isSpaced ? ": " : ":", isSpaced };
}

/** Whether a value is an object or an array with something in it, and has no line break before its closing bracket. */
function isFilledOneLiner(text: Text, { start, end }: Extent): boolean {
  if (unitAt(text, start) !== Byte.OpenBrace && unitAt(text, start) !== Byte.OpenBracket) return false;
  const space = spaceBefore(text, end - 1);
  return end - start > space.length + 2 && !space.includes("\n");
}

/** The style for a row after one such as `{"x":1,"y":2}` or `[1, 2]`. */
function oneLineStyleOf(text: Text, row: Outline, style: Style): Style {
  const { isSpaced } = styleOf(text, lastEntryOf(text, row) as Extent, row, style);
  return { ...style, lineStart: "", isSpaced };
}

function laidOut({ key, value, depth }: NewEntry, style: Style): string {
  return (key === undefined ? "" : key + cappedSeparator(style.colon, depth)) + laidOutValue(value, depth, style);
}

function laidOutValue(value: string, depth: number, { lineStart, indent, isSpaced }: Style): string {
  if (lineStart === "" && !isSpaced) return value;
  // A JSON string holds no tab and no line break, so all of those are layout.
  const lines = indented(value, "\t");
  if (lineStart === "") return lines.replace(/(,?)\n\t*/g, (_, comma: string) => comma && ", ");
  // The parts are cut first, so that a long one is not copied for each line.
  const [start, unit] = [cappedSpace(lineStart, depth), cappedSpace(indent, 0)];
  return lines.replace(/\n(\t*)/g, (_, { length }: string) => cappedSpace(start + unit.repeat(length), depth + length));
}
