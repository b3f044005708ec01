import type { JsonObject } from "../support/values.js";

export type ResultClass = new () => JsonObject;

/** V8 sets aside this many properties for each function in a constructor's chain of parents. */
const SLOTS_PER_FUNCTION = 2;
const MAX_SLOTS = 250;
const PLAIN_RESULTS = 16;

const parents: object[] = [Function.prototype];

/**
 * Makes plain objects, no different from `{}` to a program, with room for `size` properties.
 * V8 would turn a `{}` into a slow dictionary at about twenty computed keys, and share its layouts
 * with every other `{}` in the process. It saves 10 to 20% of the time for a parsed value.
 */
export function resultClass(size: number): ResultClass {
  const length = Math.ceil(Math.min(size, MAX_SLOTS) / SLOTS_PER_FUNCTION);
  while (parents.length <= length) parents.push(constructorUnder(parents[parents.length - 1]));
  return constructorUnder(parents[length]);
}

/** The same, for a decoder that may be used only once: a class is not worth making before the results add up. */
export function objectMaker(size: number): () => JsonObject {
  let made = 0;
  let Result: ResultClass | undefined;
  return () => (Result || ++made > PLAIN_RESULTS ? new (Result ??= resultClass(size))() : {});
}

function constructorUnder(parent: object): ResultClass {
  function Result() {
    // It adds no property itself.
  }
  Result.prototype = Object.prototype;
  return Object.setPrototypeOf(Result, parent) as ResultClass;
}
