/**
 * An evaluator's input is either a parsed value, or what the scanner has built of a text: `Span`s, `PartialObject`s and
 * partial arrays. Evaluators read both through these functions, and need not know which they have. An absent input is
 * `undefined`.
 */
import { Keep } from "../scan/selection.js";
import { asString } from "../scan/utf8.js";
import { detach } from "../support/copy.js";
import { hasOwn, isArray, isObject, type JsonObject, type Step } from "../support/values.js";
import { PartialObject, notScanned } from "./partial-object.js";
import { lengthOf } from "./partial-array.js";
import { Span } from "./span.js";

export { wholeValueOf } from "./whole-value.js";
export { lengthOf };

export type InputObject = JsonObject | PartialObject;

/** The scalar or the container that an input stands for. `memberOf` and `keysOf` take their object from here. */
export function unwrap(input: unknown): unknown {
  return input instanceof Span ? input.value : input;
}

/** A copy of the input's source text, if it has any. */
export function sourceOf(input: unknown): string | undefined {
  if (!(input instanceof Span) || input.text.length === 0) return undefined;
  return typeof input.text === "string" ? detach(input.text) : asString(input.text);
}

/** An input for the JSON number `text`, which keeps its digits. */
export function numberInput(text: string): unknown {
  return new Span(text, Number(text), [], 0, Keep.Digits);
}

/** An object that identifies a container, and stays the same if its text is scanned again. A scalar has none. */
export function identityOf(input: unknown): object | undefined {
  const value = unwrap(input);
  if (typeof value !== "object" || value === null) return undefined;
  return input instanceof Span ? (input.identities[input.ordinal] ??= {}) : value;
}

export function isInputObject(value: unknown): value is InputObject {
  return value instanceof PartialObject || isObject(value);
}

export function memberOf(object: InputObject, key: string): unknown {
  if (object instanceof PartialObject) return object.get(key);
  return hasOwn(object, key) || isMemberOfProxy(object, key) ? object[key] : undefined;
}

/**
 * Generated code asks `key in object`, which is free where `hasOwn` is not. The two differ only for a `Proxy` with a
 * `has` trap, and a decoder must give the same result before and after it gets such code.
 */
function isMemberOfProxy(object: JsonObject, key: string): boolean {
  return key in object && !(key in Object.prototype) && Object.getPrototypeOf(object) === Object.prototype;
}

/** Every key, in the order of `Object.keys`. In a parsed value, a key's member may be `undefined`. */
export function keysOf(object: InputObject): string[] {
  if (object instanceof PartialObject) throw notScanned();
  return Object.keys(object);
}

/** The keys that some decoder reads, and perhaps others. */
export function scannedKeysOf(object: InputObject): string[] {
  return object instanceof PartialObject ? object.keys() : Object.keys(object);
}

/** The member at a key that `keysOf` gave. */
export function listedMemberOf(object: InputObject, key: string): unknown {
  return (object as JsonObject)[key];
}

/** Whether it is a real object, and not a `PartialObject`. */
export function isRealObject(object: InputObject): object is JsonObject {
  return !(object instanceof PartialObject);
}

/** What `stepInto` gives for a key of what is not an object, or an index of what is not an array. */
export const WRONG_CONTAINER = Symbol();

/** The input's child at `step`, or `undefined` if it has none. */
export function stepInto(input: unknown, step: Step): unknown {
  const container = unwrap(input);
  if (typeof step === "string") return isInputObject(container) ? memberOf(container, step) : WRONG_CONTAINER;
  return isArray(container) ? container.at(step) : WRONG_CONTAINER;
}

/** The value at the end of these steps, or `undefined` if they lead nowhere. */
export function valueAt(input: unknown, steps: readonly Step[]): unknown {
  for (let index = 0; index < steps.length && input !== WRONG_CONTAINER; index++) input = stepInto(input, steps[index]);
  return input === WRONG_CONTAINER ? undefined : input;
}

/** A negative index becomes the one from the start, if the array has it. */
export function resolveStep(container: unknown, step: Step): Step {
  if (typeof step === "string" || step >= 0 || !isArray(container)) return step;
  const index = lengthOf(container) + step;
  return index >= 0 ? index : step;
}

/** Follows steps for an issue's path. Negative indexes are resolved. `container` is what the last step looked into. */
export function retrace(input: unknown, steps: readonly Step[]): { path: Step[]; container: unknown; value: unknown } {
  let container: unknown;
  const path = steps.map((step) => {
    container = unwrap(input);
    input = stepInto(container, step);
    if (input === WRONG_CONTAINER) input = undefined;
    return resolveStep(container, step);
  });
  return { path, container, value: input };
}
