import type { Callback } from "../nodes/node.js";
import { setOwn, type JsonObject } from "../support/values.js";
import { describe } from "../support/wording.js";
import { FailureCollector } from "./failure-collector.js";
import type { Evaluate, Resumable } from "./run.js";

/** Runs every part on the same input, and joins their results. */
export function combineEvaluator(parts: readonly Evaluate[], join: (results: unknown[]) => unknown): Resumable {
  return (input, run, failedAt) => {
    const results = new Array<unknown>(parts.length);
    let collector: FailureCollector | undefined;
    run.work += parts.length;
    for (let index = failedAt ?? 0; index < parts.length; index++) {
      if (index !== failedAt) results[index] = parts[index](input, run);
      if (run.failed() && !(collector ??= new FailureCollector(run, input)).collect()) break;
    }
    return collector ? collector.fail() : join(results);
  };
}

export function toRecord(keys: readonly string[], results: unknown[]): JsonObject {
  const record: JsonObject = {};
  for (let index = 0; index < keys.length; index++) setOwn(record, keys[index], results[index]);
  return record;
}

export function apply([callback, argument]: unknown[]): unknown {
  if (typeof callback === "function") return (callback as Callback)(argument);
  throw new TypeError(`.ap() needs a decoder of a function, not of ${describe(callback)}; try succeed(f).ap(d)`);
}
