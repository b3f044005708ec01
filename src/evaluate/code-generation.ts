/** Where generated code takes over. `compile/` makes that code, and is in a bundle only if something sets it up here. */
import type { Node } from "../nodes/node.js";
import { isLongList, suitsGeneratedCode } from "../support/routes.js";
import type { Plan } from "./plan.js";
import type { Evaluate, Run } from "./run.js";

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
} = {};

/** Counts the `count` items of an array or a `dict` as work, and gives the evaluator for them. */
export function evaluatorForList(item: Node, ordinary: Evaluate, count: number, run: Run): Evaluate {
  run.work += count;
  const isWorthCode = isLongList(count, run.depth) && suitsGeneratedCode(run.origin);
  return (isWorthCode ? codeGeneration.generator?.plan(item) : undefined) ?? ordinary;
}
