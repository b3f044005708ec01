import { unnest } from "../nodes/make.js";
import { isBuiltIn, isPrimitive, type Node } from "../nodes/node.js";
import { givesItsInput } from "../nodes/same-input.js";
import { Gives, isTransform, traitsOf, Nullish } from "../nodes/traits.js";
import { checkSchema } from "./checks.js";
import { constantSchema, defaultFor } from "./constants.js";
import type { Definitions } from "./definitions.js";
import { foreignSchema } from "./foreign.js";
import { inputSchema } from "./input-schema.js";
import { allOf } from "./intersection.js";
import { primitiveSchemas } from "./primitives.js";
import { ABSENT, ANYTHING, described, NOTHING, NULL, objectOf, STRING, tupleOf, type Schema } from "./schema.js";
import { anyOf } from "./union.js";

/** The results that a decoder may give, as JSON. `undefined` is "absent". */
export function outputSchema(node: Node, definitions: Definitions): Schema {
  const checks: Schema[] = [];
  let description: string | undefined;
  while (isTransform(node) && traitsOf(node).gives === Gives.LastResult) {
    if (node.kind === "check" && isBuiltIn(node.check)) checks.unshift(checkSchema(node.check));
    if (node.kind === "describe") description ??= node.message;
    node = node.kind === "into" ? node.next : node.inner;
  }
  const schema = ownSchema(node, definitions);
  return described(schema === ANYTHING ? schema : allOf([schema, ...checks]), description);
}

function ownSchema(node: Node, definitions: Definitions): Schema {
  const schemaOf = (child: Node) => outputSchema(child, definitions);

  // `outputSchema` has passed all transforms but those with a callback, which may give anything.
  if (isTransform(node)) return ANYTHING;
  if (isPrimitive(node)) {
    const [input, output = input] = primitiveSchemas(node.kind, definitions.target);
    return output;
  }
  switch (node.kind) {
    case "url":
    case "literal":
    case "fail":
      return inputSchema(node, definitions);
    case "fromSchema":
      return foreignSchema(node.schema, "output", definitions.target);
    case "succeed":
    case "fallback":
      return constantSchema(node.value);
    case "field":
      return schemaOf(unnest(node).leaf);
    case "json":
    case "fromStrings":
    case "uniqueKeys":
    case "compiled":
    case "first":
      return schemaOf(node.inner);
    case "withPaths": {
      const path: Schema = [{ type: "array", items: [{ type: "string" }, { type: "integer" }] }];
      return [{ type: "array", items: objectOf(["path", "value"], [path, schemaOf(node.inner)], NOTHING) }];
    }
    case "array":
    case "query":
      return [{ type: "array", items: schemaOf(node.inner) }];
    case "nonEmptyArray":
      return [{ type: "array", items: schemaOf(node.inner), minItems: 1 }];
    case "tuple":
    case "combine":
      return tupleOf(node.parts.map(schemaOf));
    case "entries":
      return [{ type: "array", items: tupleOf([STRING, schemaOf(node.inner)]) }];
    case "dict":
      return [{ type: "object", additionalProperties: schemaOf(node.inner) }];
    case "keyedDict": {
      const propertyNames = givesItsInput(node.key) ? allOf([STRING, schemaOf(node.key)]) : STRING;
      return [{ type: "object", propertyNames, additionalProperties: schemaOf(node.inner) }];
    }
    case "object":
    case "strictObject":
    case "combineRecord":
      return objectOf(node.keys, node.parts.map(schemaOf), NOTHING);
    case "looseObject":
      return objectOf(node.keys, node.parts.map(schemaOf), schemaOf(node.rest));
    case "oneOf":
      return anyOf(
        node.parts.map((part, index) =>
          part.kind === "fallback" && index > 0 ? besides(part.value, node.parts[0]) : schemaOf(part),
        ),
      );
    case "tagged":
      return anyOf(node.parts.map(schemaOf));
    case "taggedOr":
      return anyOf([...node.parts, node.rest].map(schemaOf));
    case "optional":
      return anyOf([schemaOf(node.inner), ABSENT]);
    case "nullable":
      return anyOf([schemaOf(node.inner), NULL]);
    case "withDefault": {
      let { inner } = node;
      // `.withDefault()` replaces `null` and absence first, so an `.optional()` or `.nullable()` under it gives
      // neither.
      while ("inner" in inner && (traitsOf(inner).replaces !== Nullish.None || inner.kind === "uniqueKeys"))
        inner = inner.inner;
      return anyOf([schemaOf(inner), besides(node.value, inner)]);
    }
    case "lazy": {
      const target = definitions.targetOf(node);
      return target ? definitions.refer(target, "output", () => schemaOf(target)) : ANYTHING;
    }
    case "mapN":
    case "ap":
    case "andThen":
      return ANYTHING;
  }
}

/** The schema of a fallback value. It needs no branch of its own if the decoder `other` may give that value too. */
function besides(constant: unknown, other: Node): Schema {
  return defaultFor(constant, other) === undefined ? constantSchema(constant) : NOTHING;
}
