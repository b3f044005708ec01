import { focusIsInput, withSameFocus } from "../nodes/focus.js";
import type { LazyTargets } from "../nodes/lazy.js";
import { unnest } from "../nodes/make.js";
import { idOf, keywordsIn } from "../nodes/meta.js";
import { isBuiltIn, isPrimitive, type Node, type NodeOf } from "../nodes/node.js";
import { givesItsInput } from "../nodes/same-input.js";
import { gives, Gives, isTransform, sharesFocus, sharesResult, traitsOf, Nullish } from "../nodes/traits.js";
import { reaches } from "../nodes/walk.js";
import { checkSchema } from "./checks.js";
import { constantSchema, defaultFor } from "./constants.js";
import type { Definitions } from "./definitions.js";
import { foreignSchema } from "./foreign.js";
import { inputSchema } from "./input-schema.js";
import { allOf } from "./intersection.js";
import { primitiveSchemas } from "./primitives.js";
import { ABSENT, ANYTHING, described, NOTHING, NULL, objectOf, referringTo, STRING, tupleOf } from "./schema.js";
import type { Notes, Schema } from "./schema.js";
import { anyOf } from "./union.js";

/**
 * The results that a decoder may give, as JSON. `undefined` is "absent".
 * `taken` is set under a default, which takes a focus that is absent, or also `null`, before this decoder sees it.
 */
export function outputSchema(node: Node, definitions: Definitions, taken = Nullish.None): Schema {
  const checks: Schema[] = [];
  let notes: Notes | undefined;
  let reference: Schema | undefined;
  while (isTransform(node) && gives(node, Gives.LastResult)) {
    if (node.kind === "check" && isBuiltIn(node.check)) checks.unshift(checkSchema(node.check));
    if (node.kind === "describe") {
      reference ??= referenceTo(node, definitions, taken);
      if (reference && checks.length === 0) return described(reference, notes);
      if (!reference) notes = { ...keywordsIn(node), ...notes };
    }
    if (node.kind === "into") taken = Nullish.None;
    node = node.kind === "into" ? node.next : node.inner;
  }
  const own = ownSchema(node, definitions, taken);
  const schema = own === ANYTHING ? own : allOf([own, ...checks]);
  return described(reference ? referringTo(reference, schema) : schema, notes);
}

/** The reference to a decoder with an `id`. There is none if a default changes what the decoder gives. */
function referenceTo(node: NodeOf<"describe">, definitions: Definitions, taken: Nullish): Schema | undefined {
  const id = idOf(node);
  if (id === undefined || (taken !== Nullish.None && hasSubstitute(node, definitions.targets))) return undefined;
  return definitions.referByName(node, id, "output", () =>
    described(outputSchema(node.inner, definitions), keywordsIn(node)),
  );
}

/** Any letter case is valid in these formats, so they outlast a tidying. */
const CASELESS_FORMATS = ["email", "uuid"];

function ownSchema(node: Node, definitions: Definitions, taken: Nullish): Schema {
  const schemaOf = (child: Node) => outputSchema(child, definitions);
  /** For a child that has this node's focus. */
  const passedOn = (child: Node) => outputSchema(child, definitions, taken);
  const { replaces } = traitsOf(node);
  if (replaces !== Nullish.None && (replaces & taken) === replaces && sharesFocus(node)) return passedOn(node.inner);

  if (node.kind === "tidy") {
    if (node.tidying === "trim" && givesFormat(node.inner)) return passedOn(node.inner);
    const formats = [...new Set(passedOn(node.inner).map(({ format }) => format))];
    const format = CASELESS_FORMATS.find((each) => formats.length === 1 && formats[0] === each);
    return format ? [{ type: "string", format }] : STRING;
  }
  // `outputSchema` has passed all other transforms but those with a callback, which may give anything.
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
      return foreignSchema(node.schema, "output", definitions);
    case "succeed":
    case "fallback":
      return constantSchema(node.value);
    case "field":
      return passedOn(unnest(node).leaf);
    case "uniqueKeys":
    case "compiled":
      return passedOn(node.inner);
    // The decoder under one of these may get an absent value or a `null`, although the default has seen neither.
    case "json":
    case "fromStrings":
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
    case "oneOf": {
      const alternative = node.parts.every(focusIsInput) ? passedOn : schemaOf;
      return anyOf(
        node.parts.map((part, index) =>
          part.kind === "fallback" && index > 0 ? besides(part.value, node.parts[0]) : alternative(part),
        ),
      );
    }
    case "tagged":
      return anyOf(node.parts.map(schemaOf));
    case "taggedOr":
      return anyOf([...node.parts, node.rest].map(schemaOf));
    case "optional":
      return anyOf([schemaOf(node.inner), ABSENT]);
    case "nullable":
      return anyOf([passedOn(node.inner), NULL]);
    case "withDefault":
    case "ifAbsent": {
      // By its type, a function gives what the decoder does.
      const fallback = "callback" in node ? NOTHING : besides(node.value, node.inner);
      return anyOf([outputSchema(node.inner, definitions, taken | replaces), fallback]);
    }
    case "lazy": {
      const target = definitions.targetOf(node);
      if (!target) return ANYTHING;
      // A second definition is made only if it differs from the first.
      return taken !== Nullish.None && hasSubstitute(target, definitions.targets)
        ? definitions.refer(target, `output without ${taken}`, () => passedOn(target))
        : definitions.referToDecoder(target, "output", () => schemaOf(target), node);
    }
    case "mapN":
    case "ap":
    case "andThen":
      return ANYTHING;
  }
}

/** Whether each result is that of a format, and so has no white space. */
function givesFormat(node: Node): boolean {
  while (sharesResult(node) || node.kind === "field") node = node.inner;
  return traitsOf(node.kind === "into" ? node.next : node).isFormat;
}

/** Whether a decoder has an `.optional()`, a `.nullable()` or a default for its focus. */
function hasSubstitute(root: Node, targets: LazyTargets): boolean {
  const next = (node: Node) => {
    if (node.kind === "lazy") return [targets.known(node) ?? node];
    return node.kind === "field" ? [node.inner] : withSameFocus(node);
  };
  return reaches(root, (node) => traitsOf(node).replaces !== Nullish.None, next);
}

/** The schema of a fallback value. It needs no branch of its own if the decoder `other` may give that value too. */
function besides(constant: unknown, other: Node): Schema {
  // The `null` that `other` gives may be that of a `.nullable()`, which a default leaves out of the schema.
  return constant === null || defaultFor(constant, other) === undefined ? constantSchema(constant) : NOTHING;
}
