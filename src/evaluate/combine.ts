import type { Callback } from "../nodes/node.js";
import { setOwn, type JsonObject } from "../support/values.js";
import { describe } from "../support/wording.js";
import { Gatherer } from "./gather.js";
import type { Evaluate, Run } from "./run.js";

/** Runs every part on the same input, and joins their results. */
export function combineEvaluator(parts: readonly Evaluate[], join: (results: unknown[]) => unknown): Evaluate {
  return (input, run) => {
    const results = new Array<unknown>(parts.length);
    for (let index = 0; index < parts.length; index++) {
      results[index] = parts[index](input, run);
      if (run.failed()) return failParts(parts, input, index, run);
    }
    return join(results);
  };
}

/** The part at `failed` has just failed: adds the failures of the later ones. */
export function failParts(parts: readonly Evaluate[], input: unknown, failed: number, run: Run): undefined {
  const gatherer = new Gatherer(run, input);
  for (let index = failed; index < parts.length && gatherer.wantsMore; index++) {
    if (index > failed) parts[index](input, run);
    gatherer.collect();
  }
  return gatherer.fail();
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
