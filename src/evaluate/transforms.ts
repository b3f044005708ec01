import type { Check, Node, NodeOf, Tidying } from "../nodes/node.js";
import { mayPassThrough } from "../nodes/pass-through.js";
import { isTransform, isTransparent, type Transform } from "../nodes/traits.js";
import { isObject, isUnwantedPromise } from "../support/values.js";
import { describe } from "../support/wording.js";
import { checkEvaluator, runsAfterFailure } from "./checks/checks.js";
import { FailureCollector } from "./failure-collector.js";
import { inputPassedTo } from "./pass-through.js";
import type { Plan } from "./plan.js";
import type { Evaluate, Run } from "./run.js";

/** One method of a chain such as `.map(f).min(1).into(d)`. */
interface Link {
  /** A function from the result so far to the next one. */
  readonly evaluate: Evaluate;
  readonly check: Check | undefined;
  /** Set for an `.into` that may get a part of the input instead of the result so far. */
  readonly into: NodeOf<"into"> | undefined;
  /** The text of the last `.withMessage` after it. */
  readonly message: string | undefined;
}

/** The decoder that a chain starts with. The issues of the chain are reported at its focus. */
interface Base {
  readonly decoder: Node;
  readonly plan: Plan;
}

/** Runs a chain of transforms in one loop, so that a long chain takes no more stack than a short one. */
export function transformEvaluator(last: Transform, plan: Plan): Evaluate {
  const links: Link[] = [];
  let message: string | undefined;
  let decoder: Node = last;
  for (; isTransform(decoder); decoder = decoder.inner) {
    if (decoder.kind === "withMessage") message ??= decoder.message;
    else if (!isTransparent(decoder)) links.push(linkFor(decoder, message, plan));
  }
  links.reverse();
  const inner = plan(decoder);
  const firstInto = links.at(0)?.into;
  const base = { decoder, plan };

  return (input, run) => {
    // Where the first link gets the input anyway, running `inner` would parse it for nothing.
    let passed = firstInto && inputPassedTo(firstInto, input, plan, run, false);
    let result = passed === undefined ? inner(input, run) : undefined;
    if (run.failed()) return reword(message, base, input, run);
    for (let index = 0; index < links.length; index++) {
      const { evaluate, into } = links[index];
      if (into && passed === undefined) passed = inputPassedTo(into, input, plan, run, true);
      const next = evaluate(passed === undefined ? result : passed, run);
      if (run.failed()) return failLinks(links.slice(index), base, input, result, passed !== undefined, run);
      result = next;
      passed = undefined;
    }
    return result;
  };
}

/** The first of `links` has just failed on `value`. If it is a check, the checks right after it are reported too. */
function failLinks(links: Link[], base: Base, input: unknown, value: unknown, onInput: boolean, run: Run): undefined {
  const collector = new FailureCollector(run, input);
  let guardFailed = false;
  for (const [index, { evaluate, check, message }] of links.entries()) {
    if (index > 0) {
      if (!check) break;
      if (runsAfterFailure(check, value, guardFailed)) run.forDetail(() => evaluate(value, run));
      if (!run.failed()) continue;
    }
    run.fail({ kind: "atFocus", ...base, input, inDocument: onInput || check !== undefined, inner: run.take() });
    reword(message, base, input, run);
    if (!collector.collect() || !check) break;
    guardFailed ||= check.kind === "refine";
  }
  return collector.fail();
}

function reword(message: string | undefined, base: Base, input: unknown, run: Run): undefined {
  return message === undefined ? undefined : run.fail({ kind: "reworded", message, ...base, input, inner: run.take() });
}

function linkFor(
  node: NodeOf<"map" | "tryMap" | "tidy" | "check" | "into">,
  message: string | undefined,
  plan: Plan,
): Link {
  return {
    evaluate: node.kind === "into" ? plan(node.next) : node.kind === "check" ? checker(node.check, plan) : mapper(node),
    check: node.kind === "check" ? node.check : undefined,
    into: node.kind === "into" && mayPassThrough(node.inner) ? node : undefined,
    message,
  };
}

function checker(check: Check, { forms }: Plan): Evaluate {
  return forms ? forms.explain(check, checkEvaluator(check)) : checkEvaluator(check);
}

export function tidied(value: unknown, tidying: Tidying): string {
  if (typeof value === "string") return value[tidying]();
  throw new TypeError(`.${tidying}() cannot change ${describe(value)}; put it right after a decoder of strings`);
}

function mapper(node: NodeOf<"map" | "tryMap" | "tidy">): Evaluate {
  if (node.kind === "tidy") return (value) => tidied(value, node.tidying);
  const { kind, callback } = node;
  if (kind === "map") return (value) => callback(value);
  return (value, run) => {
    const outcome = readOutcome(callback(value), "The result of .tryMap()'s function");
    return outcome.ok ? outcome.value : run.invalid(outcome.message);
  };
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
