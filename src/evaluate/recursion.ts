import { identityOf } from "../input/access.js";
import { readAgain, readIfDeferred } from "../input/read-again.js";
import { nodeOf } from "../nodes/handle.js";
import type { Node, NodeOf } from "../nodes/node.js";
import type { Evaluate, Plan, Run } from "./run.js";

export function lazyEvaluator(node: NodeOf<"lazy">, plan: Plan): Evaluate {
  if (node.generated) {
    // Holding on to this target would keep every decoder that it goes on to make.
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
 * Runs the `target` that `origin` has found. Alternatives often pass the same input to the same decoder,
 * which would double the work at each level; so while they are tried, and in a descent, outcomes are remembered.
 * Either of the two nodes may be new each time, so an outcome is filed under both.
 */
function recur(origin: Node, target: Node, evaluate: Evaluate, input: unknown, run: Run): unknown {
  const identity = run.remembering > 0 ? identityOf(input) : undefined;
  const known = identity && (run.memory?.get(target, identity) ?? run.memory?.get(origin, identity));
  const recursions = ++run.recursions;
  if (known) {
    run.failure = known.failure;
    return known.result;
  }
  run.descend(target.reach, target.height);
  const result = evaluate((origin.kind === "lazy" ? readIfDeferred : readAgain)(target, input), run);
  run.ascend(target.reach);
  // What did not recur further is cheap to repeat, and then each alternative has a result of its own.
  if (identity && run.recursions > recursions) run.remember(origin, target, identity, result);
  return result;
}
