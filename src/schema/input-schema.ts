import { testFor, type Test } from "../evaluate/checks/checks.js";
import { LazyTargets } from "../nodes/lazy.js";
import { unnest } from "../nodes/make.js";
import { boundsLength, isBuiltIn, isPrimitive, type Node, type NodeOf, type QueryNode } from "../nodes/node.js";
import { focusOf, requiredLength } from "../nodes/focus.js";
import { mayPassThrough } from "../nodes/pass-through.js";
import { namesOf, renamedKeys } from "../nodes/spelling.js";
import { childrenOf, gives, Gives, isTransform, sharesFocus, traitsOf, type Transform } from "../nodes/traits.js";
import { reaches } from "../nodes/walk.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import type { Step } from "../support/values.js";
import { checkSchema } from "./checks.js";
import { defaultFor } from "./constants.js";
import type { Definitions } from "./definitions.js";
import { foreignSchema } from "./foreign.js";
import { allOf } from "./intersection.js";
import { urlPattern } from "./patterns.js";
import { looseFormat, primitiveSchemas } from "./primitives.js";
import {
  ABSENT,
  ANY_VALUE,
  ANYTHING,
  atPath,
  described,
  isValue,
  NOTHING,
  objectOf,
  STRING,
  tupleOf,
  type Branch,
  type Schema,
} from "./schema.js";
import { anyOf, oneOfValues } from "./union.js";
import { nullishSchema } from "./nullish.js";

/**
 * What later methods ask of a decoder's result, as `.min(1)` does in `string().min(1)`. It is handed down to the
 * decoder that makes the result.
 */
interface Constraints {
  /** The checks, as a schema. `tests` are the same checks as functions, to run on a default value. */
  readonly checked: Schema;
  readonly tests: readonly Test[];
  /** Only the bounds on a value. They hold for the input of `decimal()`, unlike the other checks on its string. */
  readonly amount: Schema;
  /** What an `.into` accepts. */
  readonly next: Schema;
  readonly description?: string | undefined;
  /** Set under `fromStrings`. Unlike the others, it is also handed to the decoders of members and items. */
  readonly readsStrings?: boolean | undefined;
}

const NO_CONSTRAINTS: Constraints = { checked: ANYTHING, tests: [], amount: ANYTHING, next: ANYTHING };

/** The inputs that a decoder may accept. */
export function inputSchema(node: Node, definitions: Definitions, constraints = NO_CONSTRAINTS): Schema {
  if (focusOf(node).steps.length > MAX_DECODER_HEIGHT) return ANYTHING;
  for (; isTransform(node); node = node.inner) constraints = constraintsBefore(node, constraints, definitions);
  // A description is handed down, and ends up on the decoder's focus.
  if (sharesFocus(node) || node.kind === "field") return ownSchema(node, definitions, constraints);
  const schema = ownSchema(node, definitions, { ...constraints, description: undefined });
  return described(
    gives(node, Gives.Input) ? allOf([schema, constraints.checked, constraints.next]) : schema,
    constraints.description,
  );
}

function constraintsBefore(transform: Transform, constraints: Constraints, definitions: Definitions): Constraints {
  const { checked, tests, description, readsStrings } = constraints;
  if (transform.kind === "check" && isBuiltIn(transform.check)) {
    const { check } = transform;
    const schema = checkSchema(check);
    const amount =
      check.kind === "bound" && !boundsLength(check.relation)
        ? allOf([schema, constraints.amount])
        : constraints.amount;
    return { ...constraints, checked: allOf([schema, checked]), tests: [...tests, testFor(check)], amount };
  }
  if (transform.kind === "describe") return { ...constraints, description: description ?? transform.message };
  if (transform.kind === "into") {
    const next = inputSchema(transform.next, definitions, { ...constraints, description: undefined });
    // In `string().into(fromStrings(int()))`, the two types would rule each other out.
    const getsString =
      !mayPassThrough(transform.inner) && (readsStrings === true || reachesFromStrings(transform.next));
    return { ...NO_CONSTRAINTS, description, readsStrings, next: getsString ? orAnyString(next) : next };
  }
  // A check after a `.map` is about the callback's result, and says nothing about the input.
  return gives(transform, Gives.LastResult) ? constraints : { ...NO_CONSTRAINTS, description, readsStrings };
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
  const { readsStrings } = constraints;
  const schemaOf = (child: Node) => inputSchema(child, definitions, { ...NO_CONSTRAINTS, readsStrings });
  /** For a child whose result is this node's. */
  const passedOn = (child: Node) => inputSchema(child, definitions, constraints);
  /** For an array or a `bigint`, whose input is as long or as large as its result, so that a bound holds for both. */
  const sized = (schema: Schema) => allOf([schema, constraints.checked]);
  const passes = (constant: unknown) => constraints.tests.every((test) => test(constant) !== false);

  if (isTransform(node)) return passedOn(node);
  if (isPrimitive(node)) {
    const [input] = primitiveSchemas(node.kind, definitions.target);
    if (node.kind === "decimal") return allOf([input, constraints.amount]);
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
      return [
        {
          type: "string",
          contentSchema: inputSchema(node.inner, definitions, { ...constraints, readsStrings: undefined }),
        },
      ];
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
      const key = schemaOf(node.key);
      const keys = readsStrings === true || reachesFromStrings(node.key) ? orAnyString(key) : key;
      const propertyNames = keys === key ? allOf([STRING, key]) : STRING;
      return [{ type: "object", propertyNames, additionalProperties: schemaOf(node.inner) }];
    }
    case "object":
      return objectOf(namesOf(node), node.parts.map(schemaOf));
    case "strictObject":
      return objectOf(namesOf(node), node.parts.map(schemaOf), NOTHING);
    case "looseObject": {
      const refused = renamedKeys(node);
      const members = [...node.parts.map(schemaOf), ...refused.map(() => ABSENT)];
      return objectOf([...namesOf(node), ...refused], members, schemaOf(node.rest));
    }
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
      const standIn = "value" in node ? defaultFor(node.value, node) : undefined;
      const whereNullish = nullishSchema(node, traitsOf(node).replaces, definitions, standIn);
      // Of several branches for "absent", the first gives the `default`. So the last method of the chain wins, as in
      // decoding.
      return anyOf([whereNullish, passedOn(node.inner)]);
    }
    case "andThen":
      return schemaOf(node.inner);
    case "lazy": {
      const target = definitions.targetOf(node);
      if (!target) return ANYTHING;
      // Definitions are shared by a key in JSON, which cannot hold the functions in `tests`.
      const shared = { ...constraints, tests: [] };
      const isPlain = shared.checked === ANYTHING && shared.next === ANYTHING;
      return definitions.refer(target, isPlain ? "input" : JSON.stringify(shared), () =>
        inputSchema(target, definitions, shared),
      );
    }
    case "fromStrings":
      return inputSchema(node.inner, definitions, { ...constraints, readsStrings: true });
    case "uniqueKeys":
    case "compiled":
      return passedOn(node.inner);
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

function taggedSchema(node: NodeOf<"tagged" | "taggedOr">, schemaOf: (node: Node) => Schema): Schema {
  const { steps } = unnest(node.tag);
  const when = (tag: Schema, part: Node) => allOf([atPath(steps, tag), schemaOf(part)]);
  const cases = node.keys.map((key, index) => when(oneOfValues(spellingsOf(key)), node.parts[index]));
  if (node.kind === "tagged") return anyOf(cases);
  const except = node.keys.flatMap(spellingsOf);
  const unlisted = (["string", "number", "boolean"] as const).map((type) => ({ type, except }));
  return anyOf([...cases, when(unlisted, node.rest)]);
}

/** The tags that pick the case `key`: `"1"` is picked by the string and by the number. */
function spellingsOf(key: string): unknown[] {
  const isNumber = Number.isFinite(Number(key)) && String(Number(key)) === key;
  return isNumber || key === "true" || key === "false" ? [key, JSON.parse(key)] : [key];
}
