import type { Node } from "../nodes/node.js";
import { isVacantAt, isVacantBefore, placeOf } from "../nodes/place.js";
import type { Vacancy } from "../nodes/traits.js";
import type { Definitions } from "./definitions.js";
import { allOf, anyOf, anything, at, nothing, type JsonSchema } from "./keywords.js";

/** After this many, targets become definitions, so that the schema stays small. */
const MAX_INLINED = 8;
/** So do tall ones, whose heights would add up on the stack. */
const MAX_INLINED_HEIGHT = 32;

/** The inputs in which a decoder's place is vacant. `seen` has the targets that are already spelled out. */
export function vacancySchema(
  node: Node,
  vacancy: Vacancy,
  definitions: Definitions,
  seen = new Set<Node>(),
): JsonSchema {
  const { steps, fork } = placeOf(node);
  const below = (next: Node) => vacancySchema(next, vacancy, definitions, seen);
  let schema = nullIf(isVacantAt(null, vacancy));
  if (fork?.kind === "oneOf") {
    schema = allOf(fork.parts.map(below));
  } else if (fork?.kind === "first") {
    schema = anything();
  } else if (fork?.kind === "lazy") {
    const target = definitions.targetOf(fork);
    if (!target) {
      schema = anything();
    } else if (seen.has(target) || seen.size >= MAX_INLINED || target.height > MAX_INLINED_HEIGHT) {
      schema = definitions.refer(target, `vacant${vacancy}_`, () => below(target));
    } else {
      seen.add(target);
      schema = below(target);
    }
  }
  return steps.reduceRight<JsonSchema>(
    (inner, step) => anyOf([nullIf(isVacantBefore(null, vacancy)), at(step, inner, !isVacantAt(undefined, vacancy))]),
    schema,
  );
}

function nullIf(allowed: boolean): JsonSchema {
  return allowed ? { type: "null" } : nothing();
}
