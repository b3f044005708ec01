import { retrace } from "../input/access.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { mayPassThrough } from "../nodes/pass-through.js";
import { isTransform, type Transform } from "../nodes/traits.js";
import { isObject, isUnwantedPromise } from "../support/values.js";
import { demandOf, misapplied, testFor, type Check } from "./checks.js";
import { Gatherer } from "./gatherer.js";
import { inputPassedTo } from "./pass-through.js";
import type { Evaluate, Plan, Run } from "./run.js";

export const ASYNC_TEST = ".refine() cannot wait for an async test; decode first, then await the check";

type Annotation = NodeOf<"describe" | "withMessage">;

interface Stage {
  readonly node: Exclude<Transform, Annotation>;
  /** A function from the result so far to the next. */
  readonly evaluate: Evaluate;
  /** That of the outermost `.withMessage` after it. */
  readonly message: string | undefined;
  /** Set for an `.into` that may get a part of the input in place of the result so far. */
  readonly into: NodeOf<"into"> | undefined;
}

/** Runs a chain of transforms in one loop, so that a long chain takes no more stack than a short one. */
export function transformEvaluator(last: Transform, plan: Plan): Evaluate {
  const stages: Stage[] = [];
  let message: string | undefined;
  let decoder: Node = last;
  for (; isTransform(decoder); decoder = decoder.inner) {
    if (decoder.kind === "withMessage") message ??= decoder.message;
    else if (decoder.kind !== "describe") {
      const into = decoder.kind === "into" && mayPassThrough(decoder.inner) ? decoder : undefined;
      stages.push({ node: decoder, evaluate: stageFor(decoder, plan), message, into });
    }
  }
  stages.reverse();
  const inner = plan(decoder);
  const firstInto = stages.at(0)?.into;

  return (input, run) => {
    // Where the first stage gets the input anyway, running `inner` would parse it for nothing.
    let passed = firstInto && inputPassedTo(firstInto, input, plan, run, false);
    let result = passed === undefined ? inner(input, run) : undefined;
    if (run.failed()) return reword(message, decoder, input, run);
    for (let index = 0; index < stages.length; index++) {
      const { evaluate, into } = stages[index];
      if (into && passed === undefined) passed = inputPassedTo(into, input, plan, run, true);
      const next = evaluate(passed === undefined ? result : passed, run);
      if (run.failed()) return failStages(stages.slice(index), decoder, input, result, passed !== undefined, run);
      result = next;
      passed = undefined;
    }
    return result;
  };
}

/** The first of `stages` has just failed on `value`. If it is a check, so may those that follow it. */
function failStages(
  stages: readonly Stage[],
  decoder: Node,
  input: unknown,
  value: unknown,
  onInput: boolean,
  run: Run,
): undefined {
  const gatherer = new Gatherer(run, input);
  // A `.refine` without `at` may be a type guard, on which later callbacks rely.
  let guardFailed = false;
  for (const [index, { node, evaluate, message }] of stages.entries()) {
    if (index > 0) {
      if (!isCheck(stages[0].node) || !isCheck(node)) break;
      if (guardFailed && ("callback" in node || testFor(node)(value) === undefined)) continue;
      evaluate(value, run);
      if (!run.failed()) continue;
    }
    guardFailed ||= node.kind === "refine";
    const below = node.kind === "refineAt" ? retrace(value, node.steps).path : [];
    run.fail({ kind: "atPlace", decoder, input, below, onInput, inner: run.take() });
    reword(message, decoder, input, run);
    if (!gatherer.collect()) break;
  }
  return gatherer.fail();
}

function isCheck(node: Node): node is Check | NodeOf<"refine" | "refineAt"> {
  return node.kind === "bound" || node.kind === "pattern" || node.kind === "refine" || node.kind === "refineAt";
}

function reword(message: string | undefined, decoder: Node, input: unknown, run: Run): undefined {
  return message === undefined ? undefined : run.fail({ kind: "reworded", message, decoder, input, inner: run.take() });
}

function stageFor(node: Stage["node"], plan: Plan): Evaluate {
  switch (node.kind) {
    case "into":
      return plan(node.next);
    case "map": {
      const { callback } = node;
      return (value) => callback(value);
    }
    case "tryMap": {
      const { callback } = node;
      return (value, run) => {
        const outcome = readOutcome(callback(value), "The result of .tryMap()'s function");
        return outcome.ok ? outcome.value : run.invalid(outcome.message);
      };
    }
    case "refine":
    case "refineAt": {
      const { callback, message } = node;
      return (value, run) => {
        const passes = callback(value);
        // A promise is truthy, and would let everything pass.
        if (isUnwantedPromise(passes)) throw new TypeError(ASYNC_TEST);
        return passes ? value : run.invalid(message);
      };
    }
    case "bound":
    case "pattern": {
      const test = testFor(node);
      return (value, run) => {
        const passes = test(value);
        if (passes === undefined) throw misapplied(node, value);
        return passes ? value : run.invalid(node.customMessage ?? demandOf(node, value));
      };
    }
  }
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
  const note = isUnwantedPromise(outcome) ? ", not a Promise" : "";
  throw new TypeError(`${what} must be { ok: true, value } or { ok: false, error: string | Error }${note}`);
}
