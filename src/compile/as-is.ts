/**
 * Many decoders give a scalar back unchanged, "as is": `string()` does so with any string. Generated code tests for
 * that inline, and saves a call for most members. Any other value goes to the decoder's evaluator.
 * A property test checks that these tests agree with the evaluators.
 */
import { isBuiltIn, type BuiltInCheck, type Node } from "../nodes/node.js";
import { focusIsInput, isNullish, isNullishOnTheWay } from "../nodes/focus.js";
import { AsIs, isTransparent, sharesFocus, traitsOf, Nullish } from "../nodes/traits.js";

export function asIsFor(node: Node): AsIs {
  // The last of `.nullable()` and `.withDefault()` decides what `null` gives, and that is the first one met here.
  let forNull: AsIs | undefined;
  for (;;) {
    while (isTransparent(node)) node = node.inner;
    const { replaces, asIs } = traitsOf(node);
    if (replaces !== Nullish.None && (focusIsInput(node) ? isNullish : isNullishOnTheWay)(null, replaces)) {
      forNull ??= node.kind === "nullable" ? AsIs.Null : AsIs.None;
    }
    if (node.kind === "oneOf" && node.parts.length > 0) node = node.parts[0];
    else if (replaces !== Nullish.None && "inner" in node) node = node.inner;
    else if (node.kind === "literal") return forNull ?? (node.values.includes(null) ? AsIs.Null : AsIs.None);
    else return forNull === undefined ? asIs : (asIs & AsIs.AllButNull) | forNull;
  }
}

/** As source code: the conditions under which the variable `value` is given back as it is. */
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

/** For `string().min(1)`: the scalars that the decoder under the checks gives back unchanged, and the checks. */
export function asIsWithChecks(node: Node): { asIs: AsIs; checks: BuiltInCheck[] } {
  const checks: BuiltInCheck[] = [];
  for (; sharesFocus(node); node = node.inner) {
    if (node.kind === "check" && isBuiltIn(node.check)) checks.push(node.check);
    else if (!isTransparent(node) && traitsOf(node).replaces === Nullish.None) break;
  }
  return { asIs: asIsFor(node) & AsIs.AllButNull, checks: checks.reverse() };
}
