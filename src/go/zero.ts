import type { Decoder } from "../api/decoder.js";
import { runnerOf, toResult } from "../decode/runner.js";
import { nodeOf } from "../nodes/handle.js";
import { makeNode } from "../nodes/make.js";
import type { Node } from "../nodes/node.js";
import { isObjectNode, isTransparent, sharesResult } from "../nodes/traits.js";
import { Origin } from "../support/routes.js";

/**
 * A fresh zero value of a type. It throws a `TypeError` if the type has a field that is required.
 * @example go.marshal(Host, { ...go.zero(Host), id: 7n })
 */
export function zero<T>(type: Decoder<T>): T {
  const node = nodeOf(type, "The argument of go.zero()");
  const result = toResult(readNothing(node));
  if (result.ok) return result.value as T;
  throw new TypeError(`The type has no zero value, since a value is required: ${result.error.message}`);
}

/** @internal */
export function zeroOf(node: Node): { value: unknown } | undefined {
  const verdict = readNothing(node);
  return verdict.ok ? { value: verdict.value } : undefined;
}

function readNothing(node: Node) {
  return runnerOf(node).onInput(isStruct(node) ? {} : undefined, Origin.Value);
}

/** A struct is a plain object decoder, and is known only by its keys, which match in any letter case. @internal */
export function isStruct(node: Node): boolean {
  while (sharesResult(node)) node = node.inner;
  return isObjectNode(node) && (node.spelling?.anyCase === true || node.spelling?.someInAnyCase !== undefined);
}

/** The decoder for a field or an item of this type. A struct needs a default there, and other types have theirs. @internal */
export function withZero(node: Node): Node {
  const found = isStruct(node) && zeroOf(node);
  return found ? makeNode({ kind: "withDefault", inner: node, value: found.value }) : node;
}

/** The decoder for a value that is there. @internal */
export function withoutZero(node: Node): Node {
  return node.kind === "withDefault" && !node.omitsEmpty ? node.inner : node;
}

/** The same, also under a `.meta` or a `.withMessage`. It is only for telling what sort of type this is. @internal */
export function bare(node: Node): Node {
  while (isTransparent(node) || node.kind === "withDefault") node = node.inner;
  return node;
}
