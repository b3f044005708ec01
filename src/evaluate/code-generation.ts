/** When generated code takes over. `compile/` makes that code, and is in a bundle only if something sets it up here. */
import type { Node } from "../nodes/node.js";
import { partCountOf } from "../nodes/census.js";
import type { Evaluate, Plan, Run } from "./run.js";

/** One generated function. Nothing that a user gave becomes code: it is bound to a name, and stays data. */
export interface Code {
  /** A name by which the code can refer to `value`. */
  bind(value: unknown): string;
  /** The function with these statements, which see `input` and `run`. It is `undefined` if it cannot be generated. */
  finish(statements: readonly string[]): ((input: unknown, run: never) => unknown) | undefined;
}

export const codeGeneration: {
  /** Set by `compile()`, and on a server. Without it, a `compiled` node of the other build runs uncompiled. */
  generator?: { readonly plan: Plan; readonly newCode: () => Code };
  /** Set on a server, where a decoder that has done enough work compiles itself. */
  isAutomatic?: boolean;
} = {};

/**
 * New code starts slowly, and wins that back after each of its parts has run about this often.
 * Work is counted in values: the items of arrays, and the members of objects.
 */
const RUNS_TO_REPAY = 1000;

/** Whether a decoder should be compiled, now that it has gone through so many values, or is about to. */
export function repaysCompiling(node: Node, values: number): boolean {
  return values >= RUNS_TO_REPAY && codeGeneration.isAutomatic === true && values >= RUNS_TO_REPAY * partCountOf(node);
}

/** A shorter list is done before the engine has optimized new code for its items. */
const LONG_LIST = 10_000;
/** Generating code takes stack, of which a deep recursion has little left. */
const DEEPEST_SWITCH = 128;

/** Whether one list of `count` items is by itself enough work to compile the decoder of its items. */
export function isLongList(count: number, { depth }: Run): boolean {
  return count >= LONG_LIST && depth < DEEPEST_SWITCH && codeGeneration.isAutomatic === true;
}

/** Counts the `count` items of an array or a `dict` as work, and gives the evaluator for them. */
export function evaluatorForList(item: Node, ordinary: Evaluate, count: number, run: Run): Evaluate {
  run.work += count;
  return run.isParsed && isLongList(count, run) ? (codeGeneration.generator?.plan(item) ?? ordinary) : ordinary;
}
