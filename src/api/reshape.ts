/** `.extend`, `.pick`, `.omit` and `.partial`, which make an object decoder from another. */
import { isDecoder, NODE } from "../nodes/handle.js";
import { makeNode } from "../nodes/make.js";
import type { Node, NodeData } from "../nodes/node.js";
import { isObjectNode, seenThrough, type ObjectNode } from "../nodes/traits.js";
import { quote } from "../support/wording.js";
import { checkRecord } from "./arguments.js";

/** A shape's decoders by key, in order. */
type Members = Map<string, Node>;

function asObjectNode(node: Node, method: string): ObjectNode {
  const object = seenThrough(node);
  if (isObjectNode(object)) return object;
  throw new TypeError(
    `.${method}() needs the plain result of object(), strictObject() or looseObject(), not of combine() or a method`,
  );
}

function membersOf({ keys, parts }: Pick<ObjectNode, "keys" | "parts">): Members {
  return new Map(keys.map((key, index) => [key, parts[index]]));
}

/** The same kind of object as `node`, with the members that `change` returns. */
function reshape(node: Node, method: string, change: (members: Members) => Iterable<[string, Node]>): NodeData {
  const object = asObjectNode(node, method);
  const members = new Map(change(membersOf(object)));
  return { ...object, keys: Object.freeze([...members.keys()]), parts: Object.freeze([...members.values()]) };
}

export function extended(node: Node, more: unknown): NodeData {
  const added = isDecoder(more) ? asObjectNode(more[NODE], "extend") : checkRecord(more, ".extend()");
  return reshape(node, "extend", (members) => [...members, ...membersOf(added)]);
}

export function withKeys(node: Node, method: "pick" | "omit", given: readonly unknown[]): NodeData {
  const keys = given.map(String);
  return reshape(node, method, (members) => {
    const unknown = keys.find((key) => !members.has(key));
    if (unknown !== undefined)
      throw new TypeError(`The object has no key ${quote(unknown)}; write .${method}("a", "b")`);
    return [...members].filter(([key]) => keys.includes(key) === (method === "pick"));
  });
}

export function allOptional(node: Node): NodeData {
  return reshape(node, "partial", (members) =>
    Array.from(members, ([key, inner]) => [key, makeNode({ kind: "optional", inner })]),
  );
}
