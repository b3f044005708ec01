import type { Node } from "../nodes/node.js";
import { cached } from "../support/cache.js";
import type { Failure } from "./failure.js";

/** A `Map` holds only so many entries. Forgetting costs time, never correctness. */
const MAX_ENTRIES = 0x80_0000;

export interface Remembered {
  result: unknown;
  failure: Failure | undefined;
}

/** What recursive decoders made of each input, by its identity. */
export class Memory {
  private readonly outcomes = new Map<Node, Map<object, Remembered>>();
  private size = 0;

  get(node: Node, identity: object): Remembered | undefined {
    return this.outcomes.get(node)?.get(identity);
  }

  set(node: Node, identity: object, outcome: Remembered): void {
    if (++this.size % MAX_ENTRIES === 0) this.outcomes.clear();
    cached(this.outcomes, node, () => new Map<object, Remembered>()).set(identity, outcome);
  }
}
