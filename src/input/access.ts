/**
 * An evaluator's input is a parsed value, or the parts of a text that the scanner has built.
 * Only these functions tell the two apart. `undefined` is an absent input.
 */
import { asString } from "../scan/utf8.js";
import { detach } from "../support/copy.js";
import { getOwn, isArray, isObject, type JsonObject, type Step } from "../support/values.js";
import { Members, notScanned } from "./members.js";
import { lengthOf } from "./partial-array.js";
import { Span } from "./span.js";

export { wholeValueOf } from "./whole-value.js";
export { lengthOf };

export type InputObject = JsonObject | Members;

/** The scalar or the container that an input stands for. The other functions take containers from here. */
export function unwrap(input: unknown): unknown {
  return input instanceof Span ? input.value : input;
}

/** A copy of the input's source text, if it has any. */
export function sourceOf(input: unknown): string | undefined {
  if (!(input instanceof Span) || input.text.length === 0) return undefined;
  return typeof input.text === "string" ? detach(input.text) : asString(input.text);
}

/** The same object for the same container, also in another scan of its text. A scalar has none. */
export function identityOf(input: unknown): object | undefined {
  const value = unwrap(input);
  if (typeof value !== "object" || value === null) return undefined;
  return input instanceof Span ? (input.identities[input.ordinal] ??= {}) : value;
}

export function isInputObject(value: unknown): value is InputObject {
  return value instanceof Members || isObject(value);
}

export function memberOf(object: InputObject, key: string): unknown {
  return object instanceof Members ? object.get(key) : getOwn(object, key);
}

/** Every key, in the order of `Object.keys`. A member may still be absent. */
export function keysOf(object: InputObject): string[] {
  if (object instanceof Members) throw notScanned();
  return Object.keys(object);
}

/** The member at a key that `keysOf` gave. */
export function listedMemberOf(object: InputObject, key: string): unknown {
  return (object as JsonObject)[key];
}

/** Whether it has every member of its source. */
export function hasEveryKey(object: InputObject): object is JsonObject {
  return !(object instanceof Members);
}

/** What `stepInto` gives where a key meets no object, or an index no array. */
export const MISFIT = Symbol();

/** What stands at a step of the input. */
export function stepInto(input: unknown, step: Step): unknown {
  const container = unwrap(input);
  if (typeof step === "string") return isInputObject(container) ? memberOf(container, step) : MISFIT;
  return isArray(container) ? container.at(step) : MISFIT;
}

/** What stands at the end of these steps, if they all fit. */
export function valueAt(input: unknown, steps: readonly Step[]): unknown {
  for (let index = 0; index < steps.length && input !== MISFIT; index++) input = stepInto(input, steps[index]);
  return input === MISFIT ? undefined : input;
}

/** A negative index becomes the one from the start, if the array has it. */
export function resolveStep(container: unknown, step: Step): Step {
  if (typeof step === "string" || step >= 0 || !isArray(container)) return step;
  const index = lengthOf(container) + step;
  return index >= 0 ? index : step;
}

/** Follows steps for a report: negative indexes are resolved, and `container` is what the last step looked into. */
export function retrace(input: unknown, steps: readonly Step[]): { path: Step[]; container: unknown; value: unknown } {
  let container: unknown;
  const path = steps.map((step) => {
    container = unwrap(input);
    input = stepInto(container, step);
    if (input === MISFIT) input = undefined;
    return resolveStep(container, step);
  });
  return { path, container, value: input };
}
