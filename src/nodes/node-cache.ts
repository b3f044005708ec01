import type { Node } from "./node.js";

/**
 * Like a `WeakMap` from nodes, but each node holds its own entry, so make only a fixed number of these.
 * A `WeakMap`'s values outlive young collections, which makes a decoder that is used once several times slower.
 */
export class NodeCache<V> {
  get(node: Node): V | undefined {
    return node.derived.values.get(this) as V | undefined;
  }

  set(node: Node, value: V): void {
    node.derived.values.set(this, value);
  }
}
