import { NodeCache } from "../nodes/node-cache.js";
import { makeNode, type Node } from "../nodes/node.js";
import { cached, type Cache } from "../support/cache.js";

interface Trie {
  readonly longer: Cache<Node, Trie>;
  combine?: Node;
  oneOf?: Node;
}

const newTrie = (): Trie => ({ longer: new WeakMap() });
const root: Trie = { longer: new NodeCache() };

/**
 * The same node each time for the same parts. Go's `Map` and `OneOf` take their decoders anew
 * on every call; this way their selection and evaluator are still worked out only once.
 */
export function sharedNode(kind: "combine" | "oneOf", parts: readonly Node[]): Node {
  const trie = parts.reduce((shorter, part) => cached(shorter.longer, part, newTrie), root);
  return (trie[kind] ??= makeNode({ kind, parts }));
}
