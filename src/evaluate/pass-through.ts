import { WRONG_CONTAINER, stepInto } from "../input/access.js";
import { isDeferred, rescan } from "../input/rescan.js";
import { makeNode } from "../nodes/make.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { keepsResult, mayPassThrough } from "../nodes/pass-through.js";
import { isTransparent, traitsOf, Nullish } from "../nodes/traits.js";
import { MAX_DEPTH } from "../support/limits.js";
import { usesSubstitute } from "./focus.js";
import { firstMatch } from "./queries/queries.js";
import type { Plan } from "./plan.js";
import type { Run } from "./run.js";

/**
 * The part of `input` that the decoder before `into` gives unchanged, or `undefined` if it gives anything else.
 * For `First("p").optional().into(d)`, it is the member `p` with its source text.
 * Without `hasSucceeded`, that decoder has not run. The answer is then `undefined` if a check in it might still fail.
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
  for (let lazies = 0; node && input !== undefined && input !== WRONG_CONTAINER && lazies < MAX_DEPTH;) {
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
      if (isDeferred(input) && mayPassThrough(node)) {
        input = rescan(
          later.reduceRight((inner, next) => makeNode({ kind: "into", inner, next }), node),
          input,
        );
      }
    } else if (!hasSucceeded && !isTransparent(node) && traitsOf(node).replaces === Nullish.None) {
      return undefined;
    } else if (keepsResult(node)) {
      node = usesSubstitute(node, input, plan, run) ? undefined : node.inner;
    } else if (!mayPassThrough(node, run.targets)) {
      return undefined;
    } else if (node.kind === "first") {
      [input, node] = [firstMatch(node, input, plan, run)?.input, node.inner];
    } else {
      node = (node as NodeOf<"oneOf">).parts.find((part) => run.succeeds(plan(part), input));
    }
  }
  return undefined;
}
