import { retrace, unwrap } from "../input/access.js";
import { unnest } from "../nodes/make.js";
import type { Node, NodeOf } from "../nodes/node.js";
import type { Step } from "../support/values.js";
import { coreOf, noMatch, type Failure } from "./failure.js";
import { fieldEvaluator } from "./fields.js";
import { stepsToFocus } from "./focus.js";
import type { Evaluate, Plan, Run } from "./run.js";

export function oneOfEvaluator(parts: readonly Node[], plan: Plan): Evaluate {
  const alternatives = parts.map(plan);
  return (input, run) => {
    let failures: Failure[] | undefined;
    let result: unknown;
    let index = 0;
    run.startTrying();
    for (; index < alternatives.length; index++) {
      result = alternatives[index](input, run);
      if (!run.failed()) break;
      (failures ??= []).push(run.take());
    }
    if (index === alternatives.length)
      run.fail(sharedMissing(failures ?? [], run) ?? noMatch(parts, plan, input, failures ?? []));
    run.stopTrying();
    return result;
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
    const tag = unwrap(plan.adapt ? plan.adapt(input) : input);
    const isTag = typeof tag === "string" || typeof tag === "number" || (takesBoolean && typeof tag === "boolean");
    if (!isTag) {
      run.mismatch(expected, tag);
      return run.adviseOnNull("for a tag that may be null, use oneOf()");
    }
    const picked = typeof tag !== "number" || Number.isFinite(tag) ? byTag.get(String(tag)) : undefined;
    return picked ?? otherwise ?? run.fail({ kind: "unlisted", found: tag, allowed: node.keys });
  });
  return (input, run) => {
    const picked = pickCase(input, run) as Evaluate | undefined;
    return picked?.(input, run);
  };
}
