/** Where the input has a part of a result: its key may have another spelling, and blank items may come before it. */
import { spellingFinder } from "../evaluate/other-spellings.js";
import type { Attempt } from "../evaluate/failure.js";
import { formPlanner } from "../evaluate/planner.js";
import type { FormRules, Plan } from "../evaluate/plan.js";
import type { Run } from "../evaluate/run.js";
import { isInputObject, resolveStep, unwrap, valueAt } from "../input/access.js";
import { rescanIfDeferred } from "../input/rescan.js";
import { makeNode, nest } from "../nodes/make.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { leadingSteps } from "../nodes/segments.js";
import { hasOtherSpellings, namesOf } from "../nodes/spelling.js";
import { EACH_ITEM, EACH_MEMBER, isObjectNode, SAME_INPUT, visitChildren } from "../nodes/traits.js";
import type { Step } from "../support/values.js";

/** For an object whose keys have several spellings: how `input` spells each of its names. */
export function speltIn(node: Node, input: unknown, forms?: FormRules): Map<unknown, string> | undefined {
  const object = unwrap(input);
  if (!isObjectNode(node) || !hasOtherSpellings(node) || !isInputObject(object)) return undefined;
  const declared = namesOf(node);
  return new Map(spellingFinder(node, forms)(object).names.map((name, index) => [declared[index], name]));
}

/**
 * Spells the path that a check has given as the input does. A check sees only the result, so it may say `["tags", -1]`
 * where the input has `["TAGS", 2]`.
 */
export function pathInInput({ decoder, plan, input }: Attempt, steps: readonly Step[], run: Run): Step[] {
  let readers = new Map([[decoder, input]]);
  let { forms } = plan as Plan;
  let hasNames = false;
  return steps.map((step) => {
    const below = new Map<Node, unknown>();
    let found = step;
    // The loop also visits the readers that it adds.
    for (const [node, given] of readers) {
      if (node.kind === "fromStrings") ({ forms } = formPlanner.plan);
      const here = forms ? forms.adapt(given, run) : given;
      const target = node.kind === "lazy" && run.targets.known(node);
      if (target) readers.set(target, rescanIfDeferred(target, here));
      if (node.kind === "query") readers.set(asArrayOfItems(node) ?? node, here);
      hasNames ||= isObjectNode(node) && node.spelling !== undefined;
      visitChildren(node, (child, portion) => {
        if (portion === SAME_INPUT) readers.set(child, here);
        if (portion !== step && portion !== (typeof step === "string" ? EACH_MEMBER : EACH_ITEM)) return;
        const pastBlanks =
          portion === EACH_ITEM ? forms?.indexInList(formPlanner.plan(child), here, step as number, run) : undefined;
        const actual = pastBlanks ?? speltIn(node, here, forms)?.get(step) ?? resolveStep(unwrap(here), step);
        if ((hasNames || pastBlanks !== undefined) && actual !== step) found = actual;
        below.set(child, valueAt(here, [actual]));
      });
    }
    readers = below;
    return found;
  });
}

/** `path.into(array(d))` for a query that gives the same from an array: `path.each().into(d)`, or the same with `[*]`. */
function asArrayOfItems({ segments, inner }: NodeOf<"query">): Node | undefined {
  const steps = leadingSteps(segments);
  const last = segments.at(-1);
  const [selector, ...others] = last?.kind === "selectors" && !last.descends ? last.selectors : [];
  const isWildcard = typeof selector === "object" && selector.kind === "wildcard" && others.length === 0;
  const takesEach = segments.length === steps.length + 1 && (last?.kind === "each" || isWildcard);
  return takesEach ? nest(steps, makeNode({ kind: "array", inner })) : undefined;
}
