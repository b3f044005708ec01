import { failed, valueOrThrow } from "../decode/runner.js";
import { FailureCollector } from "../evaluate/failure-collector.js";
import { stepsTo, type Location } from "../evaluate/location.js";
import { planner } from "../evaluate/planner.js";
import { failStuck } from "../evaluate/queries.js";
import { Run } from "../evaluate/run.js";
import { Search } from "../evaluate/search.js";
import type { QueryNode } from "../nodes/node.js";
import type { Text } from "../scan/utf8.js";
import { selectionOf } from "../select/selection-builder.js";
import { buildPlaces } from "./place-builder.js";
import type { Place } from "./place.js";

/** A location in a text that is being edited. It has no input if a step has found nothing. */
export type Match = Location & { readonly input: Place | undefined; readonly parent?: Match };

/** To report an issue at the match, it fails `run`. */
type Visit = (match: Match, run: Run) => void;

/**
 * Scans `text`, with as much of each match as `query` reads. It visits each match once, unless that lies inside
 * another. It throws the `DecodeError` of what has failed.
 */
export function forEachOuterMatch(text: Text, query: QueryNode, visit: Visit): void {
  const root = buildPlaces(text, selectionOf(query));
  const run = new Run();
  const claims = new Claims();
  let collector: FailureCollector | undefined;
  new Search(root, planner.plan, run).forEachMatch(query.segments, (location) => {
    const match = location as Match;
    if (match.stuckAt !== undefined && match.input !== undefined) failStuck(query, match, planner.plan, run);
    else if (claims.take(match)) visit(match, run);
    return !run.failed() || (collector ??= new FailureCollector(run, root)).collectBelow(stepsTo(match));
  });
  if (!collector) return;
  collector.fail();
  valueOrThrow(failed(run, true, text));
}

/** Which matches an edit has taken. A query always gives a match before those inside it. */
class Claims {
  /** The containers that lack a match. */
  private readonly lacking = new Set<unknown>();

  /** Returns false if this match, or one around it, has been taken before. */
  take(match: Match): boolean {
    if (!match.input) return this.takeAbsent(match.parent as Match);
    if (isTaken(match)) return false;
    match.input.isTaken = true;
    return true;
  }

  private takeAbsent(container: Match): boolean {
    if (isTaken(container) || this.lacking.has(container.input)) return false;
    this.lacking.add(container.input);
    return true;
  }
}

/** Each place remembers the answer, so that many deep matches do not each climb to the root. */
function isTaken({ input, parent }: Match): boolean {
  return ((input as Place).isTaken ??= parent !== undefined && isTaken(parent));
}
