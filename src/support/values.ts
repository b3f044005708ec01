/** An object's key, or an array's index. A negative index counts from the end. */
export type Step = string | number;

export type JsonObject = Record<string, unknown>;

/** The built-in class of a value, such as `Date`. Unlike `instanceof`, it holds across realms. */
export function builtInName(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** Whether a value can stand for a JSON object: not an array, a `Date`, a `Map` or the like. */
export function isObject(value: unknown): value is JsonObject {
  if (typeof value !== "object" || value === null || isArray(value)) return false;
  return value.constructor === Object || builtInName(value) === "Object";
}

export const isArray: (value: unknown) => value is unknown[] = Array.isArray;

export function hasOwn(object: object, key: string): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

export function getOwn(object: JsonObject, key: string): unknown {
  return hasOwn(object, key) ? object[key] : undefined;
}

/** Sets an own property, also for a key such as `__proto__`. */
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

export function isLiteral(value: unknown): value is string | number | boolean | null {
  return value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

export function countCodePoints(text: string): number {
  let { length } = text;
  for (let at = 0; at < text.length; at++) if ((text.codePointAt(at) as number) > 0xffff) length--;
  return length;
}

/** Orders strings by their code points. JavaScript's `<` compares UTF-16 units, and would put U+10000 before U+FFFF. */
export function byCodePoints(left: string, right: string): number {
  let at = 0;
  while (at < left.length && left.codePointAt(at) === right.codePointAt(at)) at++;
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
}

/** Whether a callback gave a promise. Nobody will wait for it, so its rejection is kept from ending the process. */
export function isUnwantedPromise(result: unknown): boolean {
  const promise = result as Partial<PromiseLike<unknown>> | null;
  if (typeof promise !== "object" || typeof promise?.then !== "function") return false;
  promise.then(undefined, () => undefined);
  return true;
}

/** Whether a step is an index that counts from the end of an array. */
export function isNegative(step: Step): boolean {
  return typeof step === "number" && step < 0;
}
