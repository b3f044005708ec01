import { retrace, unwrap, valueAt } from "../../input/access.js";
import { makeNode, nest } from "../../nodes/make.js";
import type { NodeOf, QueryNode } from "../../nodes/node.js";
import { leadingSteps, mergePoints } from "../../nodes/segments.js";
import { isArray } from "../../support/values.js";
import { EMPTY, MISSING, NONE_SELECTED, type Failure } from "../failure.js";
import { failStep } from "../fields.js";
import { FailureCollector } from "../failure-collector.js";
import { stepsTo, type Location } from "./location.js";
import type { Plan } from "../plan.js";
import type { Evaluate, Run } from "../run.js";
import { Search } from "./search.js";

/** Decodes every match of a query. */
export function queryEvaluator(query: NodeOf<"query" | "withPaths">, plan: Plan): Evaluate {
  const inner = plan(query.inner);
  const descends = query.segments.some((segment) => segment.kind === "selectors" && segment.descends);
  // Under a descent, one match may lie inside another, so a recursive decoder would decode the inner one many times.
  const memoizes = descends && query.recursionHeight > 0;
  const mayRepeat = mergePoints(query.segments) !== undefined;
  // A blank is absent. `.each()` and JSONPath do not select what is absent, whereas a step such as `.Then("a")` misses it.
  const endsInStep = query.segments.filter(({ kind }) => kind !== "where").at(-1)?.kind === "step";
  const forms = endsInStep ? undefined : plan.forms;

  const leading = leadingSteps(query.segments);
  // `path.each().into(d)` on an array is `path.into(array(d))`, which is faster.
  const isOneEach =
    query.kind === "query" &&
    query.segments.length === leading.length + 1 &&
    query.segments[leading.length].kind === "each";
  const asArray = isOneEach && plan(nest(leading, makeNode({ kind: "array", inner: query.inner })));

  return (input, run) => {
    if (input === undefined) return run.fail(MISSING);
    if (asArray && isArray(unwrap(valueAt(input, leading)))) return asArray(input, run);
    if (memoizes) run.startMemoizing();
    const results: unknown[] = [];
    const decoded = mayRepeat ? new Map<Location, unknown>() : undefined;
    let collector: FailureCollector | undefined;
    new Search(input, plan, run).forEachMatch(query.segments, (match) => {
      if (decoded?.has(match)) {
        results.push(decoded.get(match));
        return true;
      }
      const value = match.stuckAt === undefined ? inner(match.input, run) : failStuck(query, match, plan, run);
      if (run.failed() && match.stuckAt === undefined && forms?.skipsBlank(match.input, run)) return true;
      if (run.failed() && !(collector ??= new FailureCollector(run, input)).collectBelow(stepsTo(match))) return false;
      const result = query.kind === "query" ? value : { path: retrace(input, stepsTo(match)).path, value };
      results.push(result);
      decoded?.set(match, result);
      return true;
    });
    if (memoizes) run.stopMemoizing();
    return collector ? collector.fail() : results;
  };
}

export function firstEvaluator(query: NodeOf<"first">, plan: Plan): Evaluate {
  const inner = plan(query.inner);
  const leading = leadingSteps(query.segments);
  return (input, run) => {
    if (input === undefined) return run.fail(MISSING);
    const match = firstMatch(query, input, plan, run);
    const result = match?.stuckAt === undefined ? inner(match?.input, run) : failStuck(query, match, plan, run);
    if (!run.failed()) return result;
    if (match) return run.failBelow(input, stepsTo(match));
    // If the leading path exists, "missing" alone would be confusing, so the message says that the query selects
    // nothing.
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

export function firstMatch(query: QueryNode, input: unknown, plan: Plan, run: Run): Location | undefined {
  let first: Location | undefined;
  new Search(input, plan, run).forEachMatch(query.segments, (match) => {
    first = match;
    return false;
  });
  return first;
}

/** Fails for a value from which the query cannot go on. */
export function failStuck(
  { segments }: QueryNode,
  { input, stuckAt = 0 }: Location,
  { forms }: Plan,
  run: Run,
): undefined {
  if (forms?.isBlank(input)) return run.fail(EMPTY);
  const segment = segments[stuckAt];
  if (segment.kind === "step") failStep(segment.step, input, run);
  else run.mismatch("array or object", unwrap(input));
  // The usual hint names `.nullable()`, which allows a `null` only on the leading path.
  if (stuckAt > leadingSteps(segments).length) run.adviseOnNull("to pass over it, put a .where() before the step");
  return undefined;
}
