/** What the options of a tag do to a field's decoder. */
import { makeNode } from "../nodes/make.js";
import type { Node } from "../nodes/node.js";
import { keepsResult } from "../nodes/pass-through.js";
import { isArray } from "../support/values.js";
import { isCollection } from "./containers.js";
import type { Tag } from "./tag.js";
import { bare, withoutZero, withZero, zeroOf } from "./zero.js";

export function withOptions(type: Node, tag: Tag): Node {
  const node = tag.isQuoted ? quoted(type) : withZero(type);
  const found = (tag.omitEmpty || tag.omitZero) && node.kind !== "ifAbsent" && zeroOf(node);
  if (!found || found.value === undefined) return node;
  const present = withoutZero(node);
  const core = bare(node);
  // In Go the zero value of these two is empty, and differs from a `null` or a 0 that was read.
  if (core.kind === "raw") return makeNode({ kind: "ifAbsent", inner: present, value: "" });
  if (isJsonNumber(bare(type))) return omitting("", present);

  const empty = tag.omitEmpty && core.kind === "nullable" && isCollection(core.inner) && emptyOf(core.inner);
  if (empty) return omitting(null, omitting(empty, present));
  const isEmpty = !found.value || (isArray(found.value) && found.value.length === 0);
  return tag.omitZero || isEmpty ? omitting(found.value, present) : node;
}

function omitting(value: unknown, inner: Node): Node {
  return makeNode({ kind: "withDefault", inner, value, omitsEmpty: true });
}

function emptyOf({ kind }: Node): object {
  return kind === "array" ? [] : kind === "dict" ? {} : new Uint8Array();
}

function isJsonNumber(node: Node): boolean {
  return node.kind === "oneOf" && node.parts.at(0)?.kind === "decimal";
}

const QUOTABLE = ["string", "bool", "int", "float64", "bigint", "decimal"];

/** The option `string` counts only for a string, a number or a boolean, or a pointer to one. */
function quoted(type: Node): Node {
  let core = type;
  while (keepsResult(core)) core = core.inner;
  if (!QUOTABLE.includes(core.kind) && !isJsonNumber(core)) return withZero(type);
  const inQuotes = makeNode({ kind: "json", inner: type });
  const found = zeroOf(type);
  if (!found) return inQuotes;
  if (found.value === undefined) return makeNode({ kind: "optional", inner: inQuotes });
  const inner = found.value === null ? makeNode({ kind: "nullable", inner: inQuotes }) : inQuotes;
  return makeNode({ kind: "withDefault", inner, value: found.value });
}
