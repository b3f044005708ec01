import { lengthOf, unwrap } from "../input/access.js";
import type { Node } from "../nodes/node.js";
import { requiredLength } from "../nodes/focus.js";
import { isArray } from "../support/values.js";
import { countItems } from "../support/wording.js";
import { evaluatorForList } from "./code-generation.js";
import { FailureCollector } from "./failure-collector.js";
import type { Plan } from "./plan.js";
import type { Resumable, Run } from "./run.js";

export function arrayEvaluator(node: Node, plan: Plan, nonEmpty: boolean): Resumable {
  const ordinary = plan(node);
  return (input, run, failedAt) => {
    const array = unwrap(input);
    if (!isArray(array)) return run.mismatch("array", array);
    if (nonEmpty && array.length === 0) return failEmpty(run);
    const results = new Array<unknown>(array.length);
    const item = evaluatorForList(node, ordinary, array.length, run);
    let collector: FailureCollector | undefined;
    for (let index = failedAt ?? 0; index < results.length; index++) {
      if (index !== failedAt) results[index] = item(array[index], run);
      if (run.failed() && !(collector ??= new FailureCollector(run, array)).collect(index)) break;
    }
    return collector ? collector.fail() : results;
  };
}

export function failEmpty(run: Run): undefined {
  return run.breaks("minItems", "expected at least 1 item, got none", 1);
}

export function tupleEvaluator(parts: readonly Node[], plan: Plan): Resumable {
  const items = parts.map(plan);
  return (input, run, failedAt) => {
    const array = unwrap(input);
    if (!isArray(array)) return run.mismatch("array", array);
    if (lengthOf(array) !== items.length && !allowsLength(parts, lengthOf(array), run)) return undefined;
    const results = new Array<unknown>(items.length);
    run.work += items.length;
    let collector: FailureCollector | undefined;
    for (let index = failedAt ?? 0; index < items.length; index++) {
      if (index !== failedAt) results[index] = items[index](array[index], run);
      if (run.failed() && !(collector ??= new FailureCollector(run, array)).collect(index)) break;
    }
    return collector ? collector.fail() : results;
  };
}

/** Fails unless a tuple may have this length. */
function allowsLength(parts: readonly Node[], length: number, run: Run): boolean {
  const least = requiredLength(parts, run.targets);
  if (length >= least && length <= parts.length) return true;
  const message = `expected ${least < parts.length ? `${least} to ` : ""}${countItems(parts.length)}, got ${length}`;
  if (length < least) run.breaks("minItems", message, least);
  else run.breaks("maxItems", message, parts.length);
  return false;
}
