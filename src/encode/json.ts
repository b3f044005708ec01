/**
 * What a writer gives: a checked copy of the value, in the shape of its JSON. Most copies are plain, and go straight to
 * `JSON.stringify`. The rest hold something that it cannot write, and `print.ts` writes those.
 */
import { tooDeepOrCyclic } from "../errors/halt.js";
import { MAX_NESTING } from "../support/limits.js";
import { isArray } from "../support/values.js";

export type Json = string | number | boolean | null | Verbatim | JsonMembers | JsonItems;

/** JavaScript lists keys such as "7" first. An object whose keys must have another order holds it under this symbol. */
export const KEY_ORDER = Symbol("key order");

/** A member that is `undefined` or `Omitted` is not written. It holds its place, in case a merge fills it. */
export interface JsonMembers {
  [key: string]: Json | Omitted | undefined;
  [KEY_ORDER]?: readonly string[];
}

/** An item is `undefined` at an index that no decoder has written. A merge may still fill it. */
export type JsonItems = (Json | Omitted | undefined)[];

/** JSON text that is written as it is, such as the digits of a `decimal()`. */
export class Verbatim {
  constructor(readonly text: string) {}
}

/** Nothing is written, as for an `undefined` under `.optional()`. */
export class Omitted {
  constructor(
    /** What to write where something must stand, as in an array or at the root. */
    readonly instead?: Json,
    /** Whether an array has the stand-in even at its end, as for `.omitEmpty()`. */
    readonly onlyAsMember = false,
    /** What `.omitEmpty()` has left out, if that is not the stand-in. It is written where neither would be read right. */
    readonly inFull?: Json,
  ) {}
}

export const OMITTED = /* @__PURE__ */ new Omitted();
export const OMITTED_OR_NULL = /* @__PURE__ */ new Omitted(null);

export function isJsonContainer(json: Json | Omitted | undefined): json is JsonMembers | JsonItems {
  return typeof json === "object" && json !== null && !(json instanceof Verbatim || json instanceof Omitted);
}

export function isJsonMembers(json: Json | Omitted | undefined): json is JsonMembers {
  return isJsonContainer(json) && !isArray(json);
}

/** `json`, or what stands in for it if it is omitted. */
export function orStandIn(json: Json | Omitted | undefined): Json | undefined {
  return json instanceof Omitted ? json.instead : json;
}

export function keysInOrder(members: JsonMembers): readonly string[] {
  return members[KEY_ORDER] ?? Object.keys(members);
}

/** Whether JavaScript may list this key before one that was added earlier. */
export function mayJumpTheOrder(key: string): boolean {
  return key[0] >= "0" && key[0] <= "9";
}

/** The members that are written, in order. */
export function writtenMembers(members: JsonMembers): [string, Json][] {
  const written: [string, Json][] = [];
  for (const key of keysInOrder(members)) {
    const member = members[key];
    if (member !== undefined && !(member instanceof Omitted)) written.push([key, member]);
  }
  return written;
}

/** Whether an array ends before this item, if no later one is written. */
export function mayEndEarly(item: Json | Omitted | undefined): boolean {
  return item instanceof Omitted && !item.onlyAsMember;
}

/** The items that are written. Only those at the end can be omitted. A gap is `undefined`. */
export function writtenItems(items: JsonItems): (Json | undefined)[] {
  let { length } = items;
  while (length > 0 && (items[length - 1] === undefined || mayEndEarly(items[length - 1]))) length--;
  return Array.from({ length }, (_, index) => orStandIn(items[index]));
}

export function checkNesting(depth: number): void {
  if (depth > MAX_NESTING) throw tooDeepOrCyclic();
}
