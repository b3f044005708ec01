import { Keep } from "../scan/selection.js";
import type { Node } from "./node.js";
import { EACH_ITEM, traitsOf, visitChildren } from "./traits.js";

/** Whether a node takes an object or an array whole, as `value()` does. */
export function takesAnyContainer(node: Node): boolean {
  return (traitsOf(node).keeps & Keep.AnyContainerText) !== 0;
}

/** Whether a node itself, and not a decoder under it, looks at the items of an array. */
export function readsItemsItself(node: Node): boolean {
  let reads = (traitsOf(node).keeps & Keep.Length) !== 0 || "segments" in node;
  visitChildren(node, (_, portion) => (reads ||= portion === EACH_ITEM || typeof portion === "number"));
  return reads;
}
