import { hasFromStrings } from "../../nodes/census.js";
import type { Node, TaggedNode } from "../../nodes/node.js";
import { casePicker, failUnion, taggedEvaluator } from "../choice.js";
import type { Failure } from "../failure.js";
import type { Plan } from "../plan.js";
import type { Evaluate } from "../run.js";
import { mayReadList } from "./list-readers.js";
import { noteLostPlus } from "./lost-plus.js";
import { formsOf } from "./state.js";
import { tagAmong } from "./string-values.js";

/** Whether a `fromStrings` may run inside a union. Where a `lazy` or `.andThen` leads is not known in advance. */
export function mayReadForm(union: Node): boolean {
  return union.recursionHeight > 0 || hasFromStrings(union);
}

/**
 * The first alternative that succeeds wins, with one exception. If `fromStrings` had to adapt a list for it, a later
 * one that reads the list as it is goes first. So `oneOf([int(), array(int())])` gives `[2]` for `["2"]`.
 */
export function formOneOfEvaluator(parts: readonly Node[], plan: Plan): Evaluate {
  const alternatives = parts.map(plan);
  return (input, run) => {
    const forms = formsOf(run);
    const mark = forms.mark();
    let failures: Failure[] | undefined;
    let adapted: { result: unknown } | undefined;
    run.startTrying();
    for (let index = 0; index < alternatives.length; index++) {
      if (adapted && !mayReadList(parts[index])) continue;
      const result = alternatives[index](input, run);
      if (run.failed()) {
        (failures ??= []).push(run.take());
      } else if (forms.hasAdaptedSince(mark)) {
        adapted ??= { result };
      } else {
        run.stopTrying();
        return result;
      }
      forms.rewind(mark);
    }
    if (adapted) forms.noteAdaptation();
    else failUnion(parts, plan, input, failures ?? [], run);
    run.stopTrying();
    return adapted?.result;
  };
}

/** Reads the tag as a `literal` would be read, so that "on" picks the case `true`. */
export function formTaggedEvaluator(node: TaggedNode, plan: Plan): Evaluate {
  const tags = new Set(node.keys);
  const pickCase = casePicker(node, plan);
  return taggedEvaluator(node, plan, (input, run) => {
    const tag = tagAmong(tags, input, run);
    const picked = pickCase(tag, run);
    return run.failed() && typeof tag === "string" ? noteLostPlus(tag, run, (text) => tags.has(text)) : picked;
  });
}
