import { isArray, isPlain, setOwn, type JsonObject } from "./values.js";

/** Copies plain arrays and objects at every depth, cycles included. Anything else is shared. */
export function deepCopy(original: unknown): unknown {
  if (!isPlain(original)) return original;
  const copies = new Map<JsonObject, JsonObject>();
  const copyOf = (value: unknown): unknown => {
    if (!isPlain(value)) return value;
    if (!copies.has(value)) copies.set(value, emptyLike(value));
    return copies.get(value);
  };
  const root = copyOf(original);
  // The loop also visits the entries that `copyOf` adds on the way.
  for (const [source, copy] of copies) {
    for (const key of Object.keys(source)) setOwn(copy, key, copyOf(source[key]));
  }
  return root;
}

function emptyLike(value: JsonObject): JsonObject {
  const empty: unknown = isArray(value) ? Array(value.length) : Object.create(Object.getPrototypeOf(value) as object);
  return empty as JsonObject;
}

/** A copy of a string. A slice would keep the whole text that it was cut from alive. */
export function detach(slice: string): string {
  return (" " + slice).slice(1);
}
