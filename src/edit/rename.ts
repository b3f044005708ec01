import { memberOf, type InputObject } from "../input/access.js";
import type { Node } from "../nodes/node.js";
import type { Text } from "../scan/utf8.js";
import { quote } from "../support/wording.js";
import { visitMatches } from "./matches.js";
import type { Place } from "./place.js";
import { entryStart, spaceStart } from "./punctuation.js";
import { Revision } from "./revision.js";
import { Splices } from "./splices.js";
import { Where } from "./where.js";

/** The text in which each match has this key. None of them may be the root. */
export function renameMatches(text: Text, where: Where, key: string): Revision {
  const splices = new Splices();
  const insert = JSON.stringify(key);
  /** The objects in which a member has got the key, by their offsets. */
  const changed = new Set<number>();
  visitMatches(
    text,
    { where, keepsContent: true, alsoReads: siblingReader(where, key) },
    ({ input, step, parent }, run) => {
      if (!input || step === key) return;
      if (typeof step !== "string") return run.invalid("an item of an array has no key to rename");
      const object = parent?.input as Place;
      if (changed.has(object.start) || memberOf(object.value as InputObject, key) !== undefined) {
        return run.invalid(`the key ${quote(key)} is taken`);
      }
      changed.add(object.start);
      const colon = spaceStart(text, input.start) - 1;
      splices.add({ start: entryStart(text, input.start), end: spaceStart(text, colon), insert });
    },
  );
  return new Revision(text, splices);
}

/** A query for the member `key` beside each match. */
function siblingReader({ segments }: Where, key: string): Node {
  const at = segments.map(({ kind }) => kind !== "where").lastIndexOf(true);
  const last = segments[at];
  const descends = last.kind === "selectors" && last.descends;
  return new Where([...segments.slice(0, at), { kind: "selectors", descends, selectors: [key] }]).query();
}
