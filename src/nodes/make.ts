import type { Step } from "../support/values.js";
import type { Node, NodeData } from "./node.js";
import { continuesChain, traitsOf } from "./traits.js";

/** Private, so that freezing a decoder deeply cannot reach the entries. */
class Derived {
  #values: Map<object, unknown> | undefined;

  get values(): Map<object, unknown> {
    return (this.#values ??= new Map());
  }
}

export function makeNode(data: NodeData): Node {
  const { children, levels, levelsToTarget } = traitsOf(data);
  let height = 1;
  let reach = levelsToTarget;
  children(data, (child, portion) => {
    const above = continuesChain(data, child, portion) ? 0 : levels;
    height = Math.max(height, child.height + above);
    if (child.reach > 0) reach = Math.max(reach, child.reach + above);
  });
  return Object.freeze(Object.assign(data, { height, reach, derived: new Derived() })) as Node;
}

/** Nested fields around `leaf`. */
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
