import { unwrap } from "../input/span.js";
import { isObject, setOwn, type JsonObject } from "../support/values.js";
import { Gatherer } from "./gather.js";
import type { Evaluate, Run } from "./run.js";

/** Decodes every member of an object, into a record or into a list of entries. */
export function dictEvaluator(member: Evaluate, asEntries: boolean): Evaluate {
  return (input, run) => {
    const object = unwrap(input);
    if (!isObject(object)) return run.mismatch("object", object);
    const keys = Object.keys(object);
    const results: JsonObject | [string, unknown][] = asEntries ? [] : {};
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      const value = object[key];
      if (value === undefined) continue;
      const result = member(value, run);
      if (run.failed()) return failKeys(member, object, keys, index, run);
      if (Array.isArray(results)) results.push([key, result]);
      else setOwn(results, key, result);
    }
    return results;
  };
}

/** The member at `failed` has just failed: adds the failures of the later ones. */
function failKeys(member: Evaluate, object: JsonObject, keys: string[], failed: number, run: Run): undefined {
  const gatherer = new Gatherer(run, object);
  for (let index = failed; index < keys.length && gatherer.wantsMore; index++) {
    const key = keys[index];
    if (index > failed && object[key] !== undefined) member(object[key], run);
    gatherer.collect(key);
  }
  return gatherer.fail();
}
