import { LazyTargets } from "../nodes/lazy.js";
import type { Node } from "../nodes/node.js";
import { childrenOf, COMPUTED, traitsOf } from "../nodes/traits.js";
import { reaches } from "../nodes/walk.js";
import { Keep } from "../scan/selection.js";

/** Whether a decoder could give another result from a parsed value than from its text. */
export function mayNeedSource(root: Node): boolean {
  const targets = LazyTargets.current();
  return reaches(
    root,
    (node) => (traitsOf(node).keeps & Keep.AnySource) !== 0 || (node.kind === "lazy" && !targets.known(node)),
    (node) =>
      node.kind === "lazy" ? [targets.known(node) ?? node] : childrenOf(node, (portion) => portion !== COMPUTED),
  );
}
