import { isInputObject, keysOf, listedMemberOf, unwrap } from "../input/access.js";
import type { Node } from "../nodes/node.js";
import { hasOwn, setOwn, type JsonObject } from "../support/values.js";
import { describe } from "../support/wording.js";
import { evaluatorForList } from "./code-generation.js";
import { FailureCollector } from "./failure-collector.js";
import type { Plan } from "./plan.js";
import type { Evaluate, Run } from "./run.js";

type Results = JsonObject | [string, unknown][];

/** Decodes every member of an object, into a record or into a list of entries. */
export function dictEvaluator(node: Node, plan: Plan, asEntries: boolean, key?: Evaluate): Evaluate {
  const ordinary = plan(node);
  return (input, run) => {
    input = unwrap(input);
    if (!isInputObject(input)) return run.mismatch("object", input);
    const keys = keysOf(input);
    const member = plan.forms ? ordinary : evaluatorForList(node, ordinary, keys.length, run);
    const results: Results = asEntries ? [] : {};
    let collector: FailureCollector | undefined;
    for (let index = 0; index < keys.length; index++) {
      let name = keys[index];
      let value = listedMemberOf(input, name);
      if (value === undefined) continue;
      if (key !== undefined) {
        name = decodeKey(key, name, results, run);
        if (run.failed() && !(collector ??= new FailureCollector(run, input)).collect(keys[index])) break;
      }
      value = member(value, run);
      if (run.failed() && !(collector ??= new FailureCollector(run, input)).collect(keys[index])) break;
      if (Array.isArray(results)) results.push([name, value]);
      else setOwn(results, name, value);
    }
    return collector ? collector.fail() : results;
  };
}

function decodeKey(evaluate: Evaluate, key: string, results: Results, run: Run): string {
  const decoded = evaluate(key, run);
  if (run.failed()) return key;
  if (typeof decoded !== "string" && typeof decoded !== "number" && typeof decoded !== "bigint") {
    throw new TypeError(`The key of dict() must give a string or a number, not ${describe(decoded)}; use entries()`);
  }
  const name = String(decoded);
  if (hasOwn(results, name)) run.invalid("the key stands for the same as an earlier one");
  return name;
}
