import type { Node } from "../nodes/node.js";
import { isTransform, type Transform } from "../nodes/traits.js";
import { builtInName, isObject } from "../support/values.js";
import type { Evaluate, Plan } from "./run.js";

export const ASYNC_TEST = ".refine() cannot wait for an async test; decode first, then await the check";

/** Runs a chain of transforms in one loop, so that a long chain takes no more stack than a short one. */
export function transformEvaluator(last: Transform, plan: Plan): Evaluate {
  const stages: Evaluate[] = [];
  let node: Node = last;
  for (; isTransform(node); node = node.inner) stages.push(stageFor(node, plan));
  stages.reverse();
  const inner = plan(node);

  return (input, run) => {
    let result = inner(input, run);
    if (run.failed()) return undefined;
    for (let index = 0; index < stages.length; index++) {
      result = stages[index](result, run);
      if (run.failed()) return run.fail({ kind: "atPlace", decoder: node, input, inner: run.take() });
    }
    return result;
  };
}

/** A function from the result so far to the next. */
function stageFor(node: Transform, plan: Plan): Evaluate {
  if (node.kind === "into") return plan(node.next);
  const { callback } = node;
  switch (node.kind) {
    case "map":
      return (value) => callback(value);
    case "tryMap":
      return (value, run) => {
        const outcome = readOutcome(callback(value), "The result of .tryMap()'s function");
        return outcome.ok ? outcome.value : run.invalid(outcome.message);
      };
    case "refine":
      return (value, run) => {
        const verdict = callback(value);
        // A promise is truthy, and would let everything pass.
        if (isThenable(verdict)) throw new TypeError(ASYNC_TEST);
        return verdict ? value : run.invalid(node.message);
      };
  }
}

function isThenable(value: unknown): boolean {
  return typeof value === "object" && typeof (value as { then?: unknown } | null)?.then === "function";
}

/** Checks what a user gave as `{ ok, value }` or `{ ok, error }`. */
export function readOutcome(
  outcome: unknown,
  what: string,
): { ok: true; value: unknown } | { ok: false; message: string } {
  if (isObject(outcome)) {
    const { ok, value, error } = outcome;
    if (ok === true) return { ok, value };
    const message = typeof error === "string" ? error : (error as { message?: unknown } | null | undefined)?.message;
    if (ok === false && typeof message === "string") return { ok, message };
  }
  const note = builtInName(outcome) === "Promise" ? ", not a Promise" : "";
  throw new TypeError(`${what} must be { ok: true, value } or { ok: false, error: string | Error }${note}`);
}
