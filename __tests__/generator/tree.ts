/** A document before it is written as text. It says which changes of spelling its decoder does not mind. */
import type { Dice } from "./dice.js";

export type Member = [key: string, value: Tree];

export type Tree = (
  | { kind: "token"; text: string } // a number, `true`, `false` or `null`
  | { kind: "string"; value: string }
  | { kind: "embedded"; document: Tree } // JSON in a string
  | { kind: "array"; items: Tree[] }
  | { kind: "object"; members: Member[]; takesOthers?: boolean; anyCase?: boolean }
) & {
  /** Values that are nearly right here, such as a number just past its bound. */
  misfits?: Tree[];
  /** Set if no key may come twice, here or further down. */
  hasUniqueKeys?: boolean;
};

export const token = (text): Tree => ({ kind: "token", text: String(text) });
export const string = (value: string): Tree => ({ kind: "string", value });
export const array = (items: Tree[]): Tree => ({ kind: "array", items });
export const NULL = token(null);

/** A member that is `undefined` is absent. */
export function object(members: [string, Tree | undefined][], takesOthers = false): Tree {
  return { kind: "object", members: members.filter((member): member is Member => !!member[1]), takesOthers };
}

export function treeOf(value): Tree {
  if (typeof value === "string") return string(value);
  if (Array.isArray(value)) return array(value.map(treeOf));
  if (typeof value !== "object" || value === null) return token(value);
  return object(Object.entries(value).map(([key, member]) => [key, treeOf(member)]));
}

/** Stands at an index that no decoder reads. */
const UNREAD = treeOf({ unread: [0] });

/** A container that has `child` at `step`. */
export function holding(step: string | number, child: Tree | undefined, dice: Dice): Tree {
  if (typeof step === "string") return object([[step, child]], true);
  const between = Array<Tree>(step < 0 ? -step - 1 : step).fill(UNREAD);
  if (!child) return array(between);
  const items = [...between, child, ...dice.list(0, 2, () => UNREAD)];
  return array(step < 0 ? items.reverse() : items);
}

/** A tree with what both have, for two decoders that read one input. Where they disagree, the first wins. */
export function merged(first: Tree | undefined, second: Tree | undefined): Tree | undefined {
  if (!first || first === UNREAD) return second ?? first;
  if (first.kind === "array" && second?.kind === "array") {
    const length = Math.max(first.items.length, second.items.length);
    return { ...first, items: Array.from({ length }, (_, at) => merged(first.items[at], second.items[at])!) };
  }
  if (first.kind !== "object" || second?.kind !== "object") return first;
  const members = new Map(first.members);
  for (const [key, value] of second.members) members.set(key, merged(members.get(key), value)!);
  return {
    kind: "object",
    members: [...members],
    takesOthers: first.takesOthers && second.takesOthers,
    hasUniqueKeys: first.hasUniqueKeys || second.hasUniqueKeys,
  };
}

export function childrenOf(tree: Tree): Tree[] {
  if (tree.kind === "object") return tree.members.map(([, value]) => value);
  return tree.kind === "array" ? tree.items : tree.kind === "embedded" ? [tree.document] : [];
}

/** The same container with other children. A child that is `undefined` is removed. */
export function withChildren(tree: Tree, children: (Tree | undefined)[]): Tree {
  if (tree.kind === "array") return { ...tree, items: children.filter((child) => !!child) };
  if (tree.kind === "embedded") return children[0] ? { ...tree, document: children[0] } : string("");
  if (tree.kind !== "object") return tree;
  return {
    ...tree,
    members: tree.members.flatMap(([key], at): Member[] => (children[at] ? [[key, children[at]]] : [])),
  };
}
