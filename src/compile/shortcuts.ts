import { HOLDS } from "../evaluate/checks/bounds.js";
import { testFor } from "../evaluate/checks/checks.js";
import type { Code } from "../evaluate/code-generation.js";
import { boundsLength, type BuiltInCheck, type Node } from "../nodes/node.js";
import { endsInOptional } from "../nodes/focus.js";
import { AsIs } from "../nodes/traits.js";
import { asIsConditions, asIsFor, asIsWithChecks } from "./as-is.js";

const MAX_CHECKS = 8;

/** Conditions under which `node` surely gives the variable `value` back, so that its evaluator need not run. */
export function shortcuts(node: Node, value: string, code: Code): string[] {
  const conditions = asIsConditions(asIsFor(node), value);
  const { asIs, checks } = asIsWithChecks(node);
  if (asIs !== AsIs.None && checks.length > 0 && checks.length <= MAX_CHECKS) {
    const passes = checks.map((check) => passing(check, asIs, value, code));
    conditions.push(`((${asIsConditions(asIs, value).join(" || ")}) && ${passes.join(" && ")})`);
  }
  if (endsInOptional(node)) conditions.push(`${value} === undefined`);
  if (node.kind === "literal") {
    // `===` would let -0 through, which the evaluator turns into 0.
    for (const literal of node.values) if (literal !== 0) conditions.push(`${value} === ${code.bind(literal)}`);
  }
  return conditions;
}

function passing(check: BuiltInCheck, type: AsIs, value: string, code: Code): string {
  if (check.kind === "bound" && typeof check.bound === "number") {
    const holds = (size: string) => `${code.bind(HOLDS[check.relation])}(${size}, ${code.bind(check.bound)})`;
    if (type === AsIs.Integer || type === AsIs.Finite) return holds(value);
    // A code point takes one or two UTF-16 units. So a string has at most `length` of them, and at least half that.
    if (type === AsIs.String && boundsLength(check.relation)) {
      return holds(check.relation === "max" ? `${value}.length` : `(${value}.length + 1) >> 1`);
    }
  }
  return `${code.bind(testFor(check))}(${value}) === true`;
}
