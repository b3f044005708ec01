import { Keep } from "../scan/selection.js";
import { cached } from "../support/cache.js";
import type { Node } from "./node.js";
import { COMPUTED, EACH_ITEM, traitsOf, visitChildren } from "./traits.js";

const answers = new WeakMap<Node, boolean>();

/** Whether any part of a decoder may accept an array. A `lazy` or `.andThen` is not followed, and so it may. */
export function mayReadList(root: Node): boolean {
  return cached(answers, root, () => {
    const nodes = new Set([root]);
    const portions = new Set<unknown>();
    for (const node of nodes) {
      const { keeps, levelsToTarget } = traitsOf(node);
      if (keeps & (Keep.AnyContainerText | Keep.Length) || levelsToTarget > 0 || "segments" in node) return true;
      visitChildren(node, (child, portion) => {
        portions.add(portion);
        if (portion !== COMPUTED) nodes.add(child);
      });
    }
    return [...portions].some((portion) => portion === EACH_ITEM || typeof portion === "number");
  });
}
