import type { Meta, Node, NodeOf } from "./node.js";

/** The `id` that `.meta` gave to exactly this decoder. */
export function idOf(node: Node): string | undefined {
  return node.kind === "describe" ? node.meta?.id : undefined;
}

/** What a `.describe` or `.meta` says, apart from the `id`. */
export function keywordsIn({ message, meta }: NodeOf<"describe">): Meta {
  return meta ? Object.fromEntries(Object.entries(meta).filter(([key]) => key !== "id")) : { description: message };
}

/** The same description, for a decoder that has changed and so must not keep its `id`. */
export function withoutId(node: NodeOf<"describe">): NodeOf<"describe"> {
  return node.meta ? { ...node, meta: keywordsIn(node) } : node;
}
