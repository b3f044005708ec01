/**
 * Walks over the graph of nodes. A decoder may be very deep, share a part or recur, so they use no recursion and come
 * to each node once, the nearest first. They open no `lazy` themselves: that is up to the caller's `next`.
 */
import type { Node } from "./node.js";
import { childrenOf } from "./traits.js";

/** Gives the nodes that a walk goes on to from `node`. */
type Next = (node: Node) => readonly Node[];

/** The roots, and all the nodes that they lead to. */
export function walk(roots: readonly Node[], next: Next = childrenOf): Node[] {
  const nodes = new Set(roots);
  for (const node of nodes) for (const each of next(node)) nodes.add(each);
  return [...nodes];
}

/** Whether `root` is, or leads to, a node that is wanted. It stops at the first, so `next` is asked no further. */
export function reaches(root: Node, isWanted: (node: Node) => boolean, next: Next = childrenOf): boolean {
  const nodes = new Set([root]);
  for (const node of nodes) {
    if (isWanted(node)) return true;
    for (const each of next(node)) nodes.add(each);
  }
  return false;
}
