import { nodeOf } from "./handle.js";
import { makeNode } from "./make.js";
import type { Callback, Node, NodeOf } from "./node.js";

/** Generated lazies may make new decoders without end. After this many, their targets are forgotten. */
const MAX_GENERATED = 1024;

let runningCallbacks = 0;

export function lazyNode(callback: Callback): Node {
  // The node carries this, so that the count is that of the build which makes the nodes.
  const open = () => {
    runningCallbacks++;
    try {
      return callback();
    } finally {
      runningCallbacks--;
    }
  };
  return makeNode({ kind: "lazy", callback, open, generated: runningCallbacks > 0 });
}

// By callback and not by node, so that `const tree = () => array(lazy(tree))` closes on itself too.
const lasting = new WeakMap<Callback, Node>();

/** The nodes that lazies stand for. One walk or run asks one of these, and so always gets the same answers. */
export class Targets {
  private readonly generated = new WeakMap<Callback, Node>();
  private size = 0;
  private static latest: Targets | undefined;

  static current(): Targets {
    const { latest } = Targets;
    return latest && latest.size < MAX_GENERATED ? latest : (Targets.latest = new Targets());
  }

  of(lazy: NodeOf<"lazy">): Node {
    let target = this.known(lazy);
    if (!target) {
      target = nodeOf(lazy.open(), "The result of lazy()'s function");
      (lazy.generated ? this.generated : lasting).set(lazy.callback, target);
      if (lazy.generated) this.size++;
    }
    return target;
  }

  /** For a look ahead at a lazy that the run may never reach. If it does, it meets what the function throws. */
  ifAny(lazy: NodeOf<"lazy">): Node | undefined {
    try {
      return this.of(lazy);
    } catch {
      return undefined;
    }
  }

  known({ callback }: NodeOf<"lazy">): Node | undefined {
    return lasting.get(callback) ?? this.generated.get(callback);
  }
}
