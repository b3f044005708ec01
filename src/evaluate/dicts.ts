import { isInputObject, keysOf, listedMemberOf, unwrap } from "../input/access.js";
import { setOwn, type JsonObject } from "../support/values.js";
import { Gatherer } from "./gatherer.js";
import type { Evaluate } from "./run.js";

/** Decodes every member of an object, into a record or into a list of entries. */
export function dictEvaluator(member: Evaluate, asEntries: boolean): Evaluate {
  return (input, run) => {
    const object = unwrap(input);
    if (!isInputObject(object)) return run.mismatch("object", object);
    const keys = keysOf(object);
    const results: JsonObject | [string, unknown][] = asEntries ? [] : {};
    let gatherer: Gatherer | undefined;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      const value = listedMemberOf(object, key);
      if (value === undefined) continue;
      const result = member(value, run);
      if (run.failed() && !(gatherer ??= new Gatherer(run, object)).collect(key)) break;
      if (Array.isArray(results)) results.push([key, result]);
      else setOwn(results, key, result);
    }
    return gatherer ? gatherer.fail() : results;
  };
}
