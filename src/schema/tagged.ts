import { unnest } from "../nodes/make.js";
import { idOf } from "../nodes/meta.js";
import type { Node, TaggedNode } from "../nodes/node.js";
import { namesOf } from "../nodes/spelling.js";
import { isObjectNode, isTransform, isTransparent, sharesResult } from "../nodes/traits.js";
import type { Step } from "../support/values.js";
import type { Definitions } from "./definitions.js";
import { allOf } from "./intersection.js";
import { atPath, referringTo, type Definition, type Schema } from "./schema.js";
import { anyOf, oneOfValues } from "./union.js";

/** A case that has an `id`. */
interface NamedCase {
  readonly node: Node;
  /** The decoder of its member with the tag's name, if it has one. */
  readonly tag: Node | undefined;
}

/** `schemaOf` gives the schema of a case. */
export function taggedSchema(node: TaggedNode, definitions: Definitions, schemaOf: (node: Node) => Schema): Schema {
  const { steps } = unnest(node.tag);
  const named = node.parts.map((part) => namedCaseOf(part, steps, definitions));
  const idByTag = new Map(
    node.keys.flatMap((key, at) => spellingsOf(key).map((tag) => [tag, named[at] && idOf(named[at].node)])),
  );
  const cases = node.keys.map((key, index) => {
    const own = named[index];
    // Such a case takes only the tags that lead to it, so it says all by itself.
    if (own && literalsOf(own.tag)?.every((tag) => idByTag.get(tag) === idOf(own.node))) return schemaOf(own.node);
    const tag = atPath(steps, oneOfValues(spellingsOf(key)));
    // Outside OpenAPI, tools close each object of an `allOf`, so the case is merged with its tag.
    if (own && definitions.purpose.isForDocument) return referringTo(schemaOf(own.node), tag);
    return allOf([tag, schemaOf(node.parts[index])]);
  });
  if (node.kind === "taggedOr") {
    const except = node.keys.flatMap(spellingsOf);
    const unlisted = (["string", "number", "boolean"] as const).map((type) => ({ type, except }));
    return anyOf([...cases, allOf([atPath(steps, unlisted), schemaOf(node.rest)])]);
  }
  if (!definitions.purpose.isForDocument) return anyOf(cases);
  const mapping = node.keys.flatMap((key, index): [string, Definition][] => {
    const own = named[index];
    const definition = own && readsStringTag(own, key) ? schemaOf(own.node).at(0)?.definition : undefined;
    return definition ? [[key, definition]] : [];
  });
  if (mapping.length < cases.length) return anyOf(cases);
  const distinct = new Map(cases.map((schema, index) => [schema[0].definition?.name ?? index, schema]));
  return [{ discriminated: { cases: [...distinct.values()], key: steps[0] as string, mapping } }];
}

/** The tags that pick the case `key`: `"1"` is picked by the string and by the number. */
function spellingsOf(key: string): unknown[] {
  const isNumber = Number.isFinite(Number(key)) && String(Number(key)) === key;
  return isNumber || key === "true" || key === "false" ? [key, JSON.parse(key)] : [key];
}

/** Whether a decoder hands its input on as it is, and takes nothing that its `inner` refuses. */
function isPlainWrapper(node: Node): boolean {
  return sharesResult(node) || (isTransform(node) && node.kind !== "into");
}

function namedCaseOf(part: Node, steps: readonly Step[], definitions: Definitions): NamedCase | undefined {
  const node = definitions.namedUnder(part, isPlainWrapper);
  let object = node;
  while (object && (object.kind === "lazy" || isPlainWrapper(object))) {
    object = object.kind === "lazy" ? definitions.targetOf(object) : (object as { inner: Node }).inner;
  }
  return node && { node, tag: object && steps.length === 1 ? memberAt(object, steps[0]) : undefined };
}

/** The decoder with which an object or a `combine` reads this key. */
function memberAt(node: Node, key: Step): Node | undefined {
  if (isObjectNode(node)) return node.parts.find((_, index) => namesOf(node)[index] === key);
  const parts = node.kind === "combine" || node.kind === "combineRecord" ? node.parts : [];
  return parts
    .flatMap((part) => (part.kind === "field" && part.step === key && typeof key === "string" ? part.inner : []))
    .at(0);
}

function literalsOf(member: Node | undefined): readonly unknown[] | undefined {
  while (member && isTransparent(member)) member = member.inner;
  return member?.kind === "literal" ? member.values : undefined;
}

function readsStringTag({ tag }: NamedCase, key: string): boolean {
  return tag !== undefined && (literalsOf(tag) ?? spellingsOf(key)).every((value) => typeof value === "string");
}
