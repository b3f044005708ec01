import { retrace, unwrap, valueAt } from "../input/access.js";
import type { NodeOf, QueryNode } from "../nodes/node.js";
import { leadingSteps } from "../nodes/segments.js";
import { MISSING, NONE_SELECTED, type Failure } from "./failure.js";
import { failStep } from "./fields.js";
import { Gatherer } from "./gatherer.js";
import { stepsTo, type Location } from "./location.js";
import type { Evaluate, Plan, Run } from "./run.js";
import { mergePointsOf, Search } from "./search.js";

/** Decodes every place of a query. */
export function queryEvaluator(query: NodeOf<"query" | "withPaths">, plan: Plan): Evaluate {
  const inner = plan(query.inner);
  const descends = query.segments.some((segment) => segment.kind === "select" && segment.descends);
  // A recursive decoder would meet a container once for each way to it through the places above.
  const remembers = descends && query.reach > 0;
  const mayRepeat = mergePointsOf(query).size > 0;

  return (input, run) => {
    if (input === undefined) return run.fail(MISSING);
    if (remembers) run.startRemembering();
    const places = new Search(input, plan, run).find(query, input, false);
    const results = new Array<unknown>(places.length);
    const decoded = mayRepeat ? new Map<Location, unknown>() : undefined;
    let gatherer: Gatherer | undefined;
    for (let index = 0; index < places.length; index++) {
      const place = places[index];
      if (decoded?.has(place)) {
        results[index] = decoded.get(place);
        continue;
      }
      let value: unknown;
      if (place.stuckAt !== undefined) failStuck(query, place, run);
      else value = inner(place.input, run);
      if (run.failed() && !(gatherer ??= new Gatherer(run, input)).collectBelow(stepsTo(place))) break;
      results[index] = query.kind === "query" ? value : { path: retrace(input, stepsTo(place)).path, value };
      decoded?.set(place, results[index]);
    }
    if (remembers) run.stopRemembering();
    return gatherer ? gatherer.fail() : results;
  };
}

export function firstEvaluator(query: NodeOf<"first">, plan: Plan): Evaluate {
  const inner = plan(query.inner);
  const leading = leadingSteps(query.segments);
  return (input, run) => {
    if (input === undefined) return run.fail(MISSING);
    const place = firstPlace(query, input, plan, run);
    const result = place?.stuckAt === undefined ? inner(place?.input, run) : failStuck(query, place, run);
    if (!run.failed()) return result;
    if (place) return run.failBelow(input, stepsTo(place));
    // The usual message would list the keys beside one that is there.
    const failure = run.take();
    const isThere = isPlainlyMissing(failure) && valueAt(input, leading) !== undefined;
    run.fail(isThere ? NONE_SELECTED : failure);
    return run.failBelow(input, leading);
  };
}

function isPlainlyMissing(failure: Failure): boolean {
  while ("inner" in failure && failure.kind !== "reworded") failure = failure.inner;
  return failure.kind === "missing";
}

export function firstPlace(query: QueryNode, input: unknown, plan: Plan, run: Run): Location | undefined {
  return new Search(input, plan, run).find(query, input, true).at(0);
}

function failStuck({ segments }: QueryNode, { input, stuckAt = 0 }: Location, run: Run): undefined {
  const segment = segments[stuckAt];
  if (segment.kind === "step") failStep(segment.step, input, run);
  else run.mismatch("array or object", unwrap(input));
  // Past the leading path, no method of the decoder allows a null.
  if (stuckAt > leadingSteps(segments).length) run.adviseOnNull("to pass over it, put a .where() before the step");
  return undefined;
}
