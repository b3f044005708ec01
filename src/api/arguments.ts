import { adviceOnTimes } from "../evaluate/checks/misapplied.js";
import { isDecoder, nodeOf, QUERY, refuseQuery } from "../nodes/handle.js";
import {
  boundsLength,
  type BoundValue,
  type Callback,
  type ForeignSchema,
  type Node,
  type Relation,
} from "../nodes/node.js";
import { hasBrand } from "../support/brand.js";
import { deepCopy } from "../support/copy.js";
import { isJsonNumber } from "../support/exact-numbers.js";
import { builtInName, isArray, isLiteral, isObject, type JsonObject, type Step } from "../support/values.js";
import { describe } from "../support/wording.js";

/** The `TypeError` for an argument that is not `wanted`. */
export function misuse(what: string, wanted: string, got: unknown, advice?: string): TypeError {
  const found = isDecoder(got) ? "a decoder" : hasBrand(got, QUERY) ? "a Query" : describe(got);
  return new TypeError(`${what} must be ${wanted}, not ${found}${advice ? `; ${advice}` : ""}`);
}

export function checkStep(step: unknown): Step {
  if (typeof step === "string") return step;
  // Adding 0 turns -0 into 0.
  if (Number.isSafeInteger(step)) return (step as number) + 0;
  if (typeof step !== "number") throw misuse("A step", "a key (a string) or an index (an integer)", step);
  throw new TypeError(`An index must be an integer, not ${step}; to read a key, pass a string`);
}

export function checkFunction(callback: unknown, what: string): Callback {
  if (typeof callback !== "function") throw misuse(what, "a function", callback);
  return callback as Callback;
}

export function checkMessage(message: unknown, what: string): string {
  if (typeof message !== "string") throw misuse(what, "a string", message);
  return message;
}

/** A copy of a fallback value, so that later changes to the original do not reach the decoder. */
export function checkFallback(value: unknown, method: string): unknown {
  refuseQuery(value, `The fallback of ${method}`);
  if (typeof value === "function" || isDecoder(value)) {
    const advice = "call it once, or use .ifAbsent(f) to make a value for each result";
    throw misuse(`The fallback of ${method}`, "a value", value, isDecoder(value) ? "use .orElse(decoder)" : advice);
  }
  return deepCopy(value);
}

export function checkList(decoders: unknown, owner: string): readonly Node[] {
  if (!isArray(decoders)) throw misuse(`The argument of ${owner}`, "an array of decoders", decoders, "write [a, b]");
  return Object.freeze(Array.from(decoders, (decoder, index) => nodeOf(decoder, `Item ${index} of ${owner}`)));
}

export function checkRecord(decoders: unknown, owner: string): { keys: readonly string[]; parts: readonly Node[] } {
  refuseQuery(decoders, `The argument of ${owner}`);
  if (!isObject(decoders) || isDecoder(decoders)) {
    throw misuse(`The argument of ${owner}`, "an object of decoders", decoders, "write { key: decoder }");
  }
  const keys = Object.freeze(Object.keys(decoders));
  return { keys, parts: Object.freeze(keys.map((key) => nodeOf(decoders[key], `"${key}" in ${owner}`))) };
}

export function checkOptionsObject(options: unknown, what: string): JsonObject {
  if (options === undefined) return {};
  if (!isObject(options) || isDecoder(options)) throw misuse(what, "an object", options);
  return options;
}

/** The steps of what a user gave as a step or a `Path`. */
export function checkSteps(given: unknown): readonly Step[] {
  return isDecoder(given) && "steps" in given ? (given.steps as Step[]) : [checkStep(given)];
}

export function checkLiterals(
  values: readonly unknown[],
  owner: string,
): readonly (string | number | boolean | null)[] {
  if (values.length === 0) throw new TypeError(`${owner} needs at least one value`);
  if (values.every(isLiteral)) return Object.freeze(values);
  const other = values.find((value) => !isLiteral(value));
  const advice = isArray(other) ? "spread it, as in literal(...values)" : undefined;
  throw misuse(`A value of ${owner}`, "a string, a finite number, a boolean or null", other, advice);
}

/** A `Date` is copied, so that later changes to it do not reach the decoder. */
export function checkBound(bound: unknown, relation: Relation): BoundValue {
  const copy = builtInName(bound) === "Date" ? new Date(bound as Date) : bound;
  if (isBound(copy, relation)) return copy;
  const found = typeof bound === "number" ? "NaN" : copy instanceof Date ? "an invalid Date" : describe(bound);
  const advice = typeof bound === "string" ? `; ${adviceOnText(bound, relation)}` : "";
  throw new TypeError(`The bound of .${relation}() must be a number, a bigint or a valid Date, not ${found}${advice}`);
}

function adviceOnText(bound: string, relation: Relation): string {
  if (/^\d{4}-\d\d/.test(bound)) return adviceOnTimes(relation);
  return '.gte(), .lte(), .gt() and .lt() also take a number such as "19.90"';
}

export function isBound(bound: unknown, relation: Relation): bound is BoundValue {
  if (typeof bound === "string") return !boundsLength(relation) && isJsonNumber(bound);
  return (
    (typeof bound === "number" || typeof bound === "bigint" || bound instanceof Date) && !Number.isNaN(Number(bound))
  );
}

export function isScheme(scheme: unknown): scheme is string {
  return typeof scheme === "string" && /^[a-z][a-z\d+.-]*$/.test(scheme);
}

export function isForeignSchema(schema: unknown): schema is ForeignSchema {
  return typeof (schema as Partial<ForeignSchema> | null | undefined)?.["~standard"]?.validate === "function";
}

/**
 * Whether an optional parameter was left out. In a callback it is not `undefined`: `Array.from(list, f)` passes an index,
 * and `map.forEach(f)` a key and then the collection.
 */
export function isOmitted(argument: unknown, next: unknown): boolean {
  return argument === undefined || typeof argument === "number" || (typeof next === "object" && next !== null);
}
