import { boundsLength, type BuiltInCheck } from "../nodes/node.js";
import { compareExactly, exactNumber } from "../support/exact-numbers.js";
import { patternOf } from "./patterns.js";
import { ANYTHING, STRING, type Branch, type Schema } from "./schema.js";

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
  const isSafe = Math.abs(size) <= Number.MAX_SAFE_INTEGER;
  if (typeof bound === "object" || !(isSafe || Number.isFinite(bound))) return ANYTHING;

  const side = relation === "min" || relation.startsWith("g") ? "min" : "max";
  // A bound that a double cannot hold is rounded, perhaps to a value that passes. So it is written as inclusive.
  const isExact = isSafe && compareExactly(exactNumber(String(bound)), exactNumber(String(size))) === 0;
  const numbers: Branch = {
    type: "number",
    [KEYWORDS[isExact && (relation === "gt" || relation === "lt") ? relation : side]]: size,
  };
  // No keyword bounds the number in a string.
  if (!boundsLength(relation)) return [numbers, ...STRING];
  const length = side === "min" ? Math.max(0, Math.ceil(size)) : Math.floor(size);
  if (length < 0) return [numbers];
  return [numbers, ...Object.entries(SIZES).map(([type, unit]) => ({ type, [side + unit]: length }) as Branch)];
}
