import { Byte } from "../scan/grammar.js";
import type { Text } from "../scan/utf8.js";
import { forEachOuterMatch } from "./matches.js";
import type { Extent } from "./place.js";
import { entryStart, spaceEnd, spaceStart, unitAt } from "./punctuation.js";
import { Revision, type Splice } from "./revision.js";
import type { Where } from "./where.js";

/** The text without the matches. None of them may be the root. */
export function removeMatches(text: Text, where: Where): Revision {
  const entries: Extent[] = [];
  forEachOuterMatch(text, { where }, ({ input }) => {
    if (input) entries.push(input);
  });
  entries.sort((a, b) => a.start - b.start);
  const cuts: Splice[] = [];
  for (const entry of entries) {
    const own = entryStart(text, entry.start);
    // Only the cut of a container's first entries reaches up to the next one, which is then the first.
    const start = cuts.at(-1)?.end === own ? (cuts.pop() as Splice).start : own;
    cuts.push(cut(text, start, entry.end));
  }
  return new Revision(text, cuts);
}

/** Cuts neighbouring entries out with one comma, so that those which stay keep the white space before them. */
function cut(text: Text, start: number, end: number): Splice {
  const before = spaceStart(text, start) - 1;
  if (unitAt(text, before) === Byte.Comma) return { start: spaceStart(text, before), end, insert: "" };
  const after = spaceEnd(text, end);
  if (unitAt(text, after) === Byte.Comma) return { start, end: spaceEnd(text, after + 1), insert: "" };
  return { start: before + 1, end: after, insert: "" };
}
