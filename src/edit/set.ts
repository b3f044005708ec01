import type { Text } from "../scan/utf8.js";
import { visitMatches } from "./matches.js";
import type { Revision } from "./revision.js";
import type { Where } from "./where.js";
import { Writes } from "./writes.js";

/** The text with `json` in the place of each match. A `Path` that is absent is added. */
export function setMatches(text: Text, where: Where, json: string): Revision {
  const writes = new Writes(text);
  visitMatches(text, { where, makesParents: true }, (match, run) => {
    if (match.input) writes.replace(match, json);
    else if (where.path) writes.add(match, where.path.slice(match.depth), json, run);
  });
  return writes.result();
}
