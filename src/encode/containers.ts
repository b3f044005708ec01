import { requiredLength } from "../nodes/focus.js";
import { unnest } from "../nodes/make.js";
import type { Node } from "../nodes/node.js";
import { MAX_NESTING } from "../support/limits.js";
import { isArray, isNegative, isObject, type JsonObject } from "../support/values.js";
import { countItems } from "../support/wording.js";
import type { Encoder, Encoding } from "./encoding.js";
import { propertyOf } from "./equality.js";
import { inContainers, mergeAll, TextList, Omitted, print, quoted, required, type Json } from "./json.js";
import { Misfit, Refusal } from "./refusal.js";
import { wrongType } from "./scalars.js";
import { extraKeys } from "./extra-keys.js";

export const encodeArray: Encoder<"array" | "nonEmptyArray"> = ({ kind, inner }, value, encoding) => {
  if (!isArray(value)) return wrongType("an array", value);
  if (kind === "nonEmptyArray" && value.length === 0)
    return new Refusal("expected at least 1 item, got none", Misfit.Certain);
  const encode = encoding.encoderOf(inner);
  const items: Json[] = [];
  const list = encoding.isFinal ? new TextList() : undefined;
  for (let index = 0; index < value.length; index++) {
    let item = encode(inner, value[index], encoding);
    if (typeof item !== "string") {
      if (item instanceof Omitted) item = standInFor(item, encoding);
      if (list && !(item instanceof Refusal)) item = print(item);
      if (item instanceof Refusal) return item.at(index);
    }
    if (list) list.add(item as string);
    else items.push(item);
  }
  return list ? list.between("[", "]") : items;
};

/** What stands in for an omitted value where one is needed. A decoder might take it for a real one. */
export function standInFor(json: Json, encoding: Encoding): Json | Refusal {
  encoding.needsProof ||= json instanceof Omitted;
  return required(json);
}

export const encodeTuple: Encoder<"tuple"> = ({ parts }, value, encoding) => {
  if (!isArray(value)) return wrongType("an array", value);
  if (value.length > parts.length) return wrongLength(parts, value);
  const items: Json[] = [];
  for (let index = 0; index < parts.length; index++) {
    let item = encoding.encoderOf(parts[index])(parts[index], value[index], encoding);
    if (item instanceof Omitted) {
      encoding.needsProof = true;
      if (index < requiredLength(parts, encoding.run.targets)) item = required(item);
    }
    if (item instanceof Refusal) return item.at(index);
    items.push(item);
  }
  return items;
};

function wrongLength(parts: readonly Node[], value: unknown[]): Refusal {
  return new Refusal(`expected ${countItems(parts.length)}, got ${value.length}`, Misfit.Certain);
}

export const encodeDict: Encoder<"dict" | "keyedDict" | "entries"> = (node, value, encoding) => {
  const isList = node.kind === "entries";
  if (isList ? !isArray(value) : !isObject(value)) return wrongType(isList ? "an array" : "an object", value);
  const entries = isList ? (value as unknown[]) : Object.entries(value as JsonObject);
  // A list can have keys twice, or in an order that an object cannot keep.
  encoding.needsProof ||= node.kind !== "dict";
  const members = new Map<string, Json>();
  for (let index = 0; index < entries.length; index++) {
    const entry = entries[index];
    if (!isArray(entry) || typeof entry[0] !== "string")
      return wrongType("a [key, value] pair", entry).inValue([index]);
    if (entry[1] === undefined && !isList) continue;
    const key = node.kind === "keyedDict" ? encodeKey(node.key, entry[0], encoding) : entry[0];
    if (key instanceof Refusal) return key.at(entry[0]);
    let member = encoding.encoderOf(node.inner)(node.inner, entry[1], encoding);
    if (member instanceof Omitted) member = standInFor(member, encoding);
    if (member instanceof Refusal) return member.inJson([key]).inValue(isList ? [index, 1] : [entry[0]]);
    members.set(key, member);
  }
  return members;
};

/** A key's decoder may have given a number or a bigint, which the record has turned into the string `name`. */
function encodeKey(node: Node, name: string, encoding: Encoding): string | Refusal {
  const numbers = /^-?\d{1,4096}$/.test(name) ? [Number(name), BigInt(name)] : [Number(name)];
  let first: Refusal | undefined;
  for (const key of [name, ...numbers.filter((number) => String(number) === name)]) {
    encoding.trying++;
    const json = encoding.encoderOf(node)(node, key, encoding);
    encoding.trying--;
    const text = json instanceof Refusal ? json : print(json);
    if (text instanceof Refusal) first ??= text;
    else return text.startsWith('"') ? (JSON.parse(text) as string) : text;
  }
  return first as Refusal;
}

export const encodeField: Encoder<"field"> = (node, value, encoding) => {
  const { steps, leaf } = unnest(node);
  if (steps.some(isNegative)) {
    return new Refusal("a negative index does not say how long the array is; count from the start").inJson(steps);
  }
  const json = encoding.encoderOf(leaf)(leaf, value, encoding);
  return json instanceof Refusal ? json.inJson(steps) : inContainers(steps, json);
};

export const encodeCombined: Encoder<"combine" | "combineRecord"> = (node, value, encoding) => {
  const { parts } = node;
  if (node.kind === "combineRecord") {
    if (!isObject(value)) return wrongType("an object", value);
    encoding.isLossy ||= extraKeys(value, node.keys).length > 0;
  } else if (!isArray(value) || value.length !== parts.length) {
    return isArray(value) ? wrongLength(parts, value) : wrongType("an array", value);
  }
  // One part may read what another has written.
  encoding.needsProof = true;
  const written: Json[] = [];
  for (let index = 0; index < parts.length; index++) {
    const step = node.kind === "combine" ? index : node.keys[index];
    encoding.merging++;
    const json = encoding.encoderOf(parts[index])(parts[index], propertyOf(value, String(step)), encoding);
    encoding.merging--;
    if (json instanceof Refusal) return json.inValue([step]);
    written.push(json);
  }
  return mergeAll(written);
};

export const encodeEmbedded: Encoder<"json"> = ({ inner }, value, encoding) => {
  let json = encoding.encoderOf(inner)(inner, value, encoding);
  if (json instanceof Omitted) json = standInFor(json, encoding);
  const text = json instanceof Refusal ? json : print(json);
  // The string may nest too deep to be read back.
  encoding.needsProof ||= typeof text === "string" && text.length > 2 * MAX_NESTING;
  return text instanceof Refusal ? text : quoted(text);
};
