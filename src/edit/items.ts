/** The edits that add an item to an array. */
import { MISSING } from "../evaluate/failure.js";
import type { Run } from "../evaluate/run.js";
import { stepSegment } from "../nodes/segments.js";
import type { Text } from "../scan/utf8.js";
import { isArray, type Step } from "../support/values.js";
import { visitMatches } from "./matches.js";
import type { Revision } from "./revision.js";
import { Where } from "./where.js";
import { Writes } from "./writes.js";

/** The text with `json` at the end of each match. For a `Path`, an array that is absent or `null` is made. */
export function appendToMatches(text: Text, where: Where, json: string): Revision {
  const writes = new Writes(text);
  visitMatches(text, { where, makesParents: true, keepsContent: true }, (match, run) => {
    const value = match.input?.value;
    if (isArray(value)) writes.append(match, json);
    else if (where.path && value === null) writes.replace(match, `[${json}]`);
    else if (match.input) refuseAsArray(value, run);
    else if (where.path) writes.add(match, [...where.path.slice(match.depth), 0], json, run);
  });
  return writes.result();
}

/** The text with `json` at this index of the array at `path`. It is the item's index afterwards, so -1 appends. */
export function insertAt(text: Text, path: readonly Step[], index: number, json: string): Revision {
  if (index === -1) return appendToMatches(text, whereAt(path), json);
  const writes = new Writes(text);
  const steps = [...path, index < 0 ? index + 1 : index];
  visitMatches(text, { where: whereAt(steps), adviceOnNull: "first replace it, with .set()" }, (match, run) => {
    if (match.input) writes.insertBefore(match, json);
    else if (index < 0) run.fail(MISSING);
    else writes.add(match, steps.slice(match.depth), json, run);
  });
  return writes.result();
}

function refuseAsArray(value: unknown, run: Run): void {
  run.mismatch("array", value);
  run.adviseOnNull("only for a Path does .append() make the array");
}

function whereAt(path: readonly Step[]): Where {
  return new Where(path.map(stepSegment), path);
}
