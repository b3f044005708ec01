import type { Node } from "../nodes/node.js";
import { cached } from "../support/cache.js";
import { isObject } from "../support/values.js";
import { standInFor } from "./containers.js";
import type { Encoder, Encoding } from "./encoding.js";
import { propertyOf } from "./equality.js";
import { joined, labelOf, Omitted, print, type Json } from "./json.js";
import { extraKeys } from "./extra-keys.js";
import { Misfit, Refusal } from "./refusal.js";
import { wrongType } from "./scalars.js";

/** What is needed to write one member. */
interface KeyEncoder {
  readonly key: string;
  /** The key in quotes, with its colon. */
  readonly label: string;
  /** Whether every object inherits this key, as it does `toString`. */
  readonly isInherited: boolean;
  readonly part: Node;
  readonly encode: Encoder;
}

const shapes = /* @__PURE__ */ new WeakMap<Node, KeyEncoder[]>();

function keyEncoder(key: string, part: Node, encoding: Encoding): KeyEncoder {
  return { key, label: labelOf(key), isInherited: key in Object.prototype, part, encode: encoding.encoderOf(part) };
}

export const encodeObject: Encoder<"object" | "strictObject" | "looseObject"> = (node, value, encoding) => {
  if (!isObject(value)) return wrongType("an object", value);
  let shape =
    shapes.get(node) ??
    cached(shapes, node, () => node.keys.map((key, at) => keyEncoder(key, node.parts[at], encoding)));
  const others = extraKeys(value, node.keys);
  if (others.length > 0) {
    if (node.kind === "strictObject") return new Refusal("unexpected key", Misfit.Certain).at(others[0]);
    if (node.kind === "looseObject") shape = shape.concat(others.map((key) => keyEncoder(key, node.rest, encoding)));
    else encoding.isLossy = true;
  }
  const members = encoding.isFinal ? undefined : new Map<string, Json>();
  let text = "";
  for (let index = 0; index < shape.length; index++) {
    const { key, label, isInherited, part, encode } = shape[index];
    let member = encode(part, isInherited ? propertyOf(value, key) : value[key], encoding);
    if (typeof member !== "string") {
      // Only a key of the shape is read when it is absent.
      if (member instanceof Omitted && index >= node.keys.length) member = standInFor(member, encoding);
      if (!members && !(member instanceof Refusal || member instanceof Omitted)) member = print(member);
      if (member instanceof Refusal) return member.at(key);
    }
    if (members) members.set(key, member);
    else if (typeof member === "string") text = joined(text, label + member);
  }
  return members ?? `{${text}}`;
};
