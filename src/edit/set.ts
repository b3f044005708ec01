import type { Segment } from "../nodes/node.js";
import type { Text } from "../scan/utf8.js";
import type { Step } from "../support/values.js";
import { forEachOuterMatch, READS_NOTHING } from "./matches.js";
import { Writes } from "./writes.js";

/** The text with `json` in the place of each match. If the segments are those of a `path`, what is absent is added. */
export function setMatches(text: Text, segments: readonly Segment[], json: string, path?: readonly Step[]): Text {
  const writes = new Writes(text);
  forEachOuterMatch(text, segments, READS_NOTHING, (match, run) => {
    if (match.input) writes.replace(match, json);
    else if (path) writes.add(match, path.slice(match.depth), json, run);
  });
  return writes.result();
}
