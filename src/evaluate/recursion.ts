import { identityOf } from "../input/access.js";
import { rescan, rescanIfDeferred } from "../input/rescan.js";
import { nodeOf } from "../nodes/handle.js";
import type { Node, NodeOf } from "../nodes/node.js";
import type { Plan } from "./plan.js";
import type { Evaluate, Run } from "./run.js";

export function lazyEvaluator(node: NodeOf<"lazy">, plan: Plan): Evaluate {
  const origin = originOf(node, plan);
  if (node.generated) {
    // The target is looked up each time. Keeping it would also keep every decoder that it goes on to make.
    return (input, run) => recur(origin, run.targets.of(node), plan(run.targets.of(node)), input, run);
  }
  let target: Node | undefined;
  let evaluate: Evaluate | undefined;
  return (input, run) => recur(origin, (target ??= run.targets.of(node)), (evaluate ??= plan(target)), input, run);
}

export function andThenEvaluator(node: NodeOf<"andThen">, inner: Evaluate, plan: Plan): Evaluate {
  const { callback } = node;
  const origin = originOf(node, plan);
  return (input, run) => {
    const result = inner(input, run);
    if (run.failed()) return undefined;
    const target = nodeOf(callback(result), "The result of .andThen()'s function");
    return recur(origin, target, plan(target), input, run);
  };
}

/** The `lazy` or `andThen` node that leads to a target. */
interface Origin {
  readonly node: Node;
  /** The key of a node in the memo. */
  readonly keyOf: (node: Node) => Node;
}

function originOf(node: Node, plan: Plan): Origin {
  return { node, keyOf: plan.forms?.memoKey ?? ((same) => same) };
}

/**
 * Runs `target`, the decoder that `origin` has led to.
 * Two alternatives often run the same decoder on the same child, which would double the work at each level of a tree.
 * So results are memoized. After `.andThen`, either node may be made anew on each call, so both are used as keys.
 */
function recur({ node, keyOf }: Origin, target: Node, evaluate: Evaluate, input: unknown, run: Run): unknown {
  const identity = run.memoizing > 0 ? identityOf(input) : undefined;
  const known = identity && (run.memo?.get(keyOf(target), identity) ?? run.memo?.get(keyOf(node), identity));
  const recursions = ++run.recursions;
  if (known) {
    run.failure = known.failure;
    run.forms?.onReuse(known);
    return known.result;
  }
  const mark = run.forms?.mark();
  run.enterLevels(target.recursionHeight, target.height);
  const result = evaluate((node.kind === "lazy" ? rescanIfDeferred : rescan)(target, input), run);
  run.leaveLevels(target.recursionHeight);
  // A decoder that did not recur further is cheap to run again, so its outcome is not kept.
  if (identity && run.recursions > recursions) {
    const outcome = { result, failure: run.failure };
    run.memoize((node.kind === "lazy" ? [target] : [target, node]).map(keyOf), identity, outcome);
    run.forms?.onMemoize(outcome, mark);
  }
  return result;
}
