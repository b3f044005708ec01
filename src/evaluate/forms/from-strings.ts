/**
 * `fromStrings` plans the decoders under it a second time, with the evaluators of this file. Most kinds keep their
 * ordinary evaluator, inside a wrapper that converts the input. Lists and unions have evaluators of their own.
 */
import { isRealObject, isInputObject, unwrap } from "../../input/access.js";
import type { Node, NodeOf } from "../../nodes/node.js";
import { nameTest } from "../../nodes/spelling.js";
import { isObjectNode, Members, StringAs, traitsOf } from "../../nodes/traits.js";
import { MAX_DEPTH } from "../../support/limits.js";
import { EMPTY } from "../failure.js";
import { adaptInput, isBlank, isFile } from "./fields.js";
import { formListEvaluator } from "./lists.js";
import { noteLostPlus } from "./lost-plus.js";
import type { Plan } from "../plan.js";
import type { Evaluate, Run } from "../run.js";
import { formsOf } from "./state.js";
import { asBoolean, asNumber, readingsOf, singleFor, singleForWrapped, singleOf } from "./string-values.js";
import { formOneOfEvaluator, formTaggedEvaluator } from "./unions.js";

/** Under `fromStrings`, a level of decoders takes two frames of the stack. So half of the depth that is left is given up. */
export function fromStringsEvaluator(inner: Evaluate): Evaluate {
  return (input, run) => {
    const givenUp = (MAX_DEPTH - run.depth) >> 1;
    run.enterLevels(givenUp, 0);
    const result = inner(input, run);
    run.leaveLevels(givenUp);
    return run.failed() ? run.fail({ kind: "ofStrings", inner: run.take() }) : result;
  };
}

/** The evaluator of a node under `fromStrings`. `ordinary` makes the one that it has elsewhere. */
export function formEvaluator(node: Node, plan: Plan, ordinary: () => Evaluate): Evaluate {
  return readingStrings(node, ownEvaluator(node, plan) ?? ordinary());
}

function ownEvaluator(node: Node, plan: Plan): Evaluate | undefined {
  if (node.kind === "array" || node.kind === "nonEmptyArray")
    return formListEvaluator(plan(node.inner), node.kind === "nonEmptyArray");
  if (node.kind === "oneOf") return formOneOfEvaluator(node.parts, plan);
  return "tag" in node ? formTaggedEvaluator(node, plan) : undefined;
}

/** Wraps the evaluator of `node`, so that it gets a string as the value that the string stands for. */
function readingStrings(node: Node, evaluate: Evaluate): Evaluate {
  const { stringAs, wantsOne } = traitsOf(node);
  if (stringAs === StringAs.Verbatim) return readingVerbatim(node, evaluate);
  if (stringAs === StringAs.Untouched) return evaluate;
  return (given, run) => {
    const input = singleFor(node, given, run);
    const value = unwrap(input);
    const converted = convert(node, input, run);
    if (converted === undefined && value !== undefined) return run.fail(EMPTY);
    const forms = formsOf(run);
    const outer = forms.listOfOne;
    let result: unknown;
    try {
      result = evaluate(stringAs === StringAs.ListOfOne && startsListOfOne(value, run) ? [input] : converted, run);
    } finally {
      forms.listOfOne = outer;
    }
    if (typeof value !== "string") return result;
    // To a client, whose input is all strings, ", got a string" would say nothing.
    if (run.failure?.kind === "wrong_type") run.fail({ ...run.failure, found: value, isBrief: true });
    if (wantsOne && run.failed()) noteLostPlus(value, run, (text) => run.succeeds(evaluate, convert(node, text, run)));
    return result;
  };
}

/** Whether a decoder of lists gets `value` as its only item. If so, that is noted. */
function startsListOfOne(value: unknown, run: Run): boolean {
  const forms = formsOf(run);
  if (typeof value !== "string" && !isFile(value)) return false;
  // A recursive decoder would put the same value into a new list at each level, without end.
  if (forms.listOfOne?.item === value && forms.listOfOne.depth < run.depth) return false;
  forms.listOfOne = { item: value, depth: run.depth };
  if (typeof value !== "string") forms.noteAdaptation();
  return true;
}

/** Leaves every string as it is. Only an empty file counts as absent. */
function readingVerbatim(node: Node, evaluate: Evaluate): Evaluate {
  return (given, run) => {
    const input = singleFor(node, given, run);
    return evaluate(isFile(input) && isBlank(input) ? undefined : input, run);
  };
}

/** The input that `node` gets, or `undefined` if it counts as absent. */
function convert(node: Node, input: unknown, run: Run): unknown {
  const text = unwrap(input);
  if (typeof text !== "string") return withoutBlankMembers(node, adaptInput(input, run), run);
  const { stringAs } = traitsOf(node);
  if (stringAs === StringAs.Literal) {
    const values: readonly unknown[] = (node as NodeOf<"literal">).values;
    const listed = readingsOf(text).find((reading) => values.includes(reading));
    if (listed !== undefined) return listed;
  }
  if (text === "") return undefined;
  if (stringAs === StringAs.Boolean) return asBoolean(text) ?? input;
  return stringAs === StringAs.Number ? (asNumber(text) ?? input) : input;
}

/** A decoder that reads every member, such as `dict`, must not see the blank ones. Those of a shape are left to their decoders. */
function withoutBlankMembers(node: Node, input: unknown, run: Run): unknown {
  const object = unwrap(input);
  const { members } = traitsOf(node);
  const readsAll = members === Members.All || members === Members.NamedAndOthers;
  if (!readsAll || !isInputObject(object) || !isRealObject(object)) return input;
  // A strict object has no decoder for other members. It too passes over a blank in a list of one.
  const reader = "rest" in node ? node.rest : "inner" in node ? node.inner : undefined;
  const seen = (member: unknown) => (reader ? singleForWrapped(reader, member, run) : singleOf(member, false, run));
  const isName = isObjectNode(node) ? nameTest(node) : undefined;
  const isKept = ([key, member]: [string, unknown]) => isName?.(key) === true || !isBlank(seen(member));
  return Object.fromEntries(Object.entries(object).filter(isKept));
}
