import { identityOf } from "../input/access.js";
import { rescan, rescanIfDeferred } from "../input/rescan.js";
import { nodeOf } from "../nodes/handle.js";
import type { Node, NodeOf } from "../nodes/node.js";
import type { Evaluate, Plan, Run } from "./run.js";

export function lazyEvaluator(node: NodeOf<"lazy">, plan: Plan): Evaluate {
  if (node.generated) {
    // The target is looked up each time. Keeping it would also keep every decoder that it goes on to make.
    return (input, run) => recur(node, run.targets.of(node), plan(run.targets.of(node)), input, run);
  }
  let target: Node | undefined;
  let evaluate: Evaluate | undefined;
  return (input, run) => recur(node, (target ??= run.targets.of(node)), (evaluate ??= plan(target)), input, run);
}

export function andThenEvaluator(node: NodeOf<"andThen">, inner: Evaluate, plan: Plan): Evaluate {
  const { callback } = node;
  return (input, run) => {
    const result = inner(input, run);
    if (run.failed()) return undefined;
    const target = nodeOf(callback(result), "The result of .andThen()'s function");
    return recur(node, target, plan(target), input, run);
  };
}

/**
 * Runs `target`, the decoder that the `lazy` or `andThen` node `origin` has led to.
 * Two alternatives often run the same decoder on the same child, which would double the work at each level of a tree.
 * So outcomes are memoized. Either node may be made anew on each call, so an outcome is filed under both.
 */
function recur(origin: Node, target: Node, evaluate: Evaluate, input: unknown, run: Run): unknown {
  const identity = run.memoizing > 0 ? identityOf(input) : undefined;
  const known = identity && (run.memo?.get(target, identity) ?? run.memo?.get(origin, identity));
  const recursions = ++run.recursions;
  if (known) {
    run.failure = known.failure;
    return known.result;
  }
  run.descend(target.recursionHeight, target.height);
  const result = evaluate((origin.kind === "lazy" ? rescanIfDeferred : rescan)(target, input), run);
  run.ascend(target.recursionHeight);
  // A decoder that did not recur further is cheap to run again, so its outcome is not kept.
  if (identity && run.recursions > recursions) run.memoize(origin, target, identity, result);
  return result;
}
