import { Halt } from "../errors/halt.js";
import { hasLastingTarget } from "../nodes/lazy.js";
import { unnest } from "../nodes/make.js";
import type { Node } from "../nodes/node.js";
import { cached } from "../support/cache.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import { arrayWriter, tupleWriter } from "./arrays.js";
import { combineWriter } from "./combine.js";
import { dictWriter, entriesWriter } from "./dicts.js";
import { fromStringsWriter, jsonStringWriter } from "./embedded.js";
import { Flaw, refuse } from "./flaws.js";
import { generatedWriter } from "./generate.js";
import { intoWriter } from "./into.js";
import { nullishWriter } from "./nullish.js";
import { objectWriter } from "./objects.js";
import { oneOfWriter } from "./unions/one-of.js";
import { placedWriter, placementOf } from "./placement.js";
import { constantWriter, foreignSchemaWriter, writeValue } from "./plain-values.js";
import { lazyWriter } from "./recursion.js";
import { bigintWriter, scalarWriter, writeBase64, writeDate, writeDecimal, writeRaw } from "./scalars.js";
import { taggedWriter } from "./unions/tagged.js";
import { transformWriter } from "./transforms.js";
import type { PlanWriter, Write } from "./writing.js";

/** Planning may start deep in a run, with little stack left. What lies further down is planned when it is first used. */
const LEVELS_PLANNED_AT_ONCE = 16;

let levels = 0;

/** Makes a function that turns each node into its writer, once. */
export function newPlanner(build: (node: Node, plan: PlanWriter) => Write): PlanWriter {
  const writers = new WeakMap<Node, Write>();
  const plan: PlanWriter = (node) => {
    const known = writers.get(node);
    if (known) return known;
    if (node.height > MAX_DECODER_HEIGHT) {
      throw new Halt("limit", `the decoder is nested deeper than ${MAX_DECODER_HEIGHT} levels`);
    }
    if (levels === LEVELS_PLANNED_AT_ONCE) return (value, writing) => plan(node)(value, writing);
    levels++;
    try {
      return cached(writers, node, () => build(node, plan));
    } finally {
      levels--;
    }
  };
  return plan;
}

export const planWriter = /* @__PURE__ */ newPlanner(ordinaryWriter);

/** Like `planWriter`, but with generated code wherever that is possible. */
export const planGeneratedWriter = /* @__PURE__ */ newPlanner((node, plan) => {
  if (node.kind === "lazy" && !hasLastingTarget(node)) return planWriter(node);
  return generatedWriter(node, plan, planWriter) ?? ordinaryWriter(node, plan);
});

/** The list of how each kind of decoder is written. */
export function ordinaryWriter(node: Node, plan: PlanWriter): Write {
  const placement = placementOf(node);
  if (placement.steps.length > 0) return placedWriter(placement, plan(placement.core));
  switch (node.kind) {
    case "string":
    case "bool":
    case "int":
    case "float64":
    case "literal":
    case "email":
    case "uuid":
    case "url":
    case "day":
    case "timestamp":
      return scalarWriter(node);
    case "bigint":
      return bigintWriter(node);
    case "decimal":
      return writeDecimal;
    case "date":
      return writeDate;
    case "base64":
      return writeBase64;
    case "raw":
      return writeRaw;
    case "value":
      return writeValue;
    case "fromSchema":
      return foreignSchemaWriter(node);
    case "succeed":
    case "fallback":
      return constantWriter(node.value);
    case "fail":
      return () => refuse(Flaw.WrongType, node.message);
    case "json":
      return jsonStringWriter(node, plan(node.inner));
    case "fromStrings":
      return fromStringsWriter(node, plan(node.inner));
    case "array":
    case "nonEmptyArray":
      return arrayWriter(node, plan, planGeneratedWriter);
    case "tuple":
      return tupleWriter(node.parts, plan);
    case "dict":
    case "keyedDict":
      return dictWriter(node, plan);
    case "entries":
      return entriesWriter(plan(node.inner));
    case "object":
    case "strictObject":
    case "looseObject":
      return objectWriter(node, plan);
    case "combine":
    case "combineRecord":
      return combineWriter(node, plan);
    case "optional":
    case "nullable":
    case "withDefault":
    case "ifAbsent":
      return nullishWriter(node, plan);
    case "map":
    case "tryMap":
    case "tidy":
    case "check":
    case "withMessage":
    case "describe":
      return transformWriter(node, plan);
    case "into":
      return intoWriter(node, plan);
    case "oneOf":
      return oneOfWriter(node, plan);
    case "tagged":
    case "taggedOr":
      return taggedWriter(node, plan);
    case "lazy":
      return lazyWriter(node, plan);
    case "uniqueKeys":
      return plan(node.inner);
    case "compiled":
      return planGeneratedWriter(node.inner);
    // Steps are part of a placement, unless one of them is negative.
    case "field":
      return () => refuse(Flaw.Unwritable, NEGATIVE_INDEX).under(unnest(node).steps);
    case "andThen":
      return oneWay(".andThen()", "use tagged() or oneOf()");
    case "mapN":
      return oneWay("mapN()", USE_COMBINE);
    case "ap":
      return oneWay(".ap()", USE_COMBINE);
    case "query":
    case "withPaths":
    case "first":
      return oneWay("a query", "use array() or dict() for its container");
  }
}

const NEGATIVE_INDEX = "a negative index does not say how long the array is; count from the start";
const USE_COMBINE = "use combine(), and then .map(f, back)";

/** For a decoder whose result says too little about its input. */
function oneWay(what: string, advice: string): Write {
  return () => refuse(Flaw.Unwritable, `${what} cannot run backwards; ${advice}`);
}
