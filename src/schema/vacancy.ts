import type { Node } from "../nodes/node.js";
import { isVacantAt, isVacantBefore, placeOf } from "../nodes/place.js";
import type { Vacancy } from "../nodes/traits.js";
import type { Definitions } from "./definitions.js";
import { allOf } from "./intersection.js";
import { ABSENT, ANY_VALUE, ANYTHING, at, NOTHING, NULL, type Schema } from "./schema.js";
import { anyOf } from "./union.js";

/** After this many, targets become definitions, so that the schema stays small. */
const MAX_INLINED = 8;
/** So do tall ones, whose heights would add up on the stack. */
const MAX_INLINED_HEIGHT = 32;

/** The inputs in which a decoder's place is vacant. `standIn` is the `default` to show there. */
export function vacancySchema(root: Node, vacancy: Vacancy, definitions: Definitions, standIn?: unknown): Schema {
  const absent = isVacantAt(undefined, vacancy) ? ABSENT : NOTHING;
  const inlined = new Set<Node>();

  const below = (node: Node, atPlace = absent): Schema => {
    const { steps, fork } = placeOf(node);
    let present = isVacantAt(null, vacancy) ? NULL : NOTHING;
    if (fork?.kind === "lazy") present = behind(definitions.targetOf(fork));
    else if (fork?.kind === "oneOf") present = allOf(fork.parts.map((part) => below(part)));
    else if (fork?.kind === "first") present = ANY_VALUE;
    return steps.reduceRight<Schema>(
      (inner, step) => anyOf([at(step, inner), isVacantBefore(null, vacancy) ? NULL : NOTHING, absent]),
      anyOf([atPlace, present]),
    );
  };

  const behind = (target: Node | undefined): Schema => {
    if (!target) return ANYTHING;
    if (inlined.has(target) || inlined.size >= MAX_INLINED || target.height > MAX_INLINED_HEIGHT) {
      return definitions.refer(target, `vacant ${vacancy}`, () => below(target));
    }
    inlined.add(target);
    return below(target);
  };

  return below(root, standIn === undefined ? absent : [{ type: "absent", default: standIn }]);
}
