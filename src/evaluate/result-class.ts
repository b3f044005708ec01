import type { JsonObject } from "../support/values.js";

export type ResultClass = new () => JsonObject;

/** V8 sets aside this many properties for each function in a constructor's chain of parents. */
const SLOTS_PER_FUNCTION = 2;
const MAX_SLOTS = 250;

const parents: object[] = [Function.prototype];

/**
 * A constructor of plain objects that have room for `size` properties. To a program they are no different from `{}`.
 * V8 would turn a `{}` into a slow dictionary at about twenty computed keys.
 */
export function resultClass(size: number): ResultClass {
  const length = Math.ceil(Math.min(size, MAX_SLOTS) / SLOTS_PER_FUNCTION);
  while (parents.length <= length) parents.push(constructorUnder(parents[parents.length - 1]));
  return constructorUnder(parents[length]);
}

function constructorUnder(parent: object): ResultClass {
  function Result() {
    // It adds no property itself.
  }
  Result.prototype = Object.prototype;
  return Object.setPrototypeOf(Result, parent) as ResultClass;
}
