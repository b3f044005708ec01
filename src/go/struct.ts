import { checkMessage, misuse } from "../api/arguments.js";
import { decoderOf, type Decoder } from "../api/decoder.js";
import { Decoders } from "../api/decoders.js";
import { isDecoder, nodeOf } from "../nodes/handle.js";
import { makeNode } from "../nodes/make.js";
import type { Node, Spelling } from "../nodes/node.js";
import { namesOf } from "../nodes/spelling.js";
import { isTransparent } from "../nodes/traits.js";
import { cached } from "../support/cache.js";
import { foldCase } from "../support/letter-case.js";
import { isObject } from "../support/values.js";
import { quote } from "../support/wording.js";
import { winningFields, type Embedding, type Layout, type NamedField } from "./embedding.js";
import { withOptions } from "./options.js";
import { LEFT_OUT, parseTag } from "./tag.js";
import type { EmbeddedStruct, TaggedField, Fields, InferStruct } from "./types.js";
import { withoutZero } from "./zero.js";

interface StructField extends NamedField {
  readonly key: string;
  readonly part: Node;
  readonly otherNames?: readonly string[] | undefined;
}

/** How each struct was declared. Its node has only the fields that won, but a struct that embeds it needs their depths. */
const layouts = new WeakMap<Node, Layout<StructField>>();

/**
 * A Go struct, as a plain `object` decoder whose keys match in any letter case. Each field is a type, a `field` or an `embed`.
 * Any other decoder may stand for a type that has its own `UnmarshalJSON`. If it refuses an absent value, the field is required.
 * @example go.struct({ id: go.field(go.int64, "host_id"), Name: go.string })
 */
export function struct<F extends Fields>(fields: F): Decoder<InferStruct<F>> {
  if (!isObject(fields) || isDecoder(fields)) {
    throw misuse("The argument of go.struct()", "an object of fields", fields, "write { Name: go.string }");
  }
  const layout = Object.entries(fields).map(([key, given]) => entryFor(key, given));
  const winners = winningFields(layout);
  const members = winners.map(({ field }) => field);
  refuseSharedKeys(members);
  const decoder = decoderOf<InferStruct<F>>({
    kind: "object",
    keys: Object.freeze(members.map(({ key }) => key)),
    parts: Object.freeze(
      winners.map(({ field, mayBeNil }) => (mayBeNil ? makeNode({ kind: "optional", inner: field.part }) : field.part)),
    ),
    spelling: spellingFor(members),
  });
  layouts.set(nodeOf(decoder, "A struct"), layout);
  return decoder;
}

/**
 * A field with the text of its `json` tag: a name, and the options `omitempty`, `omitzero` and `string`. Without a name,
 * the field's key is its name. The tag `"-"` leaves the field out.
 * @example go.field(go.pointer(Disk), "boot,omitempty")
 */
export function field<T, Tag extends string = string>(
  type: Decoder<T>,
  tag: Tag,
): Tag extends "-" ? EmbeddedStruct : TaggedField<T>;
export function field(type: Decoder, tag: string): TaggedField | EmbeddedStruct {
  nodeOf(type, "The first argument of go.field()");
  if (checkMessage(tag, "The tag of go.field()").includes('json:"')) {
    throw new TypeError('The tag of go.field() is only the text inside json:"…"; write "name,omitempty"');
  }
  return Object.freeze(tag === LEFT_OUT ? { embeds: Decoders.object({}) } : { type, tag });
}

/**
 * An embedded struct. Its fields join the outer one's at this place, by Go's rules for which of two wins, and its own key
 * is not used. The fields of an embedded `pointer` are optional.
 * @example go.struct({ meta: go.embed(Meta), Name: go.string })
 */
export function embed<T extends object | null>(
  type: Decoder<T>,
): EmbeddedStruct<null extends T ? Partial<NonNullable<T>> : T>;
export function embed(type: Decoder): EmbeddedStruct {
  embeddingOf(nodeOf(type, "The argument of go.embed()"));
  return Object.freeze({ embeds: type });
}

function entryFor(key: string, given: unknown): StructField | Embedding<StructField> {
  const what = `${quote(key)} in go.struct()`;
  const { embeds, type = given, tag: text = "" } = isObject(given) && !isDecoder(given) ? given : {};
  if (embeds !== undefined) return embeddingOf(nodeOf(embeds, what));
  const tag = parseTag(text as string);
  return { key, name: tag.name ?? key, isTagged: tag.name !== undefined, part: withOptions(nodeOf(type, what), tag) };
}

function embeddingOf(type: Node): Embedding<StructField> {
  const present = withoutZero(type);
  const isPointer = present.kind === "nullable";
  let object = isPointer ? present.inner : present;
  while (isTransparent(object)) object = object.inner;
  if (object.kind !== "object") {
    throw new TypeError(
      "go.embed() takes a struct without checks, or a pointer to one that is no function; Go reads any other embedded type as a field with that type's name",
    );
  }
  // A struct that was reshaped or stored has lost its layout, so all its fields count as its own.
  const { keys, parts, spelling } = object;
  const names = namesOf(object);
  const asOwn = (key: string, at: number) => ({
    key,
    name: names[at],
    isTagged: spelling?.isGiven[at] ?? false,
    part: parts[at],
    otherNames: spelling?.otherNames?.[at],
  });
  return { embeds: cached(layouts, object as Node, () => keys.map(asOwn)), isPointer };
}

function refuseSharedKeys(fields: readonly StructField[]): void {
  const names = new Map<string, string>();
  for (const { key, name } of fields) {
    const other = cached(names, key, () => name);
    if (other === name) continue;
    throw new TypeError(
      `The fields ${quote(other)} and ${quote(name)} both have the key ${quote(key)}; give one of them another key`,
    );
  }
}

/** Where names differ only in letter case, Go gives any further spelling to the first of them. */
function spellingFor(fields: readonly StructField[]): Spelling {
  const firsts = new Map<string, number>();
  const inAnyCase = fields.map(({ name }, index) => cached(firsts, foldCase(name), () => index) === index);
  const anyCase = !inAnyCase.includes(false);
  return Object.freeze({
    names: Object.freeze(fields.map(({ name }) => name)),
    isGiven: Object.freeze(fields.map(({ isTagged }) => isTagged)),
    style: undefined,
    anyCase,
    someInAnyCase: anyCase ? undefined : Object.freeze(inAnyCase),
    otherNames: fields.some(({ otherNames }) => otherNames?.length)
      ? fields.map(({ otherNames = [] }) => otherNames)
      : undefined,
  });
}
