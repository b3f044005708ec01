import { builtInName, isArray, isPlain, setOwn, type JsonObject } from "./values.js";

/**
 * Copies plain arrays and objects, `Date`s, `Map`s, `Set`s and bytes at every depth, cycles included.
 * An instance of any other class is shared, since only its class knows how to copy it.
 */
export function deepCopy(original: unknown): unknown {
  if (typeof original !== "object" || original === null) return original;
  const copies = new Map<unknown, unknown>();
  const copyOf = (value: unknown): unknown => {
    const copy = copies.get(value) ?? startCopy(value);
    if (copy) copies.set(value, copy);
    return copy ?? value;
  };
  const root = copyOf(original);
  // The loop also visits the entries that `copyOf` adds on the way.
  for (const [source, copy] of copies) {
    if (copy instanceof Map) (source as typeof copy).forEach((value, key) => copy.set(copyOf(key), copyOf(value)));
    else if (copy instanceof Set) (source as typeof copy).forEach((value) => copy.add(copyOf(value)));
    else if (isPlain(source))
      for (const key of Object.keys(source)) setOwn(copy as JsonObject, key, copyOf(source[key]));
  }
  return root;
}

/** An empty container like `value`, or all of a `Date` or of bytes. `undefined` for what is not copied. */
function startCopy(value: unknown): object | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (isArray(value)) return Array<unknown>(value.length);
  if (isPlain(value)) return Object.create(Object.getPrototypeOf(value) as object) as object;
  const name = builtInName(value);
  // A `Buffer`'s own `slice` makes no copy.
  if (name === "Uint8Array") return Uint8Array.prototype.slice.call(value);
  const isSubclass = (value.constructor as { name: string } | undefined)?.name !== name;
  if (isSubclass) return undefined;
  if (name === "Date") return new Date(value as Date);
  return name === "Map" ? new Map() : name === "Set" ? new Set() : undefined;
}

/** A copy of a string. A slice would keep the whole text that it was cut from alive. */
export function detach(slice: string): string {
  return (" " + slice).slice(1);
}

/** The engine's one shared copy of a string, which it uses for property names. */
export function asPropertyName(key: string): string {
  return Object.keys({ __proto__: null, [key]: 0 })[0];
}
