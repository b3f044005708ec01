/** An object's key, or an array's index. A negative index counts from the end. */
export type Step = string | number;

export type JsonObject = Record<string, unknown>;

/** The built-in class of a value, such as `Date`. Unlike `instanceof`, it holds across realms. */
export function builtInName(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** Whether a value can stand for a JSON object: not an array, a `Date`, a `Map` or the like. */
export function isObject(value: unknown): value is JsonObject {
  if (typeof value !== "object" || value === null) return false;
  return value.constructor === Object || builtInName(value) === "Object";
}

export const isArray: (value: unknown) => value is unknown[] = Array.isArray;

export function hasOwn(object: object, key: string): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

export function getOwn(object: JsonObject, key: string): unknown {
  return hasOwn(object, key) ? object[key] : undefined;
}

/** Gives a result an own property, whatever its prototype has under that key. */
export function setOwn(object: JsonObject, key: string, value: unknown): void {
  if (key === "__proto__") return defineOwn(object, key, value);
  try {
    object[key] = value;
  } catch {
    // A frozen `Object.prototype` refuses the assignment of keys such as `constructor`.
    defineOwn(object, key, value);
  }
}

export function defineOwn(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

/** The word for a value's type in an issue. */
export function typeName(value: unknown): string {
  if (value === null) return "null";
  if (typeof value !== "object") return typeof value;
  if (isArray(value)) return "array";
  return isObject(value) ? "object" : builtInName(value);
}

/** Whether a value is an array, or an object without a class, from any realm. */
export function isPlain(value: unknown): value is JsonObject {
  if (!isObject(value)) return isArray(value);
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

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

/** The entry for `key`, made on first use. */
export function cached<K, V>(
  cache: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: (key: K) => V,
): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make(key)));
  return value;
}
