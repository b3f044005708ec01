import { unwrap } from "../scan/span.js";
import { getOwn, isObject, setOwn, type JsonObject } from "../support/values.js";
import { Gatherer } from "./gather.js";
import type { Evaluate, Run } from "./run.js";

export interface Member {
  readonly key: string;
  readonly evaluate: Evaluate;
  /** Whether the result leaves the key out when it is absent. */
  readonly optional: boolean;
}

export interface Shape {
  readonly members: readonly Member[];
  /** The only keys that are allowed, if the object is strict. */
  readonly allowed: ReadonlySet<string> | undefined;
}

export function objectEvaluator(shape: Shape): Evaluate {
  const { members, allowed } = shape;
  return (input, run) => {
    const object = unwrap(input);
    if (!isObject(object)) return run.mismatch("object", object);
    const result: JsonObject = {};
    for (let index = 0; index < members.length; index++) {
      const { key, evaluate, optional } = members[index];
      const value = evaluate(getOwn(object, key), run);
      if (run.failed()) return failMembers(shape, object, index, run);
      if (value !== undefined || !optional) setOwn(result, key, value);
    }
    return allowed && hasOtherKey(object, allowed) ? failMembers(shape, object, members.length, run) : result;
  };
}

export function hasOtherKey(object: JsonObject, allowed: ReadonlySet<string>): boolean {
  return Object.keys(object).some((key) => isOtherKey(object, key, allowed));
}

function isOtherKey(object: JsonObject, key: string, allowed: ReadonlySet<string>): boolean {
  return !allowed.has(key) && object[key] !== undefined;
}

/** The members before `failed` are fine, and that one, if any, has just failed: adds what else is wrong. */
export function failMembers({ members, allowed }: Shape, object: JsonObject, failed: number, run: Run): undefined {
  const gatherer = new Gatherer(run, object);
  for (let index = failed; index < members.length && gatherer.wantsMore; index++) {
    const { key, evaluate } = members[index];
    if (index > failed) evaluate(getOwn(object, key), run);
    gatherer.collect(key);
  }
  if (allowed && gatherer.wantsMore) collectOtherKeys(object, allowed, gatherer, run);
  return gatherer.fail();
}

function collectOtherKeys(object: JsonObject, allowed: ReadonlySet<string>, gatherer: Gatherer, run: Run): void {
  for (const key of Object.keys(object)) {
    if (!gatherer.wantsMore) break;
    if (isOtherKey(object, key, allowed)) run.invalid("unexpected key");
    gatherer.collect(key);
  }
}
