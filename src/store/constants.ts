/**
 * Constants in stored decoders. A string, a boolean, `null` or a finite number stands for itself.
 * Anything else is an array that starts with its type, such as `["bigint", "12"]` or `["object", "key", 1]`.
 */
import type { Callback } from "../nodes/node.js";
import { MAX_BIGINT_DIGITS } from "../support/limits.js";
import { builtInName, isArray, isPlain, setOwn, typeName, type JsonObject } from "../support/values.js";
import { MAX_CONSTANT_DEPTH } from "./format.js";

export interface ConstantContext {
  /** Counts values against the limit. */
  count(count?: number): void;
  refuse(reason: string): never;
}

const ODD_NUMBERS = ["NaN", "Infinity", "-Infinity", "-0"];

function standsForItself(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value) && !Object.is(value, -0);
  return value === null || typeof value === "string" || typeof value === "boolean";
}

function isStorableBigint(digits: string): boolean {
  return digits.length <= MAX_BIGINT_DIGITS + 1 && /^-?\d+$/.test(digits);
}

export function writeConstant(
  value: unknown,
  context: ConstantContext & { nameOf(callback: Callback): string },
  depth = 0,
): unknown {
  context.count();
  if (standsForItself(value)) return value;
  if (value === undefined) return ["undefined"];
  if (typeof value === "number") return ["number", value === 0 ? "-0" : String(value)];
  if (typeof value === "bigint" && isStorableBigint(String(value))) return ["bigint", String(value)];
  if (typeof value === "function") return ["function", context.nameOf(value as Callback)];
  if (builtInName(value) === "Date" && !Number.isNaN(Number(value))) return ["date", Number(value)];
  if (builtInName(value) === "Uint8Array") {
    context.count((value as Uint8Array).length);
    return ["bytes", ...(value as Uint8Array)];
  }
  if (!isPlain(value)) context.refuse(`its constant holds a value that is not plain data (${typeName(value)})`);
  if (depth === MAX_CONSTANT_DEPTH) context.refuse("its constant is cyclic, or nested too deep");
  const items = isArray(value) ? Array.from(value) : Object.entries(value).flat();
  return [isArray(value) ? "array" : "object", ...items.map((item) => writeConstant(item, context, depth + 1))];
}

export function readConstant(
  data: unknown,
  context: ConstantContext & { functionNamed(name: unknown): Callback },
  depth = 0,
): unknown {
  context.count();
  if (standsForItself(data)) return data;
  if (!isArray(data)) context.refuse("malformed constant");
  const [type, first] = data;
  if (type === "undefined" && data.length === 1) return undefined;
  if (data.length === 2) {
    if (type === "number" && ODD_NUMBERS.includes(first as string)) return Number(first);
    if (type === "bigint" && typeof first === "string" && isStorableBigint(first)) return BigInt(first);
    if (type === "date" && typeof first === "number" && new Date(first).getTime() === first) return new Date(first);
    if (type === "function") return context.functionNamed(first);
  }
  if (type !== "array" && type !== "object" && type !== "bytes") context.refuse("malformed constant");
  if (depth === MAX_CONSTANT_DEPTH) context.refuse("the constant is cyclic, or nested too deep");

  const items: unknown[] = [];
  for (let index = 1; index < data.length; index++) items.push(readConstant(data[index], context, depth + 1));
  if (type === "array") return items;
  if (type === "bytes") {
    const isByte = (item: unknown): item is number => typeof item === "number" && (item & 0xff) === item;
    return items.every(isByte) ? Uint8Array.from(items) : context.refuse("malformed constant");
  }
  const object: JsonObject = {};
  for (let index = 0; index < items.length; index += 2) {
    const key = items[index];
    if (typeof key !== "string" || index + 1 === items.length) context.refuse("malformed constant");
    setOwn(object, key, items[index + 1]);
  }
  return object;
}
