/** What forms send, and how the decoders under `fromStrings` see it. */
import { unwrap } from "../../input/access.js";
import { cached } from "../../support/cache.js";
import { type JsonObject } from "../../support/values.js";
import type { Run } from "../run.js";
import { formsOf } from "./state.js";

type Form = Iterable<[string, unknown]>;

/** How every decoder under `fromStrings` sees an input: a blank is absent, and a form is an object. */
export function adaptInput(input: unknown, run: Run): unknown {
  if (isBlank(input)) return undefined;
  return isForm(input) ? formsOf(run).fieldsOf(input, () => toFields(input)) : input;
}

/** Whether an input is what a field sends when it is left empty: `""`, or a file with no name and no bytes. */
export function isBlank(input: unknown): boolean {
  const value = unwrap(input);
  return value === "" || (isFile(value) && !value.name && value.size === 0);
}

// Files and forms are known by their methods. Those of happy-dom and of polyfills are ordinary classes.

export function isFile(value: unknown): value is { name?: unknown; size?: unknown } {
  return hasMethod(value, "slice") && "size" in value && "type" in value;
}

function isForm(value: unknown): value is Form {
  return hasMethod(value, "getAll") && hasMethod(value, "append") && hasMethod(value, Symbol.iterator);
}

function hasMethod(value: unknown, name: string | symbol): value is object {
  if (typeof value !== "object" || value === null) return false;
  return typeof (value as Record<string | symbol, unknown>)[name] === "function";
}

/** A repeated key becomes a list. */
function toFields(form: Form): JsonObject {
  const lists = new Map<string, unknown[]>();
  for (const [key, value] of form) cached(lists, key, () => []).push(value);
  return Object.fromEntries(Array.from(lists, ([key, list]) => [key, list.length > 1 ? list : list[0]]));
}
