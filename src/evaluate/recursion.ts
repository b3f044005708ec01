import { tooDeep } from "../errors/halt.js";
import { nodeOf } from "../nodes/handle.js";
import { expand } from "../nodes/lazy.js";
import type { Callback, Node, NodeOf } from "../nodes/node.js";
import { readerOf } from "../read/text-reader.js";
import { readsItems, readsMembers } from "../scan/selection.js";
import { Span } from "../scan/span.js";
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
  return (input, run) => recur((target ??= expand(node)), (evaluate ??= plan(target)), input, false, run);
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
  const memory = run.trying > 0 && typeof input === "object" ? memoryOf(target, run) : undefined;
  const known = memory?.get(input);
  if (known) {
    run.failure = known.failure;
    return known.result;
  }
  if (run.depth + MOST_CALLS_PER_NODE * target.height > MAX_CALL_DEPTH) throw tooDeep();
  run.depth += target.reach;
  const result = evaluate(unforeseen ? readAgain(target, input) : input, run);
  run.depth -= target.reach;
  memory?.set(input, { result, failure: run.failure });
  return result;
}

function memoryOf(target: Node, run: Run): Map<unknown, Remembered> {
  run.memory ??= new Map();
  const memory = cached(run.memory, target, () => new Map<unknown, Remembered>());
  if (memory.size > MAX_REMEMBERED) memory.clear();
  return memory;
}

/** Scans a container's text for the parts that `target` reads. */
function readAgain(target: Node, input: unknown): unknown {
  if (!(input instanceof Span) || typeof input.value !== "object" || input.value === null) return input;
  const reader = readerOf(target);
  return readsMembers(reader.selection) || readsItems(reader.selection) ? reader.read(input.text) : input;
}
