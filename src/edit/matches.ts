import { failed, valueOrThrow } from "../decode/runner.js";
import { FailureCollector } from "../evaluate/failure-collector.js";
import { stepsTo, type Location } from "../evaluate/queries/location.js";
import { planner } from "../evaluate/planner.js";
import { failStuck } from "../evaluate/queries/queries.js";
import { Run } from "../evaluate/run.js";
import { Search } from "../evaluate/queries/search.js";
import { makeNode } from "../nodes/make.js";
import type { Node } from "../nodes/node.js";
import { mergePoints } from "../nodes/segments.js";
import type { Text } from "../scan/utf8.js";
import { selectionOf } from "../select/selection-builder.js";
import { Origin } from "../support/routes.js";
import { adviceOnNull } from "./null-advice.js";
import { buildPlaces } from "./place-builder.js";
import type { Match } from "./place.js";
import { Taken } from "./taken.js";
import type { Where } from "./where.js";

/** To report an issue at the match, it fails `run`. */
type Visit = (match: Match, run: Run) => void;

/** What one method of the editor looks for. */
export interface Target {
  readonly where: Where;
  /** The decoder that will read each match. */
  readonly reader?: Node;
  /** Whether the method adds the containers on the way of a `Path`. */
  readonly makesParents?: boolean;
  /** Whether the method leaves a match's content as it is, so that a match inside another can be edited too. */
  readonly keepsContent?: boolean;
  /** The hint for a `null` on the way, if the usual one does not fit the method. */
  readonly adviceOnNull?: string;
  /** A decoder of the whole text, whose parts the scan must build as well. */
  readonly alsoReads?: Node;
}

/**
 * Scans `text`, with as much of each match as the target reads. It visits each match once, unless that lies inside
 * another whose content changes. It throws the `DecodeError` of what has failed.
 */
export function visitMatches(text: Text, target: Target, visit: Visit): void {
  const { alsoReads } = target;
  const query = target.where.query(target.reader);
  const root = buildPlaces(
    text,
    selectionOf(alsoReads ? makeNode({ kind: "combine", parts: [query, alsoReads] }) : query),
  );
  const run = new Run();
  // A query such as `$[0,0]` gives one match again.
  const seen = mergePoints(query.segments) && new Set<Location>();
  const descends = query.segments.some((segment) => segment.kind === "selectors" && segment.descends);
  const taken = descends && !target.keepsContent ? new Taken(text.length) : undefined;
  let collector: FailureCollector | undefined;
  new Search(root, planner.plan, run).forEachMatch(query.segments, (location) => {
    if (seen?.has(location)) return true;
    seen?.add(location);
    const match = location as Match;
    if (match.stuckAt !== undefined && match.input !== undefined) failOnTheWay(target, match, run);
    else if (!taken || taken.takes(match)) visit(match, run);
    return !run.failed() || (collector ??= new FailureCollector(run, root)).collectBelow(stepsTo(match));
  });
  if (!collector) return;
  collector.fail();
  valueOrThrow(failed(run, Origin.Scanned, text));
}

/** Fails for a value that the next step cannot go into. */
function failOnTheWay(target: Target, match: Match, run: Run): void {
  const { where, makesParents = false } = target;
  failStuck(where.query(), match, planner.plan, run);
  const advice = target.adviceOnNull ?? adviceOnNull(where, match.stuckAt as number, makesParents);
  if (advice !== undefined) run.adviseOnNull(advice);
}
