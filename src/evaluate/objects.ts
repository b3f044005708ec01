import { isInputObject, memberOf, Members, type InputObject } from "../scan/members.js";
import { unwrap } from "../scan/span.js";
import { setOwn, type JsonObject } from "../support/values.js";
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

export interface Shape {
  readonly members: readonly Member[];
  /** The only keys that are allowed, if the object is strict. */
  readonly allowed: ReadonlySet<string> | undefined;
}

/** Passing over about this many other keys takes as long as searching for one. */
const SKIPS_PER_MEMBER = 4;

export function objectEvaluator(shape: Shape): Evaluate {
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
 * Keys mostly come in the shape's order. While they do, `for…in` hands over each value without a search.
 * Returns how many members it has decoded; the last of them may have failed.
 */
function decodeInOrder(members: readonly Member[], object: JsonObject, result: JsonObject, run: Run): number {
  let index = 0;
  let skipsLeft = members.length * SKIPS_PER_MEMBER;
  if (skipsLeft === 0) return 0;
  for (const key in object) {
    let member = members[index];
    if (key !== member.key) {
      if (index + 1 === members.length || key !== members[index + 1].key) {
        if (--skipsLeft === 0) break;
        continue;
      }
      // The next member's key has come, so this one is absent or out of order.
      decodeMember(member, memberOf(object, member.key), result, run);
      member = members[++index];
      if (run.failed()) break;
    }
    if (!Object.prototype.hasOwnProperty.call(object, key)) break;
    decodeMember(member, object[key], result, run);
    if (++index === members.length || run.failed()) break;
  }
  return index;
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
export function failMembers({ members, allowed }: Shape, object: InputObject, failed: number, run: Run): undefined {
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
