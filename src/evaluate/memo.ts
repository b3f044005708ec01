import type { Node } from "../nodes/node.js";
import { cached } from "../support/cache.js";
import type { Failure } from "./failure.js";

/** A `Map` throws when it grows too large, so the memo is cleared at this size. That only costs time. */
const MAX_ENTRIES = 0x80_0000;

export interface Memoized {
  result: unknown;
  failure: Failure | undefined;
}

/** The outcome of each recursive decoder on each container that it has seen. */
export class Memo {
  private readonly outcomes = new Map<Node, Map<object, Memoized>>();
  private size = 0;

  get(node: Node, identity: object): Memoized | undefined {
    return this.outcomes.get(node)?.get(identity);
  }

  set(node: Node, identity: object, outcome: Memoized): void {
    if (++this.size % MAX_ENTRIES === 0) this.outcomes.clear();
    cached(this.outcomes, node, () => new Map<object, Memoized>()).set(identity, outcome);
  }
}
