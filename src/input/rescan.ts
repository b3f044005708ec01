import { fromStringsNode } from "../nodes/make.js";
import type { Node } from "../nodes/node.js";
import { Keep, readsItems, readsMembers } from "../scan/selection.js";
import { Span } from "./span.js";
import { readerOf } from "./text-reader.js";

/**
 * The input for a decoder that was not known during the scan, as after `.andThen`. A container's text is scanned again.
 */
export function rescan(target: Node, input: unknown): unknown {
  if (!(input instanceof Span) || typeof input.value !== "object" || input.value === null) return input;
  const reader = readerOf(input.keep & Keep.AllStrings ? fromStringsNode(target) : target);
  const { selection } = reader;
  if (readsMembers(selection) || readsItems(selection)) return reader.read(input.text, input).input;
  return new Span(input.text, input.value, input.identities, input.ordinal, selection.keep);
}

/**
 * The input for the target of a `lazy`. Usually the scan has looked into the `lazy`, and the input is right as it is.
 */
export function rescanIfDeferred(target: Node, input: unknown): unknown {
  // If the target is another `lazy`, the rescan waits until that one is followed.
  return isDeferred(input) && target.kind !== "lazy" ? rescan(target, input) : input;
}

/** Whether the scanner has kept this input's text for a `lazy` that it did not look into. */
export function isDeferred(input: unknown): boolean {
  return input instanceof Span && (input.keep & Keep.Deferred) !== 0;
}
