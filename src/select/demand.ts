import { Targets } from "../nodes/lazy.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { DERIVED, EACH_ITEM, EACH_MEMBER, SAME_INPUT, traitsOf, type Portion } from "../nodes/traits.js";
import { Keep } from "../scan/selection.js";
import { keepingWindow } from "../scan/window.js";
import { cached } from "../support/cache.js";
import type { Step } from "../support/values.js";

/** Lazy decoders that make new ones can double at each level. Past this many at a place, they read its text later. */
const MAX_LAZIES = 256;

/** What a set of decoders reads of one value, and which decoders they pass its parts to. */
export class Demand {
  keep = Keep.Nothing;
  everyKey: Node[] | undefined;
  everyItem: Node[] | undefined;
  readonly steps = new Map<Step, Node[]>();
  /** Every decoder that sees the value. */
  readonly nodes: Set<Node>;
  private lazies = 0;

  constructor(readers: readonly Node[]) {
    this.nodes = new Set(readers);
    const pass = (child: Node, portion: Portion) => this.pass(child, portion);
    // The loop also visits the nodes that it adds.
    for (const node of this.nodes) {
      const { keeps, children } = traitsOf(node);
      this.keep |= keeps;
      children(node, pass);
      if (node.kind === "lazy") this.follow(node);
    }
  }

  private pass(child: Node, portion: Portion): void {
    if (portion === SAME_INPUT) this.nodes.add(child);
    else if (portion === EACH_ITEM) (this.everyItem ??= []).push(child);
    else if (portion === EACH_MEMBER) (this.everyKey ??= []).push(child);
    else if (portion !== DERIVED) cached(this.steps, portion, (): Node[] => []).push(child);
  }

  private follow(lazy: NodeOf<"lazy">): void {
    const target = ++this.lazies <= MAX_LAZIES && targetIfAny(lazy);
    if (target) this.nodes.add(target);
    else this.keep |= Keep.Again | Keep.Deferred;
  }
}

/** The run may never reach this lazy. If it does, it calls the function again, and meets what that throws. */
function targetIfAny(lazy: NodeOf<"lazy">): Node | undefined {
  const targets = Targets.current();
  try {
    return targets.known(lazy) ?? keepingWindow(() => targets.of(lazy));
  } catch {
    return undefined;
  }
}
