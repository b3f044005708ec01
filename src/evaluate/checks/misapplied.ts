/** The errors for a check that does not fit its decoder, such as `base64().max(2)`. Each says what to write instead. */
import { boundsLength, type BoundValue, type BuiltInCheck, type Relation } from "../../nodes/node.js";
import { builtInName, isArray, isObject } from "../../support/values.js";
import { describe } from "../../support/wording.js";

const OPERATORS = { min: ">=", gte: ">=", max: "<=", lte: "<=", gt: ">", lt: "<" };

/** The error for a check on a result that it does not apply to. */
export function misapplied(check: BuiltInCheck, value: unknown): TypeError {
  const what = check.kind === "bound" ? `.${check.relation}() with ${describe(check.bound)}` : ".pattern()";
  return new TypeError(`${what} cannot check ${describe(value)}; ${adviceFor(check, value)}`);
}

export function adviceOnTimes(relation: Relation): string {
  return `to bound a time, write date().${relation}(new Date(…)), or keep the string with .refine((text) => new Date(text) ${OPERATORS[relation]} limit, message)`;
}

function adviceFor(check: BuiltInCheck, value: unknown): string {
  if (value === undefined || value === null) return "put it before .optional() or .nullable()";
  return check.kind === "bound"
    ? adviceOnBound(check.relation, check.bound, value)
    : "put it after a decoder of strings";
}

function adviceOnBound(relation: Relation, bound: BoundValue, value: unknown): string {
  if (builtInName(value) === "Date") return `give it a Date, as in .${relation}(new Date(…))`;
  if (typeof value === "number" || typeof value === "bigint") return "give it a number or a bigint";
  if (typeof value === "string" && typeof bound === "object") return adviceOnTimes(relation);
  if (typeof value === "string" || isArray(value)) {
    return boundsLength(relation)
      ? "a length is bounded by a number"
      : "to bound its length, use .min(number) or .max(number)";
  }
  const size = sizeOf(value);
  if (size === undefined || typeof bound === "object") return "write the test with .refine()";
  return `write .refine((value) => ${size} ${OPERATORS[relation]} ${bound}, message)`;
}

/** The code that gives the size of such a value. */
function sizeOf(value: unknown): string | undefined {
  if (ArrayBuffer.isView(value)) return "value.length";
  if (isObject(value)) return "Object.keys(value).length";
  return ["Map", "Set"].includes(builtInName(value)) ? "value.size" : undefined;
}
