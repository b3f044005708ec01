import { tooDeep } from "../errors/halt.js";
import { nodeOf } from "../nodes/handle.js";
import { expand } from "../nodes/lazy.js";
import type { Callback, Node, NodeOf } from "../nodes/node.js";
import { isIncomplete, readAgain } from "../input/read-again.js";
import { Span } from "../input/span.js";
import { MAX_CALL_DEPTH } from "../support/limits.js";
import { cached } from "../support/cache.js";
import type { Evaluate, Remembered, Run } from "./run.js";

/** A `Map` holds only so many entries. Forgetting costs time, never correctness. */
const MAX_REMEMBERED = 0x40_0000;

/** An object takes this many calls to reach a member that does not recur. */
const MOST_CALLS_PER_NODE = 3;

type Plan = (node: Node) => Evaluate;

export function lazyEvaluator(node: NodeOf<"lazy">, plan: Plan): Evaluate {
  let target: Node | undefined;
  let evaluate: Evaluate | undefined;
  return (input, run) => recur((target ??= expand(node)), (evaluate ??= plan(target)), input, isIncomplete(input), run);
}

export function andThenEvaluator(inner: Evaluate, callback: Callback, plan: Plan): Evaluate {
  return (input, run) => {
    const result = inner(input, run);
    if (run.failed()) return undefined;
    const target = nodeOf(callback(result), "The result of .andThen()'s function");
    return recur(target, plan(target), input, true, run);
  };
}

/**
 * Runs a decoder that was found at run time. Alternatives often pass the same input to the same
 * decoder, which would double the work at each level; so while they are tried, outcomes are remembered.
 */
function recur(target: Node, evaluate: Evaluate, input: unknown, unforeseen: boolean, run: Run): unknown {
  const identity = run.trying > 0 && typeof input === "object" && input !== null && identityOf(input, run);
  const known = identity && run.memory?.get(target)?.get(identity);
  if (known) {
    run.recursions++;
    run.failure = known.failure;
    return known.result;
  }
  if (run.depth + MOST_CALLS_PER_NODE * target.height > MAX_CALL_DEPTH) throw tooDeep();
  const recursions = ++run.recursions;
  run.depth += target.reach;
  const result = evaluate(unforeseen ? readAgain(target, input) : input, run);
  run.depth -= target.reach;
  // What did not recur further is cheap to repeat, and then each alternative has a result of its own.
  if (identity && run.recursions > recursions) memoryOf(target, run).set(identity, { result, failure: run.failure });
  return result;
}

function memoryOf(target: Node, run: Run): Map<unknown, Remembered> {
  run.memory ??= new Map();
  const memory = cached(run.memory, target, () => new Map<unknown, Remembered>());
  if (memory.size > MAX_REMEMBERED) memory.clear();
  return memory;
}

/** What an input is remembered by. Each scan makes its own span of a value, so the first stands for them all. */
function identityOf(input: object, run: Run): object {
  if (!(input instanceof Span)) return input;
  run.spans ??= new Map();
  const byOffset = cached(run.spans, input.document, () => new Map<number, object>());
  if (byOffset.size > MAX_REMEMBERED) byOffset.clear();
  return cached(byOffset, input.offset, () => input);
}
