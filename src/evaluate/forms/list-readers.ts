/** Which decoders read a list, and which want a single value. */
import { readsItemsItself, takesAnyContainer } from "../../nodes/containers.js";
import type { LazyTargets } from "../../nodes/lazy.js";
import type { Node } from "../../nodes/node.js";
import { onSameInput } from "../../nodes/same-input.js";
import { childrenOf, COMPUTED, traitsOf } from "../../nodes/traits.js";
import { reaches } from "../../nodes/walk.js";
import { cached } from "../../support/cache.js";
import { MAX_DECODER_HEIGHT } from "../../support/limits.js";

const answers = new WeakMap<Node, boolean>();

/** Whether any part of a decoder may accept an array. A `lazy` or `.andThen` is not followed, and so it may. */
export function mayReadList(root: Node): boolean {
  const readsList = (node: Node) =>
    takesAnyContainer(node) || traitsOf(node).levelsToTarget > 0 || readsItemsItself(node);
  return cached(answers, root, () =>
    reaches(root, readsList, (node) => childrenOf(node, (portion) => portion !== COMPUTED)),
  );
}

/** The parts of a decoder that want its input to be a single value. There are none if another part takes a list. */
export function singleValueReaders(root: Node, targets: LazyTargets): Node[] {
  const nodes = new Set([root]);
  for (const node of nodes) {
    if (node.kind === "lazy" && !targets.ifAny(node)) return [];
    // In `value().into(d)`, it is `d` that reads the input.
    const below = node.kind === "into" && node.inner.kind === "value" ? [node.next] : onSameInput(node, targets);
    const takesAnything = below.length === 0 && takesAnyContainer(node);
    if (takesAnything || readsItemsItself(node) || nodes.size > MAX_DECODER_HEIGHT) return [];
    for (const each of below) nodes.add(each);
  }
  return [...nodes].filter((node) => traitsOf(node).wantsOne);
}
