import { cached } from "../support/cache.js";
import type { Step } from "../support/values.js";
import type { Node, NodeData } from "./node.js";
import { continuesChain, traitsOf } from "./traits.js";

export function makeNode(data: NodeData): Node {
  const { children, levels, levelsToTarget } = traitsOf(data);
  let height = 1;
  let recursionHeight = levelsToTarget;
  children(data, (child, portion) => {
    const above = continuesChain(data, child, portion) ? 0 : levels;
    height = Math.max(height, child.height + above);
    if (child.recursionHeight > 0) recursionHeight = Math.max(recursionHeight, child.recursionHeight + above);
  });
  return Object.freeze(Object.assign(data, { height, recursionHeight }));
}

/** `nest(["a", "b"], leaf)` is the node of `Field("a", Field("b", leaf))`. */
export function nest(steps: readonly Step[], leaf: Node): Node {
  return steps.reduceRight((inner, step) => makeNode({ kind: "field", step, inner }), leaf);
}

/** The reverse of `nest`. */
export function unnest(node: Node): { steps: Step[]; leaf: Node } {
  const steps: Step[] = [];
  for (; node.kind === "field"; node = node.inner) steps.push(node.step);
  return { steps, leaf: node };
}

export function taggedNode(steps: readonly Step[], keys: readonly string[], parts: readonly Node[], rest?: Node): Node {
  const tag = nest(steps, makeNode({ kind: "literal", values: keys }));
  return makeNode(rest ? { kind: "taggedOr", tag, keys, parts, rest } : { kind: "tagged", tag, keys, parts });
}

const underFromStrings = new WeakMap<Node, Node>();

/** The node of `fromStrings(inner)`. It is the same one each time, so that its selection is worked out once. */
export function fromStringsNode(inner: Node): Node {
  return cached(underFromStrings, inner, () => makeNode({ kind: "fromStrings", inner }));
}
