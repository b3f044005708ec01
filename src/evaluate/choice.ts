import { unwrap } from "../input/span.js";
import type { Step } from "../support/values.js";
import { coreOf, noMatch, type Failure } from "./failure.js";
import type { Evaluate, Run } from "./run.js";
import { fieldEvaluator, retrace } from "./steps.js";

export function oneOfEvaluator(alternatives: readonly Evaluate[]): Evaluate {
  return (input, run) => {
    let failures: Failure[] | undefined;
    let result: unknown;
    let index = 0;
    run.trying++;
    for (; index < alternatives.length; index++) {
      result = alternatives[index](input, run);
      if (!run.failed()) break;
      (failures ??= []).push(run.take());
    }
    if (index === alternatives.length) {
      run.fail(failures && allMissSamePath(failures, run) ? failures[0] : noMatch(failures ?? []));
    }
    if (--run.trying === 0) run.memory = run.spans = undefined;
    return result;
  };
}

function allMissSamePath(failures: readonly Failure[], run: Run): boolean {
  if (failures.some((failure) => coreOf(failure).kind !== "missing")) return false;
  return new Set(failures.map((failure) => JSON.stringify(pathOf(failure, run)))).size === 1;
}

function pathOf(failure: Failure, run: Run): Step[] {
  let path: Step[] = [];
  for (; "inner" in failure; failure = failure.inner) {
    if (failure.kind === "below") path = path.concat(retrace(failure.input, failure.steps).path);
    if (failure.kind === "atPlace") path = path.concat(failure.place(run));
  }
  return path;
}

export function taggedEvaluator(steps: readonly Step[], tags: readonly string[], cases: readonly Evaluate[]): Evaluate {
  const byTag = new Map(tags.map((tag, index) => [tag, cases[index]]));
  const pickCase = fieldEvaluator(steps, (input, run) => {
    const tag = unwrap(input);
    if (typeof tag !== "string" && typeof tag !== "number") return run.mismatch("string or number", tag);
    const picked = typeof tag === "string" || Number.isFinite(tag) ? byTag.get(String(tag)) : undefined;
    return picked ?? run.fail({ kind: "unlisted", found: tag, allowed: tags });
  });
  return (input, run) => {
    const picked = pickCase(input, run) as Evaluate | undefined;
    return picked?.(input, run);
  };
}
