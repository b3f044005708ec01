import { runnerOf } from "../decode/runner.js";
import { runsCallback } from "../nodes/census.js";
import type { Node } from "../nodes/node.js";
import { focusOf } from "../nodes/focus.js";
import { childrenOf, EACH_ITEM, EACH_MEMBER, type Portion } from "../nodes/traits.js";
import { reaches } from "../nodes/walk.js";
import { Origin } from "../support/routes.js";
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
 * `result` as the `default` of a schema, or `undefined` if it must not be one. A validator writes the default into the
 * input, so decoding it must give `result` again. That is tested by running `node`, unless it has a callback.
 */
export function defaultFor(result: unknown, node: Node): unknown {
  try {
    const text = textOf(result);
    if (text === undefined || mayCallBack(node, text === "[]" || text === "{}")) return undefined;
    const json: unknown = JSON.parse(text);
    const verdict = runnerOf(node).onInput(focusOf(node).steps.reduceRight<unknown>(holding, json), Origin.Value);
    return verdict.ok && textOf(verdict.value) === text ? json : undefined;
  } catch {
    return undefined;
  }
}

function holding(value: unknown, step: Step): unknown {
  return typeof step === "string" ? { [step]: value } : Object.assign([], { [step]: value });
}

function mayCallBack(root: Node, isEmpty: boolean): boolean {
  const isThere = (portion: Portion) => !isEmpty || (portion !== EACH_ITEM && portion !== EACH_MEMBER);
  return reaches(root, runsCallback, (node) => childrenOf(node, isThere));
}
