import { MISFIT, stepInto } from "../input/access.js";
import { isDeferred, readAgain } from "../input/read-again.js";
import { makeNode } from "../nodes/make.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { keepsResult, mayPassThrough } from "../nodes/pass-through.js";
import { traitsOf, Vacancy } from "../nodes/traits.js";
import { MAX_DEPTH } from "../support/limits.js";
import { isFilled } from "./place.js";
import { firstPlace } from "./queries.js";
import type { Plan, Run } from "./run.js";

/**
 * The part of `input` that the decoder before `into` gives unchanged, or `undefined` if it gives anything else.
 * Until that decoder `hasSucceeded`, there is an answer only if it cannot fail, and then it need not run at all.
 */
export function inputPassedTo(
  into: NodeOf<"into">,
  input: unknown,
  plan: Plan,
  run: Run,
  hasSucceeded: boolean,
): unknown {
  /** The decoders that the input has still to go through, the next one last. */
  const later = [into.next];
  let node: Node | undefined = into.inner;
  for (let lazies = 0; node && input !== undefined && input !== MISFIT && lazies < MAX_DEPTH;) {
    const { fills, transparent } = traitsOf(node);
    if (node.kind === "value") {
      if (later.length === 1) return input;
      node = later.pop();
    } else if (node.kind === "field") {
      [input, node] = [stepInto(input, node.step), node.inner];
    } else if (node.kind === "into") {
      later.push(node.next);
      node = node.inner;
    } else if (node.kind === "lazy") {
      lazies++;
      node = run.targets.of(node);
      if (isDeferred(input)) {
        input = readAgain(
          later.reduceRight((inner, next) => makeNode({ kind: "into", inner, next }), node),
          input,
        );
      }
    } else if (!hasSucceeded && !transparent && fills === Vacancy.None) {
      return undefined;
    } else if (keepsResult(node)) {
      node = isFilled(node, input, plan, run) ? undefined : node.inner;
    } else if (!mayPassThrough(node, run.targets)) {
      return undefined;
    } else if (node.kind === "first") {
      [input, node] = [firstPlace(node, input, plan, run)?.input, node.inner];
    } else {
      node = (node as NodeOf<"oneOf">).parts.find((part) => run.succeeds(plan(part), input));
    }
  }
  return undefined;
}
