/** Which decoder says what an open value shows. */
import { LazyTargets } from "../nodes/lazy.js";
import { makeNode } from "../nodes/make.js";
import type { Node, Wrapper } from "../nodes/node.js";
import { keepsResult } from "../nodes/pass-through.js";
import { cached } from "../support/cache.js";
import { MAX_DEPTH } from "../support/limits.js";

const cores = /* @__PURE__ */ new WeakMap<Node, Node | undefined>();

/**
 * The decoder under all the checks, defaults, descriptions and lazies of `root`, or `undefined` if those never end.
 * A path keeps them, below its step: `Field("a", int()).min(1)` gives `Field("a", int().min(1))`.
 */
export function coreUnder(root: Node): Node | undefined {
  return cached(cores, root, findCore);
}

function findCore(root: Node): Node | undefined {
  const wrappers: Wrapper[] = [];
  let node = root;
  for (let lazies = 0; node.kind === "lazy" || keepsResult(node);) {
    if (node.kind !== "lazy") wrappers.push(node as Wrapper);
    else if (++lazies > MAX_DEPTH) return undefined;
    node = node.kind === "lazy" ? LazyTargets.current().of(node) : (node as Wrapper).inner;
  }
  if (node.kind !== "field" || wrappers.length === 0) return node;
  return makeNode({
    ...node,
    inner: wrappers.reduceRight((inner, wrapper) => makeNode({ ...wrapper, inner }), node.inner),
  });
}
