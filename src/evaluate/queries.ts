import { retrace, stepInto, unwrap, wholeValueOf } from "../input/access.js";
import type { NodeOf, QueryNode } from "../nodes/node.js";
import { leadingSteps } from "../nodes/segments.js";
import { seenThrough } from "../nodes/traits.js";
import { coreOf, MISSING, NONE_SELECTED } from "./failure.js";
import { failStep } from "./fields.js";
import { Gatherer } from "./gatherer.js";
import { stepsTo, type Location } from "./location.js";
import type { Evaluate, Plan, Run } from "./run.js";
import { mergePointsOf, Search } from "./search.js";

/** Decodes every place of a query. */
export function queryEvaluator(query: NodeOf<"query" | "withPaths">, plan: Plan): Evaluate {
  const inner = plan(query.inner);
  const descends = query.segments.some((segment) => segment.kind === "select" && segment.descends);
  const hasNestedValues = descends && seenThrough(query.inner).kind === "value";
  const mayRepeat = mergePointsOf(query).size > 0;

  return (input, run) => {
    if (input === undefined) return run.fail(MISSING);
    const places = new Search(input, plan, run).find(query, input, false);
    const results = new Array<unknown>(places.length);
    const decoded = mayRepeat ? new Map<Location, unknown>() : undefined;
    const values = hasNestedValues ? new Map<unknown, unknown>() : undefined;
    let gatherer: Gatherer | undefined;
    for (let index = 0; index < places.length; index++) {
      const place = places[index];
      if (decoded?.has(place)) {
        results[index] = decoded.get(place);
        continue;
      }
      let value: unknown;
      if (place.stuckAt !== undefined) failStuck(query, place, run);
      else value = inner(values ? wholeValueAt(place, values) : place.input, run);
      if (run.failed() && !(gatherer ??= new Gatherer(run, input)).collectBelow(stepsTo(place))) break;
      results[index] = query.kind === "query" ? value : { path: retrace(input, stepsTo(place)).path, value };
      decoded?.set(place, results[index]);
    }
    return gatherer ? gatherer.fail() : results;
  };
}

/** A container inside one that is parsed already is taken from that, or the cost would be depth times size. */
function wholeValueAt(place: Location, values: Map<unknown, unknown>): unknown {
  const own = unwrap(place.input);
  if (typeof own !== "object" || own === null) return own;
  const way: Location[] = [];
  let above: Location | undefined = place;
  for (; above && !values.has(above.input); above = above.parent) way.push(above);
  if (!above) values.set(place.input, wholeValueOf(place.input));
  else for (const at of way.reverse()) values.set(at.input, stepInto(values.get(at.parent?.input), at.step));
  return values.get(place.input);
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
    const isThere = coreOf(failure).kind === "missing" && retrace(input, leading).value !== undefined;
    run.fail(isThere ? NONE_SELECTED : failure);
    return run.failBelow(input, leading);
  };
}

export function firstPlace(query: QueryNode, input: unknown, plan: Plan, run: Run): Location | undefined {
  return new Search(input, plan, run).find(query, input, true).at(0);
}

function failStuck({ segments }: QueryNode, { input, stuckAt = 0 }: Location, run: Run): undefined {
  const segment = segments[stuckAt];
  return segment.kind === "step" ? failStep(segment.step, input, run) : run.mismatch("array or object", unwrap(input));
}
