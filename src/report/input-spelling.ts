/** Where the input has the keys of an object that matches them in any letter case. */
import { anyCaseFinder } from "../evaluate/any-case.js";
import type { Attempt } from "../evaluate/failure.js";
import { stringsPlanner } from "../evaluate/planner.js";
import type { Plan, Run } from "../evaluate/run.js";
import { isInputObject, resolveStep, unwrap, valueAt } from "../input/access.js";
import { rescanIfDeferred } from "../input/rescan.js";
import type { Node } from "../nodes/node.js";
import { EACH_ITEM, EACH_MEMBER, isObjectNode, SAME_INPUT, visitChildren } from "../nodes/traits.js";
import type { Step } from "../support/values.js";

/** For an object whose keys match in any letter case: how `input` spells each of its names. */
export function speltIn(node: Node, input: unknown): Map<unknown, string> | undefined {
  const object = unwrap(input);
  if (!isObjectNode(node) || !node.spelling?.anyCase || !isInputObject(object)) return undefined;
  const declared = node.spelling.names;
  return new Map(anyCaseFinder(declared)(object).names.map((name, index) => [declared[index], name]));
}

/**
 * Spells the path that a check has given as the input does. A check sees only the result, so it may say `["tags", -1]`
 * where the input has `["TAGS", 2]`.
 */
export function pathInInput({ decoder, plan, input }: Attempt, steps: readonly Step[], run: Run): Step[] {
  let readers = new Map([[decoder, input]]);
  let { adapt } = plan as Plan;
  let hasNames = false;
  return steps.map((step) => {
    const below = new Map<Node, unknown>();
    let found = step;
    // The loop also visits the readers that it adds.
    for (const [node, given] of readers) {
      if (node.kind === "fromStrings") ({ adapt } = stringsPlanner.plan);
      const here = adapt ? adapt(given, run) : given;
      const target = node.kind === "lazy" && run.targets.known(node);
      if (target) readers.set(target, rescanIfDeferred(target, here));
      hasNames ||= isObjectNode(node) && node.spelling !== undefined;
      visitChildren(node, (child, portion) => {
        if (portion === SAME_INPUT) readers.set(child, here);
        if (portion !== step && portion !== (typeof step === "string" ? EACH_MEMBER : EACH_ITEM)) return;
        const actual = speltIn(node, here)?.get(step) ?? resolveStep(unwrap(here), step);
        if (hasNames && actual !== step) found = actual;
        below.set(child, valueAt(here, [actual]));
      });
    }
    readers = below;
    return found;
  });
}
