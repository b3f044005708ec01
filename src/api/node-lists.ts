import { makeNode } from "../nodes/make.js";
import type { Node } from "../nodes/node.js";
import { cached } from "../support/cache.js";

/** When the lists have this many parts in all, they are forgotten. */
const MAX_PARTS = 4096;

interface Trie {
  longer?: WeakMap<Node, Trie>;
  combine?: Node;
  oneOf?: Node;
}

let root: Trie = {};
let size = 0;

/**
 * The same node each time for the same parts. Go's `Map` and `OneOf` get their list of decoders in every call, and a
 * new node would need a new selection and a new evaluator.
 */
export function sharedNode(kind: "combine" | "oneOf", parts: readonly Node[]): Node {
  let trie = root;
  for (const part of parts) trie = cached((trie.longer ??= new WeakMap()), part, newTrie);
  if (!trie[kind] && size > MAX_PARTS) [root, size] = [{}, 0];
  else if (!trie[kind]) size += parts.length;
  return (trie[kind] ??= makeNode({ kind, parts }));
}

function newTrie(): Trie {
  return {};
}
