import type { Node } from "../nodes/node.js";
import { isOwnPlace } from "./place.js";

/**
 * Scalars that a decoder is known to give back unchanged. Containers test for them inline,
 * which spares most members a call. Any other value goes to the decoder's evaluator.
 */
export const enum AsIs {
  None = 0,
  String = 1,
  Boolean = 2,
  Integer = 4,
  Finite = 8,
  AllButNull = 15,
  Null = 16,
}

export function asIsFor(node: Node): AsIs {
  switch (node.kind) {
    case "string":
      return AsIs.String;
    case "bool":
      return AsIs.Boolean;
    case "int":
      return AsIs.Integer;
    case "float64":
      return AsIs.Finite;
    case "value":
      return AsIs.String | AsIs.Boolean | AsIs.Finite | AsIs.Null;
    case "literal":
      return node.values.includes(null) ? AsIs.Null : AsIs.None;
    case "compiled":
      return asIsFor(node.inner);
    case "optional":
      // A `null` on the way to the place would count as absent.
      if (isOwnPlace(node)) return asIsFor(node.inner);
      return asIsFor(node.inner) & AsIs.AllButNull;
    case "nullable":
      return asIsFor(node.inner) | AsIs.Null;
    case "withDefault":
      return asIsFor(node.inner) & AsIs.AllButNull;
    case "oneOf":
      return node.parts.length > 0 ? asIsFor(node.parts[0]) : AsIs.None;
    default:
      return AsIs.None;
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
