import type { Node } from "../nodes/node.js";
import { Keep, type Selection } from "../scan/selection.js";
import { selectionOf } from "../select/selection-builder.js";
import { cached } from "../support/cache.js";
import { getOwn, isArray, setOwn } from "../support/values.js";
import { Equality, isKnownEqual } from "./equality.js";
import { Flaw, Flawed, refuse } from "./flaws.js";
import { OMITTED, checkNesting, isJsonContainer, keysInOrder, Omitted, orStandIn, Verbatim } from "./json.js";
import type { Json, JsonItems, JsonMembers } from "./json.js";
import { areSameReading, readBack } from "./read-back.js";
import type { Writing } from "./writing.js";

export const TWO_VALUES = "the decoder has two different values to write here; make the members that read it agree";

/**
 * One JSON value that holds what each of `parts` holds. It is omitted if they all are.
 * The caller must then ask `readsTheSame` for each part.
 */
export function merge(parts: readonly (Json | Omitted)[], writing: Writing, depth = 0): Json | Omitted | Flawed {
  if (parts.length === 1) return parts[0];
  checkNesting(depth);
  const present = parts.filter((part): part is Json => !(part instanceof Omitted));
  const all = parts.map(orStandIn).filter((part) => part !== undefined);
  const leader = present.length > 0 ? present.reduce(moreExact) : (all.find(isJsonContainer) ?? all.at(0));
  const fits = (part: Json) =>
    isJsonContainer(leader) ? isJsonContainer(part) && isArray(part) === isArray(leader) : part === leader;
  if (!(leader instanceof Verbatim) && !present.every(fits)) return refuse(Flaw.Unwritable, TWO_VALUES);

  const merged = isJsonContainer(leader)
    ? mergeChildren(all.filter(fits) as (JsonMembers | JsonItems)[], writing, depth)
    : leader;
  return present.length > 0 || merged instanceof Flawed ? (merged as Json | Flawed) : new Omitted(merged);
}

/** Text wins: `19.90` from `decimal()` over `19.9` from `float64()`, and a container from `raw()` over its members. */
function moreExact(a: Json, b: Json): Json {
  return b instanceof Verbatim && (!(a instanceof Verbatim) || b.text.length > a.text.length) ? b : a;
}

function mergeChildren(containers: (JsonMembers | JsonItems)[], writing: Writing, depth: number): Json | Flawed {
  const childrenByKey = new Map<string, (Json | Omitted)[]>();
  for (const container of containers as JsonMembers[]) {
    for (const key of keysInOrder(container)) {
      const child = container[key];
      cached(childrenByKey, key, () => []).push(child === undefined ? OMITTED : child);
    }
  }
  const isList = isArray(containers[0]);
  const merged = (isList ? [] : {}) as JsonMembers;
  for (const [key, children] of childrenByKey) {
    const child = merge(children, writing, depth + 1);
    if (child instanceof Flawed) return child.under([isList ? Number(key) : key]);
    const isNothing = !isList && child instanceof Omitted && child.instead === undefined;
    setOwn(merged, key, isNothing ? undefined : child);
  }
  if (!isList) writing.keepOrder(merged, Array.from(childrenByKey.keys()));
  return merged;
}

/** Whether `node` reads from `merged` what it reads from its `own` JSON. */
export function readsTheSame(node: Node, own: Json | Omitted, merged: Json | undefined, writing: Writing): boolean {
  const before = own instanceof Omitted ? undefined : own;
  return (
    lookAlike(selectionOf(node), before, merged) ||
    areSameReading(readBack(node, merged, writing), readBack(node, before, writing), Equality.Known)
  );
}

type Part = Json | Omitted | undefined;

/** Whether `a` and `b` differ only in what the selection does not read. That saves decoding them. */
function lookAlike({ keep, keys, indexes, otherKeys, otherItems }: Selection, a: Part, b: Part): boolean {
  // Whether an omitted item is written depends on the items after it.
  if (a instanceof Omitted) return false;
  if (a === b) return true;
  const readsAll = keep & (Keep.AnyContainerText | Keep.Length) || otherKeys || otherItems || keys?.anyCase;
  if (readsAll || !isJsonContainer(a) || !isJsonContainer(b) || isArray(a) !== isArray(b)) {
    return isKnownEqual(a, b);
  }
  if (isArray(a)) {
    return Array.from(indexes ?? []).every(([at, child]) => lookAlike(child.selection, a[at], (b as JsonItems)[at]));
  }
  for (const { key, value } of keys?.byKey.values() ?? []) {
    if (!lookAlike(value.selection, getOwn(a, key) as Part, getOwn(b as JsonMembers, key) as Part)) return false;
  }
  return true;
}
