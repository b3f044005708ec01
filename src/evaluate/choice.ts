import { retrace, unwrap } from "../input/access.js";
import { mayReadList } from "../nodes/lists.js";
import { unnest } from "../nodes/make.js";
import type { Node, NodeOf } from "../nodes/node.js";
import type { Step } from "../support/values.js";
import { coreOf, noMatch, type Failure } from "./failure.js";
import { fieldEvaluator } from "./fields.js";
import { stepsToFocus } from "./focus.js";
import { noteLostPlus } from "./lost-plus.js";
import type { Evaluate, Plan, Run } from "./run.js";
import { tagAmong } from "./string-values.js";

/**
 * The first alternative that succeeds wins, with one exception. If `fromStrings` had to adapt a list for it, a later
 * one that reads the list as it is goes first. So `oneOf([int(), array(int())])` gives `[2]` for `["2"]`.
 */
export function oneOfEvaluator(parts: readonly Node[], plan: Plan): Evaluate {
  const alternatives = parts.map(plan);
  return (input, run) => {
    const { listsAdapted } = run;
    let failures: Failure[] | undefined;
    let adapted: { result: unknown } | undefined;
    run.startTrying();
    for (let index = 0; index < alternatives.length; index++) {
      if (adapted && !mayReadList(parts[index])) continue;
      const result = alternatives[index](input, run);
      if (run.failed()) {
        (failures ??= []).push(run.take());
      } else if (run.listsAdapted > listsAdapted) {
        adapted ??= { result };
      } else {
        run.stopTrying();
        return result;
      }
      run.listsAdapted = listsAdapted;
    }
    if (adapted) run.listsAdapted++;
    else run.fail(sharedMissing(failures ?? [], run) ?? noMatch(parts, plan, input, failures ?? []));
    run.stopTrying();
    return adapted?.result;
  };
}

/** If all alternatives miss the same path, that failure says more than "no match", and is reported instead. */
function sharedMissing(failures: readonly Failure[], run: Run): Failure | undefined {
  if (failures.some((failure) => coreOf(failure).kind !== "missing")) return undefined;
  const paths = new Set(failures.map((failure) => JSON.stringify(pathOf(failure, run))));
  return paths.size === 1 ? failures[0] : undefined;
}

function pathOf(failure: Failure, run: Run): Step[] {
  let path: Step[] = [];
  for (; "inner" in failure; failure = failure.inner) {
    if (failure.kind === "below") path = path.concat(retrace(failure.input, failure.steps).path);
    if (failure.kind === "atFocus") path = [...path, ...stepsToFocus(failure, run)];
  }
  return path;
}

export function taggedEvaluator(node: NodeOf<"tagged" | "taggedOr">, plan: Plan): Evaluate {
  const byTag = new Map(node.keys.map((tag, index) => [tag, plan(node.parts[index])]));
  const otherwise = node.kind === "taggedOr" ? plan(node.rest) : undefined;
  const takesBoolean = otherwise !== undefined || byTag.has("true") || byTag.has("false");
  const expected = takesBoolean ? "string, number or boolean" : "string or number";
  const pickCase = fieldEvaluator(unnest(node.tag).steps, plan, (input, run) => {
    const tag = plan.adapt ? tagAmong(byTag, input, run) : unwrap(input);
    const isTag = typeof tag === "string" || typeof tag === "number" || (takesBoolean && typeof tag === "boolean");
    if (!isTag) {
      run.mismatch(expected, tag);
      return run.adviseOnNull("for a tag that may be null, use oneOf()");
    }
    const picked = typeof tag !== "number" || Number.isFinite(tag) ? byTag.get(String(tag)) : undefined;
    if (picked ?? otherwise) return picked ?? otherwise;
    run.fail({ kind: "unlisted", found: tag, allowed: node.keys });
    return plan.adapt && noteLostPlus(String(tag), run, (text) => byTag.has(text));
  });
  return (input, run) => {
    const picked = pickCase(input, run) as Evaluate | undefined;
    return picked?.(input, run);
  };
}
