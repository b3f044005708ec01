import { retrace, unwrap } from "../input/access.js";
import { unnest } from "../nodes/make.js";
import type { Node, TaggedNode } from "../nodes/node.js";
import type { Step } from "../support/values.js";
import { coreOf, noMatch, type Failure } from "./failure.js";
import { fieldEvaluator } from "./fields.js";
import { stepsToFocus } from "./focus.js";
import type { Plan } from "./plan.js";
import type { Evaluate, Run } from "./run.js";

/** The first alternative that succeeds wins. */
export function oneOfEvaluator(parts: readonly Node[], plan: Plan): Evaluate {
  const alternatives = parts.map(plan);
  return (input, run) => {
    let failures: Failure[] | undefined;
    run.startTrying();
    for (let index = 0; index < alternatives.length; index++) {
      const result = alternatives[index](input, run);
      if (!run.failed()) {
        run.stopTrying();
        return result;
      }
      (failures ??= []).push(run.take());
    }
    failUnion(parts, plan, input, failures ?? [], run);
    run.stopTrying();
    return undefined;
  };
}

/** Fails for an input that every alternative has refused. */
export function failUnion(parts: readonly Node[], plan: Plan, input: unknown, failures: Failure[], run: Run): void {
  run.fail(sharedMissing(failures, run) ?? noMatch(parts, plan, input, failures));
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

/** `pickCase` gets the input at the tag's path, and gives the evaluator of a case. */
export function taggedEvaluator(node: TaggedNode, plan: Plan, pickCase = casePicker(node, plan)): Evaluate {
  const pickByTag = fieldEvaluator(unnest(node.tag).steps, plan, pickCase);
  return (input, run) => {
    const picked = pickByTag(input, run) as Evaluate | undefined;
    return picked?.(input, run);
  };
}

export function casePicker(node: TaggedNode, plan: Plan): Evaluate {
  const byTag = new Map(node.keys.map((tag, index) => [tag, plan(node.parts[index])]));
  const otherwise = node.kind === "taggedOr" ? plan(node.rest) : undefined;
  const takesBoolean = otherwise !== undefined || byTag.has("true") || byTag.has("false");
  const expected = takesBoolean ? "string, number or boolean" : "string or number";
  return (input, run) => {
    const tag = unwrap(input);
    const isTag = typeof tag === "string" || typeof tag === "number" || (takesBoolean && typeof tag === "boolean");
    if (!isTag) {
      run.mismatch(expected, tag);
      return run.adviseOnNull("for a tag that may be null, use oneOf()");
    }
    const picked = typeof tag !== "number" || Number.isFinite(tag) ? byTag.get(String(tag)) : undefined;
    return picked ?? otherwise ?? run.fail({ kind: "unlisted", found: tag, allowed: node.keys });
  };
}
