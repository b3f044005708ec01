import { LazyTargets } from "../nodes/lazy.js";
import { unnest } from "../nodes/make.js";
import { idOf, keywordsIn } from "../nodes/meta.js";
import { isPrimitive, type Node, type NodeOf, type QueryNode } from "../nodes/node.js";
import { focusOf, requiredLength } from "../nodes/focus.js";
import { mayPassThrough } from "../nodes/pass-through.js";
import { namesOf, renamedKeys } from "../nodes/spelling.js";
import { childrenOf, gives, Gives, isTransform, sharesFocus, traitsOf } from "../nodes/traits.js";
import { reaches } from "../nodes/walk.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import type { Step } from "../support/values.js";
import { defaultFor } from "./constants.js";
import { asksNothing, constraintsBefore, unconstrained, type Constraints } from "./constraints.js";
import type { Definitions } from "./definitions.js";
import { encodedFallback, encodedSubstitute, mayIgnoreTag, mayOverlap, readsMoreThanItsSchema } from "./encoded.js";
import { foreignSchema } from "./foreign.js";
import { allOf } from "./intersection.js";
import { nullishSchema } from "./nullish.js";
import { urlPattern } from "./patterns.js";
import { looseFormat, primitiveSchemas } from "./primitives.js";
import { ABSENT, ANY_VALUE, ANYTHING, atPath, described, isValue, NOTHING, objectOf, referringTo } from "./schema.js";
import { STRING, tupleOf, type Branch, type Schema } from "./schema.js";
import { taggedSchema } from "./tagged.js";
import { anyOf, oneOfValues } from "./union.js";

/** The inputs that a decoder may accept. With the `io` "encoded", only those that `encode` may write. */
export function inputSchema(
  node: Node,
  definitions: Definitions,
  constraints = unconstrained({ io: "input" }),
): Schema {
  if (focusOf(node).steps.length > MAX_DECODER_HEIGHT) return ANYTHING;
  for (; isTransform(node); node = node.inner) {
    if (node.kind === "describe" && idOf(node) !== undefined) return namedSchema(node, definitions, constraints);
    constraints =
      node.kind === "into" ? beforeInto(node, definitions, constraints) : constraintsBefore(node, constraints);
  }
  // Notes are handed down, and end up on the decoder's focus.
  if (sharesFocus(node) || node.kind === "field") return ownSchema(node, definitions, constraints);
  const schema = ownSchema(node, definitions, { ...constraints, notes: undefined });
  return described(
    gives(node, Gives.Input) ? allOf([schema, constraints.checked, constraints.next]) : schema,
    constraints.notes,
  );
}

/** A reference to a decoder with an `id`. If more is asked of it, then that stands beside the reference. */
function namedSchema(node: NodeOf<"describe">, definitions: Definitions, constraints: Constraints): Schema {
  const { io } = constraints;
  const own = { ...unconstrained({ io }), notes: keywordsIn(node) };
  const reference = definitions.referByName(node, idOf(node) as string, io, () =>
    inputSchema(node.inner, definitions, own),
  );
  if (asksNothing(constraints)) return described(reference, constraints.notes);
  return referringTo(reference, inputSchema(node.inner, definitions, constraints));
}

function beforeInto(into: NodeOf<"into">, definitions: Definitions, after: Constraints): Constraints {
  const { notes, readsStrings } = after;
  // `encode` may write the value of `next` in several forms, so only its input is sure.
  const next = inputSchema(into.next, definitions, { ...after, io: "input", notes: undefined });
  // In `string().into(fromStrings(int()))`, the two types would rule each other out.
  const getsString = !mayPassThrough(into.inner) && (readsStrings === true || reachesFromStrings(into.next));
  return { ...unconstrained(after), notes, next: getsString ? orAnyString(next) : next };
}

/** `fromStrings` reads a number, a boolean or a list from a string. No keyword says which strings those are. */
function orAnyString(schema: Schema): Schema {
  const needsReading = (branch: Branch) => isValue(branch) && branch.type !== "string" && branch.type !== "object";
  return schema.some(needsReading) ? anyOf([STRING, schema]) : schema;
}

function reachesFromStrings(root: Node): boolean {
  return reaches(
    root,
    (node) => node.kind === "fromStrings",
    (node) => (node.kind === "lazy" ? [LazyTargets.current().known(node) ?? node] : childrenOf(node)),
  );
}

function ownSchema(node: Node, definitions: Definitions, constraints: Constraints): Schema {
  const { io, readsStrings, isMember = false } = constraints;
  const schemaOf = (child: Node) => inputSchema(child, definitions, unconstrained(constraints));
  const memberSchemaOf = (child: Node) =>
    inputSchema(child, definitions, { ...unconstrained(constraints), isMember: true });
  /** For a child whose result is this node's. */
  const passedOn = (child: Node, changes?: Partial<Constraints>) =>
    inputSchema(child, definitions, { ...constraints, isMember: false, ...changes });
  /** For an array or a `bigint`, whose input is as long or as large as its result, so that a bound holds for both. */
  const sized = (schema: Schema) => allOf([schema, constraints.checked]);
  const passes = (constant: unknown) => constraints.tests.every((test) => test(constant) !== false);

  if (isTransform(node)) return passedOn(node);
  if (isPrimitive(node)) {
    const [input, output] = primitiveSchemas(node.kind, definitions.target);
    if (node.kind === "date" && io === "encoded") return output ?? input;
    if (node.kind === "decimal") return allOf([input, constraints.amount]);
    return node.kind === "bigint" ? sized(input) : input;
  }
  switch (node.kind) {
    case "url":
      return looseFormat("uri", urlPattern(node.schemes), definitions.target);
    case "literal":
      return oneOfValues(node.values);
    case "fromSchema":
      return foreignSchema(node.schema, io, definitions);
    case "succeed":
    case "fallback":
      return passes(node.value) ? ANYTHING : NOTHING;
    case "fail":
      return NOTHING;
    case "json":
      return [{ type: "string", contentSchema: passedOn(node.inner, { readsStrings: undefined }) }];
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
    case "keyedDict": {
      const key = inputSchema(node.key, definitions, unconstrained({ io: "input", readsStrings }));
      const keys = readsStrings === true || reachesFromStrings(node.key) ? orAnyString(key) : key;
      const propertyNames = keys === key ? allOf([STRING, key]) : STRING;
      return [{ type: "object", propertyNames, additionalProperties: schemaOf(node.inner) }];
    }
    case "object":
      return objectOf(namesOf(node), node.parts.map(memberSchemaOf));
    case "strictObject":
      return objectOf(namesOf(node), node.parts.map(memberSchemaOf), NOTHING);
    case "looseObject": {
      const refused = renamedKeys(node);
      const members = [...node.parts.map(memberSchemaOf), ...refused.map(() => ABSENT)];
      return objectOf([...namesOf(node), ...refused], members, schemaOf(node.rest));
    }
    case "query":
    case "withPaths":
    case "first":
      return allOf([ANY_VALUE, querySchema(node, 0, definitions)]);
    case "combine":
    case "combineRecord":
    case "mapN":
    case "ap": {
      if (io === "input" || !mayOverlap(node.parts)) return allOf(node.parts.map(schemaOf));
      // What one part writes, as `raw()` does, need only be something that the others read.
      const exact = node.parts.filter((part) => !readsMoreThanItsSchema(part, definitions));
      return allOf(exact.map((part) => inputSchema(part, definitions, unconstrained({ io: "input", readsStrings }))));
    }
    case "oneOf": {
      const isWrittenFallback = (part: Node, index: number): part is NodeOf<"fallback"> =>
        io === "encoded" && part.kind === "fallback" && index > 0;
      return anyOf(
        node.parts.map((part, at) =>
          isWrittenFallback(part, at) ? encodedFallback(node, part.value, definitions) : passedOn(part),
        ),
      );
    }
    case "tagged":
    case "taggedOr": {
      const isUnsure = (part: Node) => io === "encoded" && mayIgnoreTag(part, unnest(node.tag).steps, definitions);
      return taggedSchema(node, definitions, (part) => passedOn(part, { io: isUnsure(part) ? "input" : io }));
    }
    case "optional":
    case "nullable":
    case "withDefault":
    case "ifAbsent": {
      const inner = passedOn(node.inner);
      if ("value" in node && !passes(node.value)) return inner;
      if (io === "encoded") return encodedSubstitute(node, inner, isMember, definitions);
      const standIn = "value" in node ? defaultFor(node.value, node) : undefined;
      // Of several branches for "absent", the first gives the `default`. So the last method of the chain wins, as in
      // decoding.
      return anyOf([nullishSchema(node, traitsOf(node).replaces, definitions, { standIn }), inner]);
    }
    case "andThen":
      return schemaOf(node.inner);
    case "lazy": {
      const target = definitions.targetOf(node);
      if (!target) return ANYTHING;
      // Definitions are shared by a key in JSON, which cannot hold the functions in `tests`.
      const shared = { ...constraints, tests: [], isMember: false };
      const build = () => inputSchema(target, definitions, shared);
      return asksNothing(shared)
        ? definitions.referToDecoder(target, io, build, node)
        : definitions.refer(target, JSON.stringify(shared), build);
    }
    case "fromStrings":
      return passedOn(node.inner, { readsStrings: true });
    case "uniqueKeys":
    case "compiled":
      return passedOn(node.inner, { isMember });
  }
}

/** The values on which the query can go on from the segment at `start`. Only `.Then` and `.each` constrain them. */
function querySchema(query: QueryNode, start: number, definitions: Definitions): Schema {
  const { segments, inner } = query;
  if (segments.length > MAX_DECODER_HEIGHT) return ANYTHING;
  const steps: Step[] = [];
  for (let index = start; index < segments.length; index++) {
    const segment = segments[index];
    if (segment.kind === "where" || segment.kind === "selectors")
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

/**
 * The schema after the `.each` at `index`. It appears twice, for items and for members, so a large one becomes a
 * definition.
 */
function schemaOfEach(query: QueryNode, index: number, definitions: Definitions): Schema {
  const build = () => querySchema(query, index + 1, definitions);
  const isSmall = query.inner.height === 1 && !query.segments.slice(index + 1).some(({ kind }) => kind === "each");
  return isSmall ? build() : definitions.refer(query, `segment ${index}`, build);
}
