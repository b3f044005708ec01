import { tooDeepOrCyclic } from "../errors/halt.js";
import { planner } from "../evaluate/planner.js";
import type { Node } from "../nodes/node.js";
import { isArray, isPlain, setOwn, type Step } from "../support/values.js";
import { describe } from "../support/wording.js";
import { difference, Equality, isKnownEqual } from "./equality.js";
import { altered, Flaw, FlawCollector, Flawed, refuse, wrongType } from "./flaws.js";
import { OMITTED, OMITTED_OR_NULL, checkNesting, type Json, type JsonMembers } from "./json.js";
import { NOT_READ, proven, readBack } from "./read-back.js";
import { finiteNumber, takeFailure } from "./scalars.js";
import type { Write, Writing } from "./writing.js";

export const writeValue: Write = (value, writing) => {
  const { passed } = writing;
  if (value === undefined) return wrongType("a value", value);
  return passed && Object.is(passed.value, value) ? passed.json : plainCopy(value, writing, []);
};

const SCHEMA_REFUSES = "the schema of fromSchema() refuses it; run that schema on the value to see why";
const SCHEMA_CHANGES =
  "the schema of fromSchema() changes the value, so it cannot run backwards; move that change into .map(f, back)";
const SCHEMA_NEEDS_BIGINT = "the schema of fromSchema() would get a number for its bigint; use Decoders.bigint()";

export function foreignSchemaWriter(node: Node): Write {
  const evaluate = planner.plan(node);
  return (value, writing) => {
    const result = evaluate(value, writing.run);
    // A schema that transforms may have given this value, although it does not accept it.
    if (writing.run.failed())
      return new Flawed(OMITTED, takeFailure(writing.run, SCHEMA_REFUSES).refusal, Flaw.Unwritable);
    if (difference(result, value, Equality.Apparent)) return refuse(Flaw.Unwritable, SCHEMA_CHANGES);
    const written = value === undefined ? OMITTED : plainCopy(value, writing, []);
    if (!(written instanceof Flawed)) return written;
    return proven(written, (json) => readBack(node, json, writing) !== NOT_READ, SCHEMA_NEEDS_BIGINT);
  };
}

/** `succeed(x)` reads nothing, so it writes nothing. */
export function constantWriter(constant: unknown): Write {
  return (value) =>
    isKnownEqual(constant, value) ? OMITTED_OR_NULL : refuse(Flaw.OtherKind, "it is not the decoder's constant");
}

/**
 * Unlike `JSON.stringify`, it refuses what would be read back as something else, such as `NaN` or a `Date`.
 * `open` holds the containers around `value`.
 */
function plainCopy(value: unknown, writing: Writing, open: object[]): Json | Flawed {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
  if (typeof value === "bigint") return altered(writing.verbatim(String(value)));
  if (typeof value === "number") {
    if (Number.isFinite(value)) return finiteNumber(value, writing);
    return refuse(Flaw.Unwritable, "JSON has no NaN or Infinity; use null or a string");
  }
  if (!isPlain(value)) {
    const advice = "give it a decoder of its own, such as date() or object()";
    return refuse(Flaw.Unwritable, `${describe(value)} is not plain JSON; ${advice}`);
  }
  if (open.includes(value)) throw tooDeepOrCyclic();
  checkNesting(open.push(value));
  const keys = isArray(value) ? undefined : Object.keys(value);
  const { length } = keys ?? (value as unknown as unknown[]);
  const copy = (keys ? {} : []) as JsonMembers;
  let flaws: FlawCollector | undefined;
  for (let index = 0; index < length; index++) {
    const step: Step = keys ? keys[index] : index;
    const given = value[step];
    if (keys && given === undefined) continue;
    let child = plainCopy(given, writing, open);
    if (child instanceof Flawed) {
      if (!(flaws ??= new FlawCollector(writing.listsFlaws)).collect(child, step)) break;
      child = child.json as Json;
    }
    if (typeof step === "string") setOwn(copy, step, child);
    else copy[step] = child;
  }
  open.pop();
  return flaws ? flaws.finish(copy) : copy;
}
