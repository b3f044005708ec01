import { failed, valueOrThrow } from "../decode/runner.js";
import { FailureCollector } from "../evaluate/failure-collector.js";
import { stepsTo, type Location } from "../evaluate/location.js";
import { planner } from "../evaluate/planner.js";
import { failStuck } from "../evaluate/queries.js";
import { Run } from "../evaluate/run.js";
import { Search } from "../evaluate/search.js";
import type { Node } from "../nodes/node.js";
import { mergePoints } from "../nodes/segments.js";
import type { Text } from "../scan/utf8.js";
import { selectionOf } from "../select/selection-builder.js";
import { adviceOnNull } from "./null-advice.js";
import { buildPlaces } from "./place-builder.js";
import type { Place } from "./place.js";
import type { Where } from "./where.js";

/** A location in a text that is being edited. It has no input if a step has found nothing. */
export type Match = Location & { readonly input: Place | undefined; readonly parent?: Match };

/** To report an issue at the match, it fails `run`. */
type Visit = (match: Match, run: Run) => void;

/** What one method of the editor looks for. */
export interface Target {
  readonly where: Where;
  /** The decoder that will read each match. */
  readonly reader?: Node;
  /** Whether the method adds the containers on the way of a `Path`. */
  readonly makesParents?: boolean;
}

/**
 * Scans `text`, with as much of each match as the target reads. It visits each match once, unless that lies inside
 * another. It throws the `DecodeError` of what has failed.
 */
export function forEachOuterMatch(text: Text, target: Target, visit: Visit): void {
  const query = target.where.query(target.reader);
  const root = buildPlaces(text, selectionOf(query));
  const run = new Run();
  // A query such as `$[0,0]` gives one match again.
  const seen = mergePoints(query.segments) && new Set<Location>();
  let collector: FailureCollector | undefined;
  new Search(root, planner.plan, run).forEachMatch(query.segments, (location) => {
    if (seen?.has(location)) return true;
    seen?.add(location);
    const match = location as Match;
    if (match.stuckAt !== undefined && match.input !== undefined) failOnTheWay(target, match, run);
    else if (takes(match)) visit(match, run);
    return !run.failed() || (collector ??= new FailureCollector(run, root)).collectBelow(stepsTo(match));
  });
  if (!collector) return;
  collector.fail();
  valueOrThrow(failed(run, true, text));
}

/** Fails for a value that the next step cannot go into. */
function failOnTheWay({ where, makesParents = false }: Target, match: Match, run: Run): void {
  failStuck(where.query(), match, planner.plan, run);
  const advice = adviceOnNull(where, match.stuckAt as number, makesParents);
  if (advice !== undefined) run.adviseOnNull(advice);
}

/** Takes a match, unless it lies inside one that has been taken. A query always gives a match before those inside it. */
function takes(match: Match): boolean {
  if (!match.input) return !isTaken(match.parent as Match);
  if (isTaken(match)) return false;
  match.input.isTaken = true;
  return true;
}

/** Each place remembers the answer, so that many deep matches do not each climb to the root. */
function isTaken({ input, parent }: Match): boolean {
  return ((input as Place).isTaken ??= parent !== undefined && isTaken(parent));
}
