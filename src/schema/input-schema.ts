import { testFor, type Test } from "../evaluate/checks.js";
import { unnest } from "../nodes/make.js";
import { isBuiltIn, isPrimitive, type Node, type NodeOf, type QueryNode } from "../nodes/node.js";
import { placeOf, requiredLength } from "../nodes/place.js";
import { Gives, isTransform, traitsOf, type Transform } from "../nodes/traits.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import type { Step } from "../support/values.js";
import { checkSchema } from "./checks.js";
import { echoOf } from "./constants.js";
import type { Definitions } from "./definitions.js";
import { foreignSchema } from "./foreign.js";
import { allOf } from "./intersection.js";
import { urlPattern } from "./patterns.js";
import { looseFormat, primitiveSchemas } from "./primitives.js";
import { ANY_VALUE, ANYTHING, atPath, described, NOTHING, objectOf, STRING, tupleOf, type Schema } from "./schema.js";
import { anyOf, oneOfValues } from "./union.js";
import { vacancySchema } from "./vacancy.js";

/** What the methods after a decoder ask of its result. It is handed down to the decoder that makes the result. */
interface Demands {
  /** The checks, as a schema and for a constant. */
  readonly checked: Schema;
  readonly tests: readonly Test[];
  /** What an `.into` accepts. */
  readonly next: Schema;
  readonly description?: string | undefined;
}

const NO_DEMANDS: Demands = { checked: ANYTHING, tests: [], next: ANYTHING };

/** The inputs that a decoder may accept. */
export function inputSchema(node: Node, definitions: Definitions, demands = NO_DEMANDS): Schema {
  if (placeOf(node).steps.length > MAX_DECODER_HEIGHT) return ANYTHING;
  for (; isTransform(node); node = node.inner) demands = demandsBefore(node, demands, definitions);
  const { gives, keepsPlace } = traitsOf(node);
  // A description goes to the place.
  if (keepsPlace || node.kind === "field") return ownSchema(node, definitions, demands);
  const schema = ownSchema(node, definitions, { ...demands, description: undefined });
  return described(
    gives === Gives.Input ? allOf([schema, demands.checked, demands.next]) : schema,
    demands.description,
  );
}

function demandsBefore(transform: Transform, demands: Demands, definitions: Definitions): Demands {
  const { checked, tests, description } = demands;
  if (transform.kind === "check" && isBuiltIn(transform.check)) {
    return {
      ...demands,
      checked: allOf([checkSchema(transform.check), checked]),
      tests: [...tests, testFor(transform.check)],
    };
  }
  if (transform.kind === "describe") return { ...demands, description: description ?? transform.message };
  if (transform.kind === "into") {
    return {
      ...NO_DEMANDS,
      description,
      next: inputSchema(transform.next, definitions, { ...demands, description: undefined }),
    };
  }
  // What is asked of a callback's result says nothing about the input.
  return traitsOf(transform).gives === Gives.Other ? { ...NO_DEMANDS, description } : demands;
}

function ownSchema(node: Node, definitions: Definitions, demands: Demands): Schema {
  const schemaOf = (child: Node) => inputSchema(child, definitions);
  /** For a child whose result is this node's. */
  const passedOn = (child: Node) => inputSchema(child, definitions, demands);
  /** For an input that is as large as the result. */
  const sized = (schema: Schema) => allOf([schema, demands.checked]);
  const passes = (constant: unknown) => demands.tests.every((test) => test(constant) !== false);

  if (isTransform(node)) return passedOn(node);
  if (isPrimitive(node)) {
    const [input] = primitiveSchemas(node.kind, definitions.target);
    return node.kind === "bigint" ? sized(input) : input;
  }
  switch (node.kind) {
    case "url":
      return looseFormat("uri", urlPattern(node.schemes), definitions.target);
    case "literal":
      return oneOfValues(node.values);
    case "fromSchema":
      return foreignSchema(node.schema, "input", definitions.target);
    case "succeed":
    case "fallback":
      return passes(node.value) ? ANYTHING : NOTHING;
    case "fail":
      return NOTHING;
    case "json":
      return [{ type: "string", contentSchema: passedOn(node.inner) }];
    case "field": {
      const { steps, leaf } = unnest(node);
      return atPath(steps, passedOn(leaf));
    }
    case "array":
      return sized([{ type: "array", items: schemaOf(node.inner) }]);
    case "nonEmptyArray":
      return sized([{ type: "array", items: schemaOf(node.inner), minItems: 1 }]);
    case "tuple":
      return tupleOf(node.parts.map(schemaOf), requiredLength(node.parts, definitions.targets));
    case "dict":
    case "entries":
      return sized([{ type: "object", additionalProperties: schemaOf(node.inner) }]);
    case "keyedDict":
      return [
        {
          type: "object",
          propertyNames: allOf([STRING, schemaOf(node.key)]),
          additionalProperties: schemaOf(node.inner),
        },
      ];
    case "object":
      return objectOf(node.keys, node.parts.map(schemaOf));
    case "strictObject":
      return objectOf(node.keys, node.parts.map(schemaOf), NOTHING);
    case "looseObject":
      return objectOf(node.keys, node.parts.map(schemaOf), schemaOf(node.rest));
    case "query":
    case "withPaths":
    case "first":
      return allOf([ANY_VALUE, querySchema(node, 0, definitions)]);
    case "combine":
    case "combineRecord":
    case "mapN":
    case "ap":
      return allOf(node.parts.map(schemaOf));
    case "oneOf":
      return anyOf(node.parts.map(passedOn));
    case "tagged":
    case "taggedOr":
      return taggedSchema(node, passedOn);
    case "optional":
    case "nullable":
    case "withDefault": {
      if ("value" in node && !passes(node.value)) return passedOn(node.inner);
      const standIn = "value" in node ? echoOf(node.value, node) : undefined;
      const vacant = vacancySchema(node, traitsOf(node).fills, definitions, standIn);
      // The first branch for "absent" counts, as the outermost method does.
      return anyOf([vacant, passedOn(node.inner)]);
    }
    case "andThen":
      return schemaOf(node.inner);
    case "lazy": {
      const target = definitions.targetOf(node);
      if (!target) return ANYTHING;
      // The tests cannot be a part of the key.
      const shared = { ...demands, tests: [] };
      const isPlain = shared.checked === ANYTHING && shared.next === ANYTHING;
      return definitions.refer(target, isPlain ? "input" : JSON.stringify(shared), () =>
        inputSchema(target, definitions, shared),
      );
    }
    case "compiled":
      return passedOn(node.inner);
  }
}

/** The values from which a query can go on with the segment at `start`. Only strict steps and `.each` say much. */
function querySchema(query: QueryNode, start: number, definitions: Definitions): Schema {
  const { segments, inner } = query;
  if (segments.length > MAX_DECODER_HEIGHT) return ANYTHING;
  const steps: Step[] = [];
  for (let index = start; index < segments.length; index++) {
    const segment = segments[index];
    if (segment.kind === "where" || segment.kind === "select")
      return atPath(steps, segment.kind === "where" ? ANYTHING : ANY_VALUE);
    if (segment.kind === "step") {
      steps.push(segment.step);
      continue;
    }
    const part = query.kind === "first" ? ANYTHING : schemaOfEach(query, index, definitions);
    return atPath(steps, [
      { type: "array", items: part },
      { type: "object", additionalProperties: part },
    ]);
  }
  return atPath(steps, inputSchema(inner, definitions));
}

/** What follows the `.each` at `index`. It is written for items and for members, so all but a small one is referred to. */
function schemaOfEach(query: QueryNode, index: number, definitions: Definitions): Schema {
  const build = () => querySchema(query, index + 1, definitions);
  const isSmall = query.inner.height === 1 && !query.segments.slice(index + 1).some(({ kind }) => kind === "each");
  return isSmall ? build() : definitions.refer(query, `segment ${index}`, build);
}

function taggedSchema(node: NodeOf<"tagged" | "taggedOr">, schemaOf: (node: Node) => Schema): Schema {
  const { steps } = unnest(node.tag);
  const when = (tag: Schema, part: Node) => allOf([atPath(steps, tag), schemaOf(part)]);
  const cases = node.keys.map((key, index) => when(oneOfValues(spellingsOf(key)), node.parts[index]));
  if (node.kind === "tagged") return anyOf(cases);
  const except = node.keys.flatMap(spellingsOf);
  const unlisted = (["string", "number", "boolean"] as const).map((type) => ({ type, except }));
  return anyOf([...cases, when(unlisted, node.rest)]);
}

/** The tags that pick the case `key`. */
function spellingsOf(key: string): unknown[] {
  const isNumber = Number.isFinite(Number(key)) && String(Number(key)) === key;
  return isNumber || key === "true" || key === "false" ? [key, JSON.parse(key)] : [key];
}
