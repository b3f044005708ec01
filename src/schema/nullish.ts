import type { Node } from "../nodes/node.js";
import { isNullish, isNullishOnTheWay, focusOf } from "../nodes/focus.js";
import type { Nullish } from "../nodes/traits.js";
import type { Definitions } from "./definitions.js";
import { allOf } from "./intersection.js";
import { ABSENT, ANY_VALUE, ANYTHING, at, NOTHING, NULL, type Schema } from "./schema.js";
import { anyOf } from "./union.js";

/**
 * The targets of this many lazies are written inline. Later ones become definitions, so that the schema stays small.
 */
const MAX_INLINED = 8;
/** A taller target becomes a definition too, since writing it inline would take too much stack. */
const MAX_INLINED_HEIGHT = 32;

interface Options {
  /** The `default` to show for an absent focus. */
  readonly standIn?: unknown;
  /** Only for what `encode` writes. On a single path, that is never a `null` on the way to the focus. */
  readonly isWritten?: boolean;
}

/** The inputs on which a decoder's focus is nullish. */
export function nullishSchema(
  root: Node,
  nullish: Nullish,
  definitions: Definitions,
  { standIn, isWritten }: Options,
): Schema {
  const onTheWay = isNullishOnTheWay(null, nullish) && !(isWritten && !focusOf(root).fork) ? NULL : NOTHING;
  const absent = isNullish(undefined, nullish) ? ABSENT : NOTHING;
  const inlined = new Set<Node>();

  const below = (node: Node, atFocus = absent): Schema => {
    const { steps, fork } = focusOf(node);
    let present = isNullish(null, nullish) ? NULL : NOTHING;
    if (fork?.kind === "lazy") present = behind(definitions.targetOf(fork));
    else if (fork?.kind === "oneOf") present = allOf(fork.parts.map((part) => below(part)));
    else if (fork?.kind === "first") present = ANY_VALUE;
    return steps.reduceRight<Schema>(
      (inner, step) => anyOf([at(step, inner), onTheWay, absent]),
      anyOf([atFocus, present]),
    );
  };

  const behind = (target: Node | undefined): Schema => {
    if (!target) return ANYTHING;
    if (inlined.has(target) || inlined.size >= MAX_INLINED || target.height > MAX_INLINED_HEIGHT) {
      return definitions.refer(target, `nullish ${nullish}`, () => below(target));
    }
    inlined.add(target);
    return below(target);
  };

  return below(root, standIn === undefined ? absent : [{ type: "absent", default: standIn }]);
}
