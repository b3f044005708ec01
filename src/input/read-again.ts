import type { Node } from "../nodes/node.js";
import { readsItems, readsMembers } from "../scan/selection.js";
import { Span } from "./span.js";
import { readerOf } from "./text-reader.js";

/** The input for a decoder that the scanner did not know of: a container's text is scanned for what it reads. */
export function readAgain(target: Node, input: unknown): unknown {
  if (!(input instanceof Span) || typeof input.value !== "object" || input.value === null) return input;
  const reader = readerOf(target);
  return readsMembers(reader.selection) || readsItems(reader.selection) ? reader.read(input.text, input) : input;
}

/** Whether the scanner may not have known of a `lazy` that gets this input. */
export function isIncomplete(input: unknown): boolean {
  return input instanceof Span && input.incomplete;
}
