import type { BuiltInCheck } from "../nodes/node.js";
import { patternOf } from "./patterns.js";
import { ANYTHING, type Branch, type Schema } from "./schema.js";

const KEYWORDS = { min: "minimum", max: "maximum", gt: "exclusiveMinimum", lt: "exclusiveMaximum" };
const SIZES = { string: "Length", array: "Items", object: "Properties" };

/** The values that may pass a check. */
export function checkSchema(check: BuiltInCheck): Schema {
  if (check.kind === "pattern") {
    const pattern = patternOf(check.source, check.flags);
    return pattern === undefined ? ANYTHING : [{ type: "string", pattern }];
  }
  const { relation, bound } = check;
  const size = Number(bound);
  const isExact = Math.abs(size) <= Number.MAX_SAFE_INTEGER;
  if (typeof bound === "object" || (!isExact && !Number.isFinite(bound))) return ANYTHING;

  const side = relation === "min" || relation === "gt" ? "min" : "max";
  // A validator may round a large integer to the bound itself, so such a bound is always inclusive.
  const numbers: Branch = { type: "number", [KEYWORDS[isExact ? relation : side]]: size };
  const length = side === "min" ? Math.max(0, Math.ceil(size)) : Math.floor(size);
  if (relation !== side || length < 0) return [numbers];
  return [numbers, ...Object.entries(SIZES).map(([type, unit]) => ({ type, [side + unit]: length }) as Branch)];
}
