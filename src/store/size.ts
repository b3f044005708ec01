import type { LazyTargets } from "../nodes/lazy.js";
import type { Node } from "../nodes/node.js";
import { childrenOf } from "../nodes/traits.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import { LoopFinder, onSameInput } from "../nodes/same-input.js";
import { MAX_NODES } from "./format.js";

export const tooLarge = () => `it expands past ${MAX_NODES} nodes, or is nested deeper than ${MAX_DECODER_HEIGHT}`;

/**
 * Why stored data is too costly to open, or `undefined` if it is not. A little data can stand for a huge decoder, by
 * using one node many times. `serialize` asks too, so that it writes nothing that will not open.
 */
export function whyTooCostly(root: Node, nodes: readonly Node[], targets: LazyTargets): string | undefined {
  const treeSize = sizer(childrenOf);
  const trees = new Set([root, ...nodes.flatMap((node) => (node.kind === "lazy" ? [targets.of(node)] : []))]);
  if ([...trees].reduce((sum, tree) => sum + treeSize(tree), 0) > MAX_NODES) return tooLarge();

  // The work also multiplies where several lazies run on the same input.
  const workOnOneInput = sizer((node) => (node.kind === "into" ? childrenOf(node) : onSameInput(node, targets)));
  if (nodes.some((node) => workOnOneInput(node) > MAX_NODES)) return tooLarge();

  const finder = new LoopFinder(targets);
  return nodes.some((node) => finder.loops(node)) ? "a lazy() never closes: it recurs without a step" : undefined;
}

/** Makes a function that counts a node and those under it, each as often as it is used. A cycle is followed once. */
function sizer(under: (node: Node) => readonly Node[]): (node: Node) => number {
  const sizes = new Map<Node, number>();
  const sizeOf = (node: Node, depth: number): number => {
    let size = sizes.get(node);
    if (size !== undefined) return size;
    if (depth > MAX_DECODER_HEIGHT) return Infinity;
    sizes.set(node, (size = 1));
    for (const child of under(node)) size += sizeOf(child, depth + 1);
    sizes.set(node, size);
    return size;
  };
  return (node) => sizeOf(node, 0);
}
