import type { Operator } from "../../nodes/node.js";
import { cached, type Cache } from "../../support/cache.js";
import { byCodePoints, countCodePoints, getOwn, isArray, isObject, type JsonObject } from "../../support/values.js";

/** The results of `sizeOf` so far. One large object may be compared with every candidate of a filter. */
type Sizes = Cache<unknown, unknown>;

/** RFC 9535's comparisons. `undefined` equals only itself, and only two numbers or two strings have an order. */
export function compare(left: unknown, operator: Operator, right: unknown, sizes: Sizes): boolean {
  switch (operator) {
    case "==":
      return areEqual(left, right, sizes);
    case "!=":
      return !areEqual(left, right, sizes);
    case "<":
      return isLess(left, right);
    case ">":
      return isLess(right, left);
    case "<=":
      return isLess(left, right) || areEqual(left, right, sizes);
    case ">=":
      return isLess(right, left) || areEqual(left, right, sizes);
  }
}

/** What `length()` gives. */
export function sizeOf(value: unknown): number | undefined {
  if (typeof value === "string") return countCodePoints(value);
  if (isArray(value)) return value.length;
  return isObject(value) ? Object.values(value).filter((member) => member !== undefined).length : undefined;
}

const isNumeric = (value: unknown) => typeof value === "number" || typeof value === "bigint";

function isLess(left: unknown, right: unknown): boolean {
  if (isNumeric(left) && isNumeric(right)) return left < right;
  return typeof left === "string" && typeof right === "string" && byCodePoints(left, right) < 0;
}

function areSame(left: unknown, right: unknown): boolean {
  return left === right || (isNumeric(left) && isNumeric(right) && left <= right && left >= right);
}

/** It uses no recursion, and compares each pair of containers once, since a value may be deep or cyclic. */
function areEqual(first: unknown, second: unknown, sizes: Sizes): boolean {
  if (typeof first !== "object" || typeof second !== "object") return areSame(first, second);
  const compared = new Map<unknown, Set<unknown>>();
  const pairs: unknown[][] = [[first, second]];
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    const [left, right] = pair;
    if (areSame(left, right) || compared.get(left)?.has(right)) continue;
    const areAlike = isArray(left) ? isArray(right) : isObject(left) && isObject(right);
    if (!areAlike || cached(sizes, left, sizeOf) !== cached(sizes, right, sizeOf)) return false;
    cached(compared, left, () => new Set()).add(right);
    for (const [key, member] of Object.entries(left as JsonObject))
      pairs.push([member, getOwn(right as JsonObject, key)]);
  }
  return true;
}
