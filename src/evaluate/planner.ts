import { Halt } from "../errors/halt.js";
import { unnest } from "../nodes/make.js";
import { isPrimitive, type Node, type Primitive } from "../nodes/node.js";
import { endsInOptional } from "../nodes/focus.js";
import { continuesChain, isTransform, visitChildren } from "../nodes/traits.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import { deepCopy } from "../support/copy.js";
import { arrayEvaluator, tupleEvaluator } from "./arrays.js";
import { evaluateBase64 } from "./scalars/base64.js";
import { evaluateBigint } from "./scalars/bigint.js";
import { oneOfEvaluator, taggedEvaluator } from "./choice.js";
import { codeGeneration } from "./code-generation.js";
import { apply, combineEvaluator, toRecord } from "./combine.js";
import { evaluateDate, evaluateDay, evaluateTimestamp } from "./scalars/date.js";
import { evaluateDecimal } from "./scalars/decimal.js";
import { dictEvaluator } from "./dicts.js";
import { jsonEvaluator } from "./embedded.js";
import { fieldEvaluator } from "./fields.js";
import { foreignSchemaEvaluator } from "./foreign-schema.js";
import { evaluateEmail, evaluateUuid, urlEvaluator } from "./scalars/formats.js";
import { formEvaluator, fromStringsEvaluator } from "./forms/from-strings.js";
import { FORM_RULES } from "./forms/rules.js";
import { formOneOfEvaluator, mayReadForm } from "./forms/unions.js";
import { objectEvaluator, unexpectedKey, type KeyDecoder } from "./objects.js";
import { nullishEvaluator } from "./focus.js";
import {
  evaluateBool,
  evaluateFloat64,
  evaluateInt,
  evaluateString,
  evaluateValue,
  literalEvaluator,
} from "./scalars/primitives.js";
import { firstEvaluator, queryEvaluator } from "./queries/queries.js";
import { evaluateRaw } from "./scalars/raw.js";
import { andThenEvaluator, lazyEvaluator } from "./recursion.js";
import type { Plan } from "./plan.js";
import type { Evaluate } from "./run.js";
import { transformEvaluator } from "./transforms.js";
import { uniqueKeysEvaluator } from "./unique-keys.js";

/**
 * A taller decoder is planned from its leaves up, without recursion. Planning may start deep in a run, with little
 * stack left.
 */
const TALLEST_PLANNED_BY_RECURSION = 16;

const PRIMITIVE_EVALUATORS: Record<Primitive, Evaluate> = {
  string: evaluateString,
  bool: evaluateBool,
  int: evaluateInt,
  float64: evaluateFloat64,
  bigint: evaluateBigint,
  decimal: evaluateDecimal,
  date: evaluateDate,
  day: evaluateDay,
  timestamp: evaluateTimestamp,
  base64: evaluateBase64,
  email: evaluateEmail,
  uuid: evaluateUuid,
  value: evaluateValue,
  raw: evaluateRaw,
};

/** Turns each node into its evaluator, once. `build` is the list of what each kind of decoder means. */
export class Planner {
  private readonly plans = new WeakMap<Node, Evaluate>();

  readonly plan: Plan = (node) => {
    let evaluate = this.plans.get(node);
    if (!evaluate) {
      if (node.height > MAX_DECODER_HEIGHT) {
        throw new Halt("limit", `the decoder is nested deeper than ${MAX_DECODER_HEIGHT} levels`);
      }
      if (node.height > TALLEST_PLANNED_BY_RECURSION) this.planFromBelow(node);
      this.plans.set(node, (evaluate = this.build(node)));
    }
    return evaluate;
  };

  /** Plans the decoder that an `.andThen` returns. */
  protected readonly planTarget: Plan = this.plan;

  /** Builds the evaluators under `root`, the lowest first. */
  private planFromBelow(root: Node): void {
    const visited = new Set([root]);
    const wanted = new Set<Node>();
    for (const node of visited) {
      visitChildren(node, (child, portion) => {
        if (this.plans.get(child)) return;
        visited.add(child);
        if (!continuesChain(node, child, portion)) wanted.add(child);
      });
    }
    for (const node of [...wanted].sort((a, b) => a.height - b.height)) {
      if (!this.plans.get(node)) this.plans.set(node, this.build(node));
    }
  }

  protected build(node: Node): Evaluate {
    const { plan } = this;
    if (isPrimitive(node)) return PRIMITIVE_EVALUATORS[node.kind];
    if (isTransform(node)) return transformEvaluator(node, plan);
    switch (node.kind) {
      case "url":
        return urlEvaluator(node.schemes);
      case "fromSchema":
        return foreignSchemaEvaluator(node.schema);
      case "literal":
        return literalEvaluator(node.values);
      case "succeed":
        return () => node.value;
      case "fallback":
        return () => deepCopy(node.value);
      case "fail":
        return (_, run) => run.invalid(node.message);
      case "field": {
        const { steps, leaf } = unnest(node);
        return fieldEvaluator(steps, plan, plan(leaf));
      }
      case "json":
        return jsonEvaluator(node.inner, plan(node.inner));
      case "array":
      case "nonEmptyArray":
        return arrayEvaluator(node.inner, plan, node.kind === "nonEmptyArray");
      case "tuple":
        return tupleEvaluator(node.parts, plan);
      case "dict":
      case "entries":
        return dictEvaluator(node.inner, plan, node.kind === "entries");
      case "keyedDict":
        return dictEvaluator(node.inner, plan, false, plan(node.key));
      case "object":
        return objectEvaluator(node, plan, this.membersOf(node));
      case "strictObject":
        return objectEvaluator(node, plan, this.membersOf(node), unexpectedKey(node));
      case "looseObject":
        return objectEvaluator(node, plan, this.membersOf(node), plan(node.rest));
      case "query":
      case "withPaths":
        return queryEvaluator(node, plan);
      case "first":
        return firstEvaluator(node, plan);
      case "combine":
        return combineEvaluator(node.parts.map(plan), (results) => results);
      case "combineRecord":
        return combineEvaluator(node.parts.map(plan), (results) => toRecord(node.keys, results));
      case "mapN": {
        const { callback } = node;
        return combineEvaluator(node.parts.map(plan), (results) => callback(...results));
      }
      case "ap":
        return combineEvaluator(node.parts.map(plan), apply);
      case "optional":
        return nullishEvaluator(node, plan, () => undefined);
      case "nullable":
        return nullishEvaluator(node, plan, () => null);
      case "withDefault":
        return nullishEvaluator(node, plan, () => deepCopy(node.value));
      case "ifAbsent": {
        const { callback, value } = node;
        return nullishEvaluator(node, plan, callback ?? (() => deepCopy(value)));
      }
      case "oneOf":
        return (mayReadForm(node) ? formOneOfEvaluator : oneOfEvaluator)(node.parts, plan);
      case "tagged":
      case "taggedOr":
        return taggedEvaluator(node, plan);
      case "lazy":
        return lazyEvaluator(node, plan);
      case "andThen":
        return andThenEvaluator(node, plan(node.inner), this.planTarget);
      case "fromStrings":
        return fromStringsEvaluator(formPlanner.plan(node.inner));
      case "uniqueKeys":
        return uniqueKeysEvaluator(plan(node.inner));
      case "compiled":
        return (codeGeneration.generator?.plan ?? plan)(node.inner);
    }
  }

  private membersOf({ keys, parts }: { keys: readonly string[]; parts: readonly Node[] }): KeyDecoder[] {
    return parts.map((part, index) => ({
      key: keys[index],
      evaluate: this.plan(part),
      // Under `fromStrings`, even a plain string may be absent: the empty one.
      optional: this.plan.forms !== undefined || endsInOptional(part),
    }));
  }
}

/** Plans the decoders under a `fromStrings`. */
class FormPlanner extends Planner {
  constructor() {
    super();
    this.plan.forms = FORM_RULES;
  }

  protected override build(node: Node): Evaluate {
    if (node.kind === "fromStrings" || node.kind === "compiled") return this.plan(node.inner);
    // The JSON in a string is no form.
    return formEvaluator(node, this.plan, () => (node.kind === "json" ? planner.plan(node) : super.build(node)));
  }
}

export const planner = new Planner();
export const formPlanner = new FormPlanner();
