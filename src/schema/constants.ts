import { runnerOf } from "../decode/runner.js";
import type { Node } from "../nodes/node.js";
import { placeOf } from "../nodes/place.js";
import { EACH_ITEM, EACH_MEMBER, visitChildren } from "../nodes/traits.js";
import type { Step } from "../support/values.js";
import { ABSENT, ANYTHING, type Schema } from "./schema.js";
import { oneOfValues } from "./union.js";

/** A result as JSON: a `Date` as a timestamp, a `bigint` as an integer. It throws for a cycle. */
function textOf(result: unknown): string | undefined {
  return JSON.stringify(result, (_, value: unknown) => (typeof value === "bigint" ? Number(value) : value));
}

/** The schema of one known result. */
export function constantSchema(result: unknown): Schema {
  try {
    const text = textOf(result);
    return text === undefined ? ABSENT : oneOfValues([JSON.parse(text)]);
  } catch {
    return ANYTHING;
  }
}

/**
 * `result` as JSON, if `node` gives it back for that JSON at its place. Validators write a `default` into the input,
 * so no other value may be one. It is `undefined` too where only a user's callback could tell.
 */
export function echoOf(result: unknown, node: Node): unknown {
  try {
    const text = textOf(result);
    if (text === undefined || mayCallBack(node, text === "[]" || text === "{}")) return undefined;
    const json: unknown = JSON.parse(text);
    const verdict = runnerOf(node).onInput(placeOf(node).steps.reduceRight<unknown>(holding, json), false);
    return verdict.ok && textOf(verdict.value) === text ? json : undefined;
  } catch {
    return undefined;
  }
}

function holding(value: unknown, step: Step): unknown {
  return typeof step === "string" ? { [step]: value } : Object.assign([], { [step]: value });
}

function mayCallBack(root: Node, isEmpty: boolean): boolean {
  const nodes = new Set([root]);
  for (const node of nodes) {
    if ("callback" in (node.kind === "check" ? node.check : node) || node.kind === "fromSchema") return true;
    visitChildren(node, (child, portion) => {
      if (!isEmpty || (portion !== EACH_ITEM && portion !== EACH_MEMBER)) nodes.add(child);
    });
  }
  return false;
}
