import { focusIsInput, focusOf } from "../nodes/focus.js";
import type { Node } from "../nodes/node.js";
import { isNegative } from "../support/values.js";
import { standInFor } from "./containers.js";
import type { Encoded, Encoder, Encoding } from "./encoding.js";
import { difference } from "./equality.js";
import { inContainers, mergeAll, Omitted, type Json } from "./json.js";
import { Refusal } from "./refusal.js";

export const encodeNullish: Encoder<"optional" | "nullable" | "withDefault"> = (node, value, encoding) => {
  // Further down, the decoder may mistake what it writes for an absent or null focus.
  encoding.needsProof ||= !focusIsInput(node);
  if (node.kind === "optional" && value === undefined) return leftOut(node, undefined, encoding);
  if (node.kind === "nullable" && value === null) return atFocus(node, "null", encoding);

  const { inner } = node;
  const wasLossy = encoding.isLossy;
  const isDefault = node.kind === "withDefault" && !difference(node.value, value);
  encoding.isLossy = false;
  encoding.trying += Number(isDefault);
  const json = encoding.encoderOf(inner)(inner, value, encoding);
  encoding.trying -= Number(isDefault);
  const isWritten = !(json instanceof Refusal || json instanceof Omitted || encoding.isLossy);
  if (isDefault && !isWritten) {
    encoding.isLossy = wasLossy;
    return leftOut(node, "null", encoding);
  }
  encoding.isLossy ||= wasLossy;
  if (json instanceof Refusal) return json;
  encoding.needsProof ||= json === "null" && node.kind !== "optional";
  // If it were left out, `.optional()` and `.withDefault()` would not run `inner` at all.
  return node.kind === "nullable" ? json : standInFor(json, encoding);
};

/** JSON in which the focus of `node` is absent. `instead` is written there if it cannot be. */
export function leftOut(node: Node, instead: Json | undefined, encoding: Encoding): Encoded {
  return atFocus(node, new Omitted(instead), encoding);
}

/** A recursive decoder has forks without end. The proof catches it if this many were too few. */
const MAX_FORKS = 64;

/** JSON that has `leaf` at a decoder's focus, and for a union at the focus of each alternative. */
function atFocus(root: Node, leaf: Json, encoding: Encoding): Encoded {
  if (focusIsInput(root)) return leaf;
  let forks = 0;
  const build = (node: Node): Encoded => {
    const { steps, fork } = focusOf(node);
    if (steps.some(isNegative)) return leaf;
    const isFollowed = fork && fork.kind !== "first" && ++forks <= MAX_FORKS;
    const parts = !isFollowed ? [] : fork.kind === "lazy" ? [encoding.run.targets.of(fork)] : fork.parts;
    const json = parts.length > 0 ? mergeAll(parts.map(build)) : leaf;
    return json instanceof Refusal ? json : inContainers(steps, json, leaf instanceof Omitted);
  };
  return build(root);
}
