import type { JsonObject } from "../support/values.js";

const NONE: readonly string[] = [];

/** The keys of `object` that have a value and are not among `keys`. Mostly both are in the same order. */
export function extraKeys(object: JsonObject, keys: readonly string[]): readonly string[] {
  const present = Object.keys(object);
  let matched = 0;
  for (let at = 0; at < keys.length && matched < present.length; at++) if (keys[at] === present[matched]) matched++;
  if (matched === present.length) return NONE;
  const known = new Set(keys);
  return present.filter((key) => !known.has(key) && object[key] !== undefined);
}
