/**
 * `value()` gives its input unchanged, and so do a `Path` and the wrappers around these.
 * An `.into(next)` after such a decoder runs `next` on that input and not on the parsed result, so no digit is lost.
 */
import { cached } from "../support/cache.js";
import { NODE } from "./handle.js";
import { lazyNode, LazyTargets } from "./lazy.js";
import { makeNode, nest, unnest } from "./make.js";
import type { Node } from "./node.js";
import { Gives, traitsOf, Nullish } from "./traits.js";
import { reaches } from "./walk.js";

/** Whether a node gives the result of `inner` whenever it runs `inner` and succeeds. */
export function keepsResult(node: Node): node is Node & { inner: Node } {
  const { gives, replaces } = traitsOf(node);
  return node.kind !== "into" && (gives === Gives.LastResult || replaces !== Nullish.None);
}

/** The decoders whose result may become that of `node`, unchanged. */
function sourcesOf(node: Node): readonly Node[] {
  if (node.kind === "oneOf") return node.parts;
  if (node.kind === "into") return [node.next];
  return keepsResult(node) || node.kind === "field" || node.kind === "first" ? [node.inner] : [];
}

/** Whether a decoder may give a part of its input unchanged. Without `targets`, any `lazy` may. */
export function mayPassThrough(root: Node, targets?: LazyTargets): boolean {
  return reaches(
    root,
    (node) => node.kind === "value" || (node.kind === "lazy" && !targets),
    (node) => (node.kind === "lazy" ? [targets?.known(node) ?? node] : sourcesOf(node)),
  );
}

/**
 * A decoder that tells the scanner what `next` reads of the input that `root` passes through. It never runs.
 * For `First("p").optional()` and `decimal()`, it is `Field("p", decimal())`.
 */
export function readerThrough(root: Node, next: Node, known = new WeakMap<Node, Node>()): Node {
  return cached(known, root, (node) => {
    while (keepsResult(node)) node = node.inner;
    const through = (inner: Node) => readerThrough(inner, next, known);
    if (node.kind === "value") return next;
    if (node.kind === "first") return makeNode({ kind: "first", segments: node.segments, inner: through(node.inner) });
    if (node.kind === "into" && mayPassThrough(node)) return readerThrough(node.inner, through(node.next));
    if (node.kind === "lazy") {
      const lazy = node;
      return lazyNode(() => ({ [NODE]: through(LazyTargets.current().of(lazy)) }));
    }
    if (node.kind !== "field") {
      const passing = node.kind === "oneOf" ? node.parts.filter((part) => mayPassThrough(part)) : [];
      return makeNode({ kind: "combine", parts: passing.map(through) });
    }
    const { steps, leaf } = unnest(node);
    return nest(steps, through(leaf));
  });
}
