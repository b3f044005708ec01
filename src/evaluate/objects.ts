import { isInputObject, memberOf, Members, type InputObject } from "../input/members.js";
import { unwrap } from "../input/span.js";
import { getOwn, setOwn, type JsonObject } from "../support/values.js";
import { passesAsIs, type AsIs } from "./as-is.js";
import { Gatherer } from "./gather.js";
import { objectMaker } from "./result-class.js";
import type { Evaluate, Run } from "./run.js";

export interface Member {
  readonly key: string;
  readonly evaluate: Evaluate;
  readonly asIs: AsIs;
  readonly recurs: boolean;
  /** Whether the result leaves the key out when it is absent. */
  readonly optional: boolean;
}

export interface ObjectPlan {
  readonly members: readonly Member[];
  /** The only keys that are allowed, if the object is strict. */
  readonly allowed: ReadonlySet<string> | undefined;
}

export function objectEvaluator(shape: ObjectPlan): Evaluate {
  const { members, allowed } = shape;
  // Recursion must not go through `decodeInOrder`, whose calls the count of depth leaves out.
  const recursive = members.findIndex((member) => member.recurs);
  const leading = recursive < 0 ? members : members.slice(0, recursive);
  const newResult = objectMaker(members.length);
  return (input, run) => {
    const object = unwrap(input);
    if (!isInputObject(object)) return run.mismatch("object", object);
    const result = newResult();
    let index = object instanceof Members ? 0 : decodeInOrder(leading, object, result, run);
    while (index < members.length && !run.failed()) {
      const member = members[index++];
      const value = memberOf(object, member.key);
      store(result, member, passesAsIs(member.asIs, value) ? value : member.evaluate(value, run));
    }
    if (run.failed()) return failMembers(shape, object, index - 1, run);
    return allowed && hasOtherKey(object as JsonObject, allowed) ? failMembers(shape, object, index, run) : result;
  };
}

/**
 * Keys mostly come in the shape's order. While they do, each is known to be the object's own without a search.
 * (`for…in` is as fast, but only until it has met one large object.)
 * Returns how many members it has decoded; the last of them may have failed.
 */
function decodeInOrder(members: readonly Member[], object: JsonObject, result: JsonObject, run: Run): number {
  const keys = Object.keys(object);
  if (hasExactly(keys, members)) return decodeAll(members, object, result, run);
  let index = 0;
  for (let at = 0; at < keys.length && index < members.length && !run.failed();) {
    const member = members[index];
    if (keys[at] === member.key) {
      decodeMember(member, object[member.key], result, run);
      index++;
      at++;
    } else if (index + 1 < members.length && keys[at] === members[index + 1].key) {
      // The next member's key has come, so this one is absent or out of order.
      decodeMember(member, getOwn(object, member.key), result, run);
      index++;
    } else {
      at++;
    }
  }
  return index;
}

/** Reading all values at once is faster still, and safe where there is no unwanted key with a getter. */
function decodeAll(members: readonly Member[], object: JsonObject, result: JsonObject, run: Run): number {
  const values = Object.values(object);
  for (let index = 0; index < members.length; index++) {
    const member = members[index];
    const value = values[index];
    if (passesAsIs(member.asIs, value)) {
      setOwn(result, member.key, value);
    } else {
      store(result, member, member.evaluate(value, run));
      if (run.failed()) return index + 1;
    }
  }
  return members.length;
}

function hasExactly(keys: readonly string[], members: readonly Member[]): boolean {
  if (keys.length !== members.length) return false;
  for (let index = 0; index < keys.length; index++) {
    if (keys[index] !== members[index].key) return false;
  }
  return true;
}

function decodeMember(member: Member, input: unknown, result: JsonObject, run: Run): void {
  store(result, member, passesAsIs(member.asIs, input) ? input : member.evaluate(input, run));
}

function store(result: JsonObject, member: Member, value: unknown): void {
  if (value !== undefined || !member.optional) setOwn(result, member.key, value);
}

export function hasOtherKey(object: JsonObject, allowed: ReadonlySet<string>): boolean {
  return Object.keys(object).some((key) => isOtherKey(object, key, allowed));
}

function isOtherKey(object: JsonObject, key: string, allowed: ReadonlySet<string>): boolean {
  return !allowed.has(key) && object[key] !== undefined;
}

/** The members before `failed` are fine, and that one, if any, has just failed: adds what else is wrong. */
export function failMembers(
  { members, allowed }: ObjectPlan,
  object: InputObject,
  failed: number,
  run: Run,
): undefined {
  const gatherer = new Gatherer(run, object, members);
  for (let index = failed; index < members.length && gatherer.wantsMore; index++) {
    const { key, evaluate } = members[index];
    if (index > failed) evaluate(memberOf(object, key), run);
    gatherer.collect(key);
  }
  if (allowed && gatherer.wantsMore) collectOtherKeys(object as JsonObject, allowed, gatherer, run);
  return gatherer.fail();
}

function collectOtherKeys(object: JsonObject, allowed: ReadonlySet<string>, gatherer: Gatherer, run: Run): void {
  for (const key of Object.keys(object)) {
    if (!gatherer.wantsMore) break;
    if (isOtherKey(object, key, allowed)) run.invalid("unexpected key");
    gatherer.collect(key);
  }
}
