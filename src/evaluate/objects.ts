import { isInputObject, keysOf, listedMemberOf, memberOf, unwrap, type InputObject } from "../input/access.js";
import { ShapeReader } from "../input/shape-reader.js";
import type { ObjectShape } from "../nodes/node.js";
import { hasOtherSpellings, namesOf, nameTest } from "../nodes/spelling.js";
import { setOwn, type JsonObject } from "../support/values.js";
import { quote } from "../support/wording.js";
import { spellingFinder, type Spelt } from "./other-spellings.js";
import { FailureCollector } from "./failure-collector.js";
import type { Plan } from "./plan.js";
import type { Evaluate, Resumable, Run } from "./run.js";

export interface KeyDecoder {
  /** Its key in the result. */
  readonly key: string;
  readonly evaluate: Evaluate;
  /** Whether the result leaves the key out when it gives `undefined`, even if the input has the key. */
  readonly optional: boolean;
}

/** What a `strictObject` does with each other member. */
export function unexpectedKey(shape: ObjectShape): Evaluate {
  const knownNames = namesOf(shape);
  return (_, run) => run.fail({ kind: "invalid", message: "unexpected key", rule: "additionalProperties", knownNames });
}

/** `members` has an entry for each key of the `shape`. `rest` decodes each other member. Without it they are dropped. */
export function objectEvaluator(
  shape: ObjectShape,
  { forms }: Plan,
  members: readonly KeyDecoder[],
  rest?: Evaluate,
): Resumable {
  const declared: Spelt = { names: namesOf(shape), repeats: [] };
  const findNames = hasOtherSpellings(shape) ? spellingFinder(shape, forms) : undefined;
  const reader = findNames ? undefined : new ShapeReader(declared.names);
  const others = rest && { isName: nameTest(shape), evaluatorOf: otherMemberEvaluator(shape, rest) };
  // These two helpers keep variables out of the evaluator. A deep recursion has thousands of its frames on the stack.
  const collectorFor = (object: InputObject, { names }: Spelt, run: Run) => new FailureCollector(run, object, names);
  const finish = (object: InputObject, spelt: Spelt, result: JsonObject, run: Run, collector?: FailureCollector) => {
    for (const { key, message } of spelt.repeats) {
      run.invalid(message);
      if (!(collector ??= collectorFor(object, spelt, run)).collect(key)) return collector.fail();
    }
    for (const key of others ? otherKeys(object, others.isName) : []) {
      setOwn(result, key, others?.evaluatorOf(key)(listedMemberOf(object, key), run));
      if (run.failed() && !(collector ??= collectorFor(object, spelt, run)).collect(key)) break;
    }
    collector?.fail();
  };
  return (input, run, failedAt) => {
    input = unwrap(input);
    if (!isInputObject(input)) return run.mismatch("object", input);
    const spelt = findNames === undefined ? declared : findNames(input);
    const values = reader?.readAtOnce(input);
    const result: JsonObject = {};
    run.work += members.length;
    let collector: FailureCollector | undefined;
    for (let index = failedAt ?? 0; index < members.length; index++) {
      const member = members[index];
      let value = values === undefined ? memberOf(input, spelt.names[index]) : values[index];
      const omissible = member.optional || value === undefined;
      if (index !== failedAt) value = member.evaluate(value, run);
      if (run.failed() && !(collector ??= collectorFor(input, spelt, run)).collect(spelt.names[index]))
        return collector.fail();
      if (value !== undefined || !omissible) setOwn(result, member.key, value);
    }
    if (others || collector || findNames) finish(input, spelt, result, run, collector);
    return result;
  };
}

/** Another member goes into the result under its own key. So it must not have the key of a renamed member. */
function otherMemberEvaluator(shape: ObjectShape, rest: Evaluate): (key: string) => Evaluate {
  if (!shape.spelling) return () => rest;
  const names = new Map(shape.keys.map((key, index) => [key, namesOf(shape)[index]]));
  return (key) => {
    const name = names.get(key);
    if (name === undefined) return rest;
    return (_, run) => run.breaks("additionalProperties", `unexpected key; it is spelt ${quote(name)}`);
  };
}

/** The keys that an object has besides the names of a shape. */
export function otherKeys(object: InputObject, isName: (key: string) => boolean): string[] {
  return keysOf(object).filter((key) => !isName(key) && listedMemberOf(object, key) !== undefined);
}
