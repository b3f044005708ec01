import { nodeOf } from "./handle.js";
import { makeNode } from "./make.js";
import type { Callback, Node, NodeOf } from "./node.js";

/** A `lazy` whose function makes another `lazy` can do so without end. After this many, such targets are forgotten. */
const MAX_GENERATED = 1024;

let runningCallbacks = 0;

export function lazyNode(callback: Callback): Node {
  // The callback calls `lazy` of the build that made this node, even if the other build runs it. So this build's counter
  // must go up, which is why the node carries `open`.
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

// Targets are cached by callback and not by node, so that `const tree = () => array(lazy(tree))` is finite too.
const lasting = new WeakMap<Callback, Node>();

/** Whether a `lazy` leads to one decoder for good. One that another `lazy` has made may be one of endlessly many. */
export function hasLastingTarget({ generated, callback }: NodeOf<"lazy">): boolean {
  return !generated || lasting.has(callback);
}

/**
 * Looks up the target of a `lazy`: the decoder that its function returns. One run keeps one of these throughout, so it
 * always gets the same target.
 */
export class LazyTargets {
  private readonly generated = new WeakMap<Callback, Node>();
  private size = 0;
  private static latest: LazyTargets | undefined;

  static current(): LazyTargets {
    const { latest } = LazyTargets;
    return latest && latest.size < MAX_GENERATED ? latest : (LazyTargets.latest = new LazyTargets());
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

  /**
   * The target, or `undefined` if the function throws. It is for looking ahead at a `lazy` that the run may never
   * reach.
   */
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
