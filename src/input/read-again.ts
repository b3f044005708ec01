import type { Node } from "../nodes/node.js";
import { Keep, readsItems, readsMembers } from "../scan/selection.js";
import { Span } from "./span.js";
import { readerOf } from "./text-reader.js";

/** The input for a decoder that the scanner did not know of: a container's text is scanned for what it reads. */
export function readAgain(target: Node, input: unknown): unknown {
  if (!(input instanceof Span) || typeof input.value !== "object" || input.value === null) return input;
  const reader = readerOf(target);
  const { selection } = reader;
  if (readsMembers(selection) || readsItems(selection)) return reader.read(input.text, input);
  return new Span(input.text, input.value, input.identities, input.ordinal, selection.keep);
}

/** The input for the target of a `lazy`, which the scanner has known as a rule. */
export function readIfDeferred(target: Node, input: unknown): unknown {
  // Another `lazy` reads nothing itself, and will ask in its turn.
  return isDeferred(input) && target.kind !== "lazy" ? readAgain(target, input) : input;
}

/** Whether the scanner has kept this input's text for a `lazy` that it did not look into. */
export function isDeferred(input: unknown): boolean {
  return input instanceof Span && (input.keep & Keep.Deferred) !== 0;
}
