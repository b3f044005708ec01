import { unwrap } from "../scan/span.js";
import type { Step } from "../support/values.js";
import { coreOf, noMatch, type Failure } from "./failure.js";
import type { Evaluate } from "./run.js";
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
    if (--run.trying === 0) run.memory = undefined;
    if (index < alternatives.length) return result;
    return run.fail(failures && allMissSamePath(failures) ? failures[0] : noMatch(failures ?? []));
  };
}

function allMissSamePath(failures: readonly Failure[]): boolean {
  if (failures.some((failure) => coreOf(failure).kind !== "missing")) return false;
  return new Set(failures.map((failure) => JSON.stringify(pathOf(failure)))).size === 1;
}

function pathOf(failure: Failure): Step[] {
  let path: Step[] = [];
  for (; "inner" in failure; failure = failure.inner) {
    if (failure.kind === "embedded") continue;
    path = path.concat(retrace(failure.input, failure.kind === "below" ? failure.steps : failure.place()).path);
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
