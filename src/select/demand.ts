import { Targets } from "../nodes/lazy.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { DERIVED, EACH_ITEM, EACH_MEMBER, OTHER_MEMBERS, SAME_INPUT, traitsOf, type Portion } from "../nodes/traits.js";
import { Keep } from "../scan/selection.js";
import { keepingWindow } from "../scan/window.js";
import { cached } from "../support/cache.js";
import type { Step } from "../support/values.js";

/** Lazy decoders that make new ones can double at each level. Past this many at a place, they read its text later. */
const MAX_LAZIES = 256;

/** What a set of decoders reads of one value, and which decoders they pass its parts to. */
export class Demand {
  keep = Keep.Nothing;
  private everyKey: Node[] | undefined;
  everyItem: Node[] | undefined;
  /** Decoders of every key but some. */
  private readonly rests: { reader: Node; except: ReadonlySet<string> }[] = [];
  readonly steps = new Map<Step, Node[]>();
  /** Every decoder that sees the value. */
  readonly nodes: Set<Node>;
  private lazies = 0;

  constructor(readers: readonly Node[]) {
    this.nodes = new Set(readers);
    // The loop also visits the nodes that it adds.
    for (const node of this.nodes) {
      const { keeps, children } = traitsOf(node);
      this.keep |= keeps;
      children(node, (child, portion) => this.pass(node, child, portion));
      if (node.kind === "lazy") this.follow(node);
    }
  }

  /** The decoders of a member that do not ask for it by name. Without `key`, of one that none asks for. */
  unnamedReaders(key?: string): Node[] | undefined {
    const { everyKey, rests } = this;
    if (rests.length === 0) return everyKey ?? (this.keep & Keep.Keys ? [] : undefined);
    const others = rests.filter(({ except }) => key === undefined || !except.has(key));
    return others.map(({ reader }) => reader).concat(everyKey ?? []);
  }

  private pass(node: Node, child: Node, portion: Portion): void {
    if (portion === SAME_INPUT) this.nodes.add(child);
    else if (portion === EACH_ITEM) (this.everyItem ??= []).push(child);
    else if (portion === EACH_MEMBER) (this.everyKey ??= []).push(child);
    else if (portion === OTHER_MEMBERS)
      this.rests.push({ reader: child, except: new Set("keys" in node ? node.keys : []) });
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
