import { stepsIn } from "../input/access.js";
import { cached } from "../support/cache.js";
import { countCodePoints, getOwn, isArray, isObject, type JsonObject } from "../support/values.js";
import type { Operator } from "./expression.js";

/** RFC 9535's comparisons. `undefined` equals only itself, and only two numbers or two strings have an order. One serves one run. */
export function comparison(operator: Operator): (left: unknown, right: unknown) => boolean {
  // One large object may be compared with every candidate.
  const sizes = new Map<unknown, number | undefined>();
  const areEqual = (left: unknown, right: unknown) =>
    typeof left === "object" && typeof right === "object" ? areDeeplyEqual(left, right, sizes) : areSame(left, right);
  switch (operator) {
    case "==":
      return areEqual;
    case "!=":
      return (left, right) => !areEqual(left, right);
    case "<":
      return isLess;
    case ">":
      return (left, right) => isLess(right, left);
    case "<=":
      return (left, right) => isLess(left, right) || areEqual(left, right);
    case ">=":
      return (left, right) => isLess(right, left) || areEqual(left, right);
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
  if (typeof left !== "string" || typeof right !== "string") return false;
  // By code points: `<` would put U+10000 before U+FFFF.
  let at = 0;
  while (at < left.length && left.codePointAt(at) === right.codePointAt(at)) at++;
  return (left.codePointAt(at) ?? -1) < (right.codePointAt(at) ?? -1);
}

function areSame(left: unknown, right: unknown): boolean {
  return left === right || (isNumeric(left) && isNumeric(right) && left <= right && left >= right);
}

/** Without recursion, and each pair once, since a value may be deep or cyclic. */
function areDeeplyEqual(first: unknown, second: unknown, sizes: Map<unknown, number | undefined>): boolean {
  const compared = new Map<unknown, Set<unknown>>();
  const pairs = [[first, second]];
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    const [left, right] = pair;
    if (areSame(left, right) || compared.get(left)?.has(right)) continue;
    const areAlike = isArray(left) ? isArray(right) : isObject(left) && isObject(right);
    if (!areAlike || cached(sizes, left, sizeOf) !== cached(sizes, right, sizeOf)) return false;
    cached(compared, left, () => new Set()).add(right);
    for (const step of stepsIn(left) ?? []) {
      pairs.push([left, right].map((side) => getOwn(side as JsonObject, step as string)));
    }
  }
  return true;
}
