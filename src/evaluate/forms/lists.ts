/** A list of a form leaves out each blank item, unless the decoder of its items has a result for that. */
import { unwrap } from "../../input/access.js";
import { isArray } from "../../support/values.js";
import { failEmpty } from "../arrays.js";
import { FailureCollector } from "../failure-collector.js";
import type { Evaluate, Run } from "../run.js";
import { isBlank } from "./fields.js";
import { formsOf } from "./state.js";

export function formListEvaluator(item: Evaluate, nonEmpty: boolean): Evaluate {
  return (input, run) => {
    const array = unwrap(input);
    if (!isArray(array)) return run.mismatch("array", array);
    const results: unknown[] = [];
    let collector: FailureCollector | undefined;
    for (let index = 0; index < array.length; index++) {
      const result = item(array[index], run);
      if (!run.failed()) results.push(result);
      else if (!skipsBlank(array[index], run) && !(collector ??= new FailureCollector(run, array)).collect(index))
        break;
    }
    if (collector) return collector.fail();
    return nonEmpty && results.length === 0 ? failEmpty(run) : results;
  };
}

export function skipsBlank(item: unknown, run: Run): boolean {
  if (!isBlank(item)) return false;
  run.take();
  formsOf(run).noteAdaptation();
  return true;
}

export function indexInList(item: Evaluate, input: unknown, index: number, run: Run): number | undefined {
  const list = unwrap(input);
  if (!isArray(list) || !list.some(isBlank) || run.succeeds(item, list.find(isBlank))) return undefined;
  return [...list.keys()].filter((at) => !isBlank(list[at])).at(index);
}
