/**
 * Containers test inline for scalars that a decoder gives back unchanged, which spares most members a call.
 * Any other value goes to the decoder's evaluator. A property test ties these tests to the evaluators.
 */
import { isBuiltIn, type BuiltInCheck, type Node } from "../nodes/node.js";
import { isOwnPlace, isVacantAt, isVacantBefore } from "../nodes/place.js";
import { AsIs, keepsPlace, seenThrough, traitsOf, Vacancy } from "../nodes/traits.js";

export function asIsFor(node: Node): AsIs {
  // The outermost node that replaces a null decides what becomes of one.
  let forNull: AsIs | undefined;
  for (;;) {
    node = seenThrough(node);
    const { fills, asIs } = traitsOf(node);
    if (fills !== Vacancy.None && (isOwnPlace(node) ? isVacantAt : isVacantBefore)(null, fills)) {
      forNull ??= node.kind === "nullable" ? AsIs.Null : AsIs.None;
    }
    if (node.kind === "oneOf" && node.parts.length > 0) node = node.parts[0];
    else if (fills !== Vacancy.None && "inner" in node) node = node.inner;
    else if (node.kind === "literal") return forNull ?? (node.values.includes(null) ? AsIs.Null : AsIs.None);
    else return forNull === undefined ? asIs : (asIs & AsIs.AllButNull) | forNull;
  }
}

export function passesAsIs(asIs: AsIs, value: unknown): boolean {
  if (typeof value === "string") return (asIs & AsIs.String) !== 0;
  if (typeof value === "number") {
    if (asIs & AsIs.Finite) return Number.isFinite(value);
    return (asIs & AsIs.Integer) !== 0 && Number.isSafeInteger(value) && !Object.is(value, -0);
  }
  if (typeof value === "boolean") return (asIs & AsIs.Boolean) !== 0;
  return value === null && (asIs & AsIs.Null) !== 0;
}

/** `passesAsIs` as source code: the conditions under which the variable `value` passes. */
export function asIsConditions(asIs: AsIs, value: string): string[] {
  const conditions: [AsIs, string][] = [
    [AsIs.String, `typeof ${value} === "string"`],
    [AsIs.Finite, `Number.isFinite(${value})`],
    [AsIs.Integer, `(Number.isSafeInteger(${value}) && !Object.is(${value}, -0))`],
    [AsIs.Boolean, `typeof ${value} === "boolean"`],
    [AsIs.Null, `${value} === null`],
  ];
  return conditions.filter(([flag]) => asIs & flag).map(([, condition]) => condition);
}

/** A scalar other than `null` that passes as it is and passes these checks is given back unchanged, too. */
export function asIsWithChecks(node: Node): { asIs: AsIs; checks: BuiltInCheck[] } {
  const checks: BuiltInCheck[] = [];
  for (; keepsPlace(node); node = node.inner) {
    if (node.kind === "check" && isBuiltIn(node.check)) checks.push(node.check);
    else if (!traitsOf(node).transparent && traitsOf(node).fills === Vacancy.None) break;
  }
  return { asIs: asIsFor(node) & AsIs.AllButNull, checks: checks.reverse() };
}
