import { lengthOf } from "../input/partial-array.js";
import { unwrap } from "../input/span.js";
import { isArray } from "../support/values.js";
import { countItems } from "../support/wording.js";
import { AsIs, passesAsIs } from "./as-is.js";
import { Gatherer } from "./gather.js";
import type { Evaluate, Run } from "./run.js";

export function arrayEvaluator(item: Evaluate, asIs: AsIs, nonEmpty: boolean): Evaluate {
  return (input, run) => {
    const array = unwrap(input);
    if (!isArray(array)) return run.mismatch("array", array);
    if (nonEmpty && array.length === 0) return run.invalid("expected at least 1 item, got none");
    if (asIs !== AsIs.None && allPassAsIs(asIs, array)) return array.slice();
    const results = new Array<unknown>(array.length);
    for (let index = 0; index < results.length; index++) {
      const value = array[index];
      results[index] = passesAsIs(asIs, value) ? value : item(value, run);
      if (run.failed()) return failItems(item, array, index, run);
    }
    return results;
  };
}

/** Then a native copy will do, which keeps numbers unboxed. It would keep a subclass too, so that is ruled out. */
function allPassAsIs(asIs: AsIs, array: unknown[]): boolean {
  for (let index = 0; index < array.length; index++) {
    if (!passesAsIs(asIs, array[index])) return false;
  }
  return array.constructor === Array;
}

export function tupleEvaluator(items: readonly Evaluate[]): Evaluate {
  return (input, run) => {
    const array = unwrap(input);
    if (!isArray(array)) return run.mismatch("array", array);
    const length = lengthOf(array);
    if (length !== items.length) return run.invalid(`expected ${countItems(items.length)}, got ${length}`);
    const results = new Array<unknown>(length);
    for (let index = 0; index < length; index++) {
      results[index] = items[index](array[index], run);
      if (run.failed()) return failItems(items, array, index, run);
    }
    return results;
  };
}

/** The item at `failed` has just failed: adds the failures of the later ones. */
export function failItems(
  items: Evaluate | readonly Evaluate[],
  array: unknown[],
  failed: number,
  run: Run,
): undefined {
  const gatherer = new Gatherer(run, array);
  gatherer.collect(failed);
  for (let index = failed + 1; index < array.length && gatherer.wantsMore; index++) {
    (typeof items === "function" ? items : items[index])(array[index], run);
    gatherer.collect(index);
  }
  return gatherer.fail();
}
