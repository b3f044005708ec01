import type { Node } from "./node.js";

/**
 * Works like a `WeakMap` from nodes, but each node holds its own entries, so make only a fixed number of these.
 * A real `WeakMap` is harder on the garbage collector, which slows a decoder that is made and used once.
 */
export class NodeCache<V> {
  get(node: Node): V | undefined {
    return node.derived.values.get(this) as V | undefined;
  }

  set(node: Node, value: V): void {
    node.derived.values.set(this, value);
  }
}
