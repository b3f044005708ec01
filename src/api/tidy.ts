import { makeNode } from "../nodes/make.js";
import type { Node, NodeData, Wrapper } from "../nodes/node.js";
import { keepsResult } from "../nodes/pass-through.js";
import { traitsOf } from "../nodes/traits.js";

/**
 * The node of `.trim()`. A format would refuse the white space, so `email().max(50).trim()` is made as
 * `string().trim().into(email()).max(50).trim()`. The outer `.trim()` makes `encode` trim before it checks anything,
 * and it trims a default too.
 */
export function trimmed(root: Node): NodeData {
  const wrappers: Wrapper[] = [];
  let node = root;
  while (keepsResult(node) || node.kind === "tidy" || node.kind === "field") {
    wrappers.push(node as Wrapper);
    node = (node as Wrapper).inner;
  }
  if (!traitsOf(node).isFormat) return trim(root);
  const format: NodeData = { kind: "into", inner: makeNode(trim(makeNode({ kind: "string" }))), next: node };
  const rebuilt = wrappers.reduceRight<NodeData>((inner, wrapper) => ({ ...wrapper, inner: makeNode(inner) }), format);
  return trim(makeNode(rebuilt));
}

function trim(inner: Node): NodeData {
  return { kind: "tidy", inner, tidying: "trim" };
}
