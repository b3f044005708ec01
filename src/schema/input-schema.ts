import { nest, unnest } from "../nodes/make.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { requiredLength } from "../nodes/place.js";
import { isTransform, OnAbsent, traitsOf } from "../nodes/traits.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import { cached } from "../support/cache.js";
import { givesItsInput, onSameInput } from "../nodes/same-input.js";
import { Definitions } from "./definitions.js";
import { allOf, anyOf, anything, atPath, datePattern, nothing, oneOfValues, type JsonSchema } from "./keywords.js";
import { vacancySchema } from "./vacancy.js";

/** JSON Schema 2020-12 for the input that a node accepts. */
export function inputSchema(node: Node): JsonSchema {
  if (node.height > MAX_DECODER_HEIGHT) throw new TypeError(`The decoder is nested deeper than ${MAX_DECODER_HEIGHT}`);
  const writer = new SchemaWriter();
  const schema = writer.schemaOf(node);
  return { $schema: "https://json-schema.org/draft/2020-12/schema", ...schema, ...writer.definitions.finish() };
}

class SchemaWriter {
  readonly definitions = new Definitions();
  private readonly absence = new Map<Node, boolean>();

  /** The values that a decoder may accept, when there is one. */
  readonly schemaOf = (node: Node): JsonSchema => {
    const { schemaOf, definitions } = this;
    switch (node.kind) {
      case "string":
      case "email":
      case "uuid":
      case "url":
        return { type: "string" };
      case "bool":
        return { type: "boolean" };
      case "int":
        return { type: "integer", minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };
      case "float64":
      case "decimal":
        return { type: "number" };
      case "bigint":
        return { type: "integer" };
      case "date":
        return { type: "string", pattern: datePattern() };
      case "value":
      case "raw":
      case "query":
      case "withPaths":
      case "first":
      case "fromSchema":
      case "succeed":
      case "fallback":
        return anything();
      case "fail":
        return nothing();
      case "literal":
        return oneOfValues(node.values);
      case "json":
        return { type: "string", contentMediaType: "application/json", contentSchema: schemaOf(node.inner) };
      case "field": {
        const { steps, leaf } = unnest(node);
        return atPath(steps, schemaOf(leaf), !this.mayBeAbsent(leaf));
      }
      case "array":
        return { type: "array", items: schemaOf(node.inner) };
      case "nonEmptyArray":
        return { type: "array", items: schemaOf(node.inner), minItems: 1 };
      case "tuple": {
        const { length } = node.parts;
        const items = length > 0 && { prefixItems: node.parts.map(schemaOf) };
        return { type: "array", ...items, minItems: requiredLength(node.parts, definitions.targets), maxItems: length };
      }
      case "dict":
      case "entries":
      case "keyedDict":
        return { type: "object", additionalProperties: schemaOf(node.inner) };
      case "object":
      case "strictObject":
      case "looseObject":
        return this.object(node.keys, node.parts, node.kind === "strictObject");
      case "combine":
      case "combineRecord":
      case "mapN":
      case "ap":
        return allOf(node.parts.map(schemaOf));
      case "oneOf":
        return anyOf(node.parts.map(schemaOf));
      case "taggedOr":
        return anyOf([this.tagged(node), schemaOf(node.rest)]);
      case "tagged":
        return this.tagged(node);
      case "optional":
      case "nullable":
      case "withDefault":
        return anyOf([schemaOf(node.inner), vacancySchema(node, traitsOf(node).fills, definitions)]);
      case "map":
      case "tryMap":
      case "refine":
      case "refineAt":
      case "bound":
      case "pattern":
      case "withMessage":
      case "describe":
      case "into":
        return this.transformed(node);
      case "andThen":
      case "compiled":
        return schemaOf(node.inner);
      case "lazy": {
        const target = definitions.targetOf(node);
        return target ? definitions.refer(target, "decoder", () => schemaOf(target)) : anything();
      }
    }
  };

  private object(keys: readonly string[], parts: readonly Node[], strict: boolean): JsonSchema {
    const required = keys.filter((_, index) => !this.mayBeAbsent(parts[index]));
    return {
      type: "object",
      properties: Object.fromEntries(keys.map((key, index) => [key, this.schemaOf(parts[index])])),
      ...(required.length > 0 && { required }),
      ...(strict && { additionalProperties: false }),
    };
  }

  private tagged({ tag, keys, parts }: NodeOf<"tagged" | "taggedOr">): JsonSchema {
    const { steps } = unnest(tag);
    const cases = keys.map((key, index) => {
      const isNumber = Number.isFinite(Number(key)) && String(Number(key)) === key;
      const spellings = isNumber || key === "true" || key === "false" ? [key, JSON.parse(key)] : [key];
      const hasTag = atPath(steps, oneOfValues(spellings), true);
      return allOf([hasTag, this.schemaOf(parts[index])]);
    });
    return anyOf(cases);
  }

  /** A callback can only be left out. But `.into` checks the input itself, as long as nothing has changed that. */
  private transformed(last: Node): JsonSchema {
    const chain: Node[] = [];
    let first = last;
    for (; isTransform(first); first = first.inner) chain.push(first);
    const { steps, leaf } = unnest(first);
    const schemas = [this.schemaOf(first)];
    let unchanged = givesItsInput(leaf);
    for (const stage of chain.reverse()) {
      if (unchanged && stage.kind === "into") schemas.push(this.schemaOf(nest(steps, stage.next)));
      unchanged &&= stage.kind === "refine" || (stage.kind === "into" && givesItsInput(stage.next));
    }
    return allOf(schemas);
  }

  /** Whether a decoder may succeed where its step finds nothing. */
  private mayBeAbsent(node: Node): boolean {
    return cached(this.absence, node, () => this.judgeAbsence(node));
  }

  private judgeAbsence(node: Node): boolean {
    while (isTransform(node)) node = node.inner;
    if (node.kind === "lazy" && !this.definitions.targetOf(node)) return true;
    const { onAbsent } = traitsOf(node);
    if (onAbsent === OnAbsent.Fails || onAbsent === OnAbsent.Succeeds) return onAbsent === OnAbsent.Succeeds;
    const asked = onSameInput(node, this.definitions.targets);
    const mayBeAbsent = (each: Node) => this.mayBeAbsent(each);
    return onAbsent === OnAbsent.AskAll ? asked.every(mayBeAbsent) : asked.some(mayBeAbsent);
  }
}
