import { Byte } from "../scan/grammar.js";
import type { Text } from "../scan/utf8.js";
import { visitMatches } from "./matches.js";
import { entryStart, spaceEnd, spaceStart, unitAt } from "./punctuation.js";
import { Revision } from "./revision.js";
import { Splices, type Splice } from "./splices.js";
import type { Where } from "./where.js";

/** The text without the matches. None of them may be the root. */
export function removeMatches(text: Text, where: Where): Revision {
  const entries = new Splices();
  visitMatches(text, { where }, ({ input }) => {
    if (input) entries.add({ start: entryStart(text, input.start), end: input.end, insert: "" });
  });
  const cuts = new Splices();
  let last: Splice | undefined;
  entries.sorted().forEach(({ start, end }) => {
    // Only the cut of a container's first entries reaches up to the next one, which is then the first.
    if (last?.end === start) start = last.start;
    else if (last) cuts.add(last);
    last = cut(text, start, end);
  });
  if (last) cuts.add(last);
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
