import { LazyTargets } from "../nodes/lazy.js";
import type { Node } from "../nodes/node.js";
import { COMPUTED, traitsOf } from "../nodes/traits.js";
import { Keep } from "../scan/selection.js";

/** Whether a decoder could give another result from a parsed value than from its text. */
export function mayNeedSource(root: Node): boolean {
  const targets = LazyTargets.current();
  const nodes = new Set([root]);
  for (const node of nodes) {
    const { keeps, children } = traitsOf(node);
    if (keeps & Keep.AnySource) return true;
    children(node, (child, portion) => portion !== COMPUTED && nodes.add(child));
    if (node.kind === "lazy") {
      const target = targets.known(node);
      if (!target) return true;
      nodes.add(target);
    }
  }
  return false;
}
