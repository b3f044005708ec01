import { Halt } from "../errors/halt.js";
import { NodeCache } from "../nodes/node-cache.js";
import { endsInOptional, unnest, type Node, type NodeOf } from "../nodes/node.js";
import type { Cache } from "../support/cache.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import { deepCopy } from "../support/copy.js";
import { arrayEvaluator, tupleEvaluator } from "./arrays.js";
import { asIsFor } from "./as-is.js";
import { evaluateBigint } from "./bigint.js";
import { oneOfEvaluator, taggedEvaluator } from "./choice.js";
import { apply, combineEvaluator, toRecord } from "./combine.js";
import { evaluateDate } from "./date.js";
import { dictEvaluator } from "./dicts.js";
import { jsonEvaluator } from "./embedded.js";
import { objectEvaluator, type ObjectPlan } from "./objects.js";
import { presenceEvaluator, Vacancy } from "./place.js";
import {
  evaluateBool,
  evaluateFloat64,
  evaluateInt,
  evaluateString,
  evaluateValue,
  literalEvaluator,
} from "./primitives.js";
import { evaluateRaw } from "./raw.js";
import { andThenEvaluator, lazyEvaluator } from "./recursion.js";
import type { Evaluate } from "./run.js";
import { fieldEvaluator } from "./steps.js";
import { transformEvaluator } from "./transforms.js";

/** Turns nodes into the functions that evaluate them, each node once. This is what a decoder means. */
export class Planner {
  constructor(readonly plans: Cache<Node, Evaluate> = new WeakMap()) {}

  readonly plan = (node: Node): Evaluate => {
    let evaluate = this.plans.get(node);
    if (!evaluate) {
      if (node.height > MAX_DECODER_HEIGHT) {
        throw new Halt("limit", `the decoder is nested deeper than ${MAX_DECODER_HEIGHT} levels`);
      }
      this.plans.set(node, (evaluate = this.build(node)));
    }
    return evaluate;
  };

  protected build(node: Node): Evaluate {
    const { plan } = this;
    switch (node.kind) {
      case "string":
        return evaluateString;
      case "bool":
        return evaluateBool;
      case "int":
        return evaluateInt;
      case "float64":
        return evaluateFloat64;
      case "bigint":
        return evaluateBigint;
      case "date":
        return evaluateDate;
      case "value":
        return evaluateValue;
      case "raw":
        return evaluateRaw;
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
        return fieldEvaluator(steps, plan(leaf));
      }
      case "json":
        return jsonEvaluator(node.inner, plan(node.inner));
      case "array":
      case "nonEmptyArray":
        return arrayEvaluator(plan(node.inner), asIsFor(node.inner), node.kind === "nonEmptyArray");
      case "tuple":
        return tupleEvaluator(node.parts.map(plan));
      case "dict":
      case "entries":
        return dictEvaluator(plan(node.inner), node.kind === "entries");
      case "object":
      case "strictObject":
        return objectEvaluator(this.shapeOf(node));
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
        return presenceEvaluator(node.inner, plan(node.inner), Vacancy.Absent, () => undefined);
      case "nullable":
        return presenceEvaluator(node.inner, plan(node.inner), Vacancy.Null, () => null);
      case "withDefault":
        return presenceEvaluator(node.inner, plan(node.inner), Vacancy.Either, () => deepCopy(node.value));
      case "map":
      case "tryMap":
      case "refine":
      case "into":
        return transformEvaluator(node as NodeOf<typeof node.kind>, plan);
      case "oneOf":
        return oneOfEvaluator(node.parts.map(plan));
      case "tagged":
        return taggedEvaluator(unnest(node.tag).steps, node.keys, node.parts.map(plan));
      case "lazy":
        return lazyEvaluator(node, plan);
      case "andThen":
        // The next decoder is often new on each call, and not worth what a subclass may spend on it.
        return andThenEvaluator(plan(node.inner), node.callback, planner.plan);
      case "compiled":
        return plan(node.inner);
    }
  }

  protected shapeOf({ kind, keys, parts }: Node & { keys: readonly string[]; parts: readonly Node[] }): ObjectPlan {
    const evaluators = parts.map(this.plan);
    return {
      members: keys.map((key, index) => ({
        key,
        evaluate: evaluators[index],
        asIs: asIsFor(parts[index]),
        recurs: parts[index].reach > 0,
        optional: endsInOptional(parts[index]),
      })),
      allowed: kind === "strictObject" ? new Set(keys) : undefined,
    };
  }
}

export const planner = new Planner(new NodeCache());
