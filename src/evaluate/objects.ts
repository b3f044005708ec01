import { isInputObject, keysOf, listedMemberOf, memberOf, unwrap, type InputObject } from "../input/access.js";
import { ShapeReader } from "../input/shape-reader.js";
import type { AsIs } from "../nodes/traits.js";
import { setOwn, type JsonObject } from "../support/values.js";
import { passesAsIs } from "./as-is.js";
import { FailureCollector } from "./failure-collector.js";
import { objectMaker } from "./result-class.js";
import type { Evaluate, Resumable, Run } from "./run.js";

export interface KeyDecoder {
  readonly key: string;
  readonly evaluate: Evaluate;
  readonly asIs: AsIs;
  /** Whether the result leaves the key out when it gives `undefined`, even if the input has the key. */
  readonly optional: boolean;
}

export const unexpectedKey: Evaluate = (_, run) => run.breaks("additionalProperties", "unexpected key");

/** `rest` decodes each other member. Without it they are dropped. */
export function objectEvaluator(members: readonly KeyDecoder[], rest?: Evaluate): Resumable {
  const keys = members.map(({ key }) => key);
  const known = rest && new Set(keys);
  const reader = new ShapeReader(keys);
  const newResult = objectMaker(members.length);
  // These two helpers keep variables out of the evaluator. A deep recursion has thousands of its frames on the stack.
  const collectorFor = (object: InputObject, run: Run) => new FailureCollector(run, object, keys);
  const finish = (object: InputObject, result: JsonObject, run: Run, collector: FailureCollector | undefined) => {
    for (const key of known ? otherKeys(object, known) : []) {
      setOwn(result, key, rest?.(listedMemberOf(object, key), run));
      if (run.failed() && !(collector ??= collectorFor(object, run)).collect(key)) break;
    }
    collector?.fail();
  };
  return (input, run, failedAt) => {
    input = unwrap(input);
    if (!isInputObject(input)) return run.mismatch("object", input);
    const values = reader.readAtOnce(input);
    const result = newResult();
    let collector: FailureCollector | undefined;
    for (let index = failedAt ?? 0; index < members.length; index++) {
      const member = members[index];
      let value = values === undefined ? memberOf(input, member.key) : values[index];
      if (index === failedAt || !passesAsIs(member.asIs, value)) {
        const omissible = member.optional || value === undefined;
        if (index !== failedAt) value = member.evaluate(value, run);
        if (run.failed() && !(collector ??= collectorFor(input, run)).collect(member.key)) return collector.fail();
        if (value === undefined && omissible) continue;
      }
      setOwn(result, member.key, value);
    }
    if (known || collector) finish(input, result, run, collector);
    return result;
  };
}

/** The keys that an object has besides the `known` ones. */
export function otherKeys(object: InputObject, known: ReadonlySet<string>): string[] {
  return keysOf(object).filter((key) => !known.has(key) && listedMemberOf(object, key) !== undefined);
}
