import { MAX_NESTING, MAX_STRING_LENGTH } from "./limits.js";
import { builtInName, isArray, type JsonObject } from "./values.js";

/** Why `JSON.stringify` would throw. */
export const enum Unwritable {
  Bigint,
  TooDeep,
  TooLong,
}

interface OpenContainer {
  readonly container: object;
  /** The keys of an object. It is `undefined` for an array. */
  readonly keys: readonly string[] | undefined;
  readonly length: number;
  index: number;
  separator: string;
}

/** What `JSON.stringify` gives, but without recursion, since the caller may have little stack left. */
export function stringify(root: unknown): string | undefined | Unwritable {
  const open: OpenContainer[] = [];
  const ancestors = new Set<object>();
  let text = "";
  let [prefix, value] = ["", toJson(root, "")];
  for (;;) {
    const parent = open.at(-1);
    let piece: string | undefined;
    if (isContainer(value)) {
      if (ancestors.has(value) || open.length === MAX_NESTING) return Unwritable.TooDeep;
      const keys = isArray(value) ? undefined : Object.keys(value);
      open.push({ container: value, keys, length: (keys ?? (value as unknown[])).length, index: 0, separator: "" });
      ancestors.add(value);
      piece = keys ? "{" : "[";
    } else if (builtInName(value) === "BigInt") {
      return Unwritable.Bigint;
    } else {
      piece = writeScalar(value) ?? (parent && !parent.keys ? "null" : undefined);
    }
    if (piece !== undefined) {
      if (text.length + prefix.length + piece.length + open.length > MAX_STRING_LENGTH) return Unwritable.TooLong;
      text += prefix + piece;
      if (parent) parent.separator = ",";
    }

    let current = open.at(-1);
    for (; current && current.index === current.length; current = open.at(-1)) {
      text += current.keys ? "}" : "]";
      ancestors.delete(current.container);
      open.pop();
    }
    if (!current) return text || undefined;
    const key = current.keys?.[current.index] ?? String(current.index);
    prefix = current.keys ? `${current.separator}${JSON.stringify(key)}:` : current.separator;
    value = toJson((current.container as JsonObject)[key], key);
    current.index++;
  }
}

/** It gives nothing for `undefined`, a function or a symbol. */
const writeScalar: (value: unknown) => string | undefined = (value) => JSON.stringify(value);

function toJson(value: unknown, key: string): unknown {
  const hasMethods = Object(value) === value || typeof value === "bigint";
  const method = hasMethods ? (value as { toJSON?: unknown }).toJSON : undefined;
  return typeof method === "function" ? (method.call(value, key) as unknown) : value;
}

function isContainer(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const isBoxed = ["String", "Number", "Boolean", "BigInt"].includes(builtInName(value));
  return !isBoxed && !(JSON as { isRawJSON?: (value: unknown) => boolean }).isRawJSON?.(value);
}
