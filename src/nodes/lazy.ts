import { cached } from "../support/cache.js";
import { nodeOf } from "./handle.js";
import type { Callback, Node, NodeOf } from "./node.js";

// By callback and not by node, so that `const tree = () => array(lazy(tree))` closes on itself too.
const targets = new WeakMap<Callback, Node>();

/** The node that a `lazy` stands for. Its callback runs once. */
export function expand(lazy: NodeOf<"lazy">): Node {
  return cached(targets, lazy.callback, (callback) => nodeOf(callback(), "The result of lazy()'s function"));
}

/** The same, but only if it is known already. */
export function expanded(lazy: NodeOf<"lazy">): Node | undefined {
  return targets.get(lazy.callback);
}
