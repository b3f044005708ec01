import { lengthOf, unwrap } from "../input/access.js";
import { AsIs } from "../nodes/traits.js";
import { isArray } from "../support/values.js";
import { countItems } from "../support/wording.js";
import { passesAsIs } from "./as-is.js";
import { Gatherer } from "./gatherer.js";
import type { Evaluate, Resumable } from "./run.js";

export function arrayEvaluator(item: Evaluate, asIs: AsIs, nonEmpty: boolean): Resumable {
  return (input, run, failedAt) => {
    const array = unwrap(input);
    if (!isArray(array)) return run.mismatch("array", array);
    if (nonEmpty && array.length === 0) return run.invalid("expected at least 1 item, got none");
    if (asIs !== AsIs.None && failedAt === undefined && allPassAsIs(asIs, array)) return array.slice();
    const results = new Array<unknown>(array.length);
    let gatherer: Gatherer | undefined;
    for (let index = failedAt ?? 0; index < results.length; index++) {
      const value = array[index];
      if (index !== failedAt) results[index] = passesAsIs(asIs, value) ? value : item(value, run);
      if (run.failed() && !(gatherer ??= new Gatherer(run, array)).collect(index)) break;
    }
    return gatherer ? gatherer.fail() : results;
  };
}

/** Then a native copy will do, which keeps numbers unboxed. It would keep a subclass too, so that is ruled out. */
function allPassAsIs(asIs: AsIs, array: unknown[]): boolean {
  for (let index = 0; index < array.length; index++) {
    if (!passesAsIs(asIs, array[index])) return false;
  }
  return array.constructor === Array;
}

export function tupleEvaluator(items: readonly Evaluate[]): Resumable {
  return (input, run, failedAt) => {
    const array = unwrap(input);
    if (!isArray(array)) return run.mismatch("array", array);
    const length = lengthOf(array);
    if (length !== items.length) return run.invalid(`expected ${countItems(items.length)}, got ${length}`);
    const results = new Array<unknown>(items.length);
    let gatherer: Gatherer | undefined;
    for (let index = failedAt ?? 0; index < items.length; index++) {
      if (index !== failedAt) results[index] = items[index](array[index], run);
      if (run.failed() && !(gatherer ??= new Gatherer(run, array)).collect(index)) break;
    }
    return gatherer ? gatherer.fail() : results;
  };
}
