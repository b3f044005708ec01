import type { Dice } from "./dice.js";
import { childrenOf, NULL, treeOf, withChildren, type Tree } from "./tree.js";

const STRANGERS = [1.5, 7, "", "text", true, [], [null], {}, { a: {} }].map(treeOf);

const sizeOf = (tree: Tree): number => childrenOf(tree).reduce((sum, child) => sum + sizeOf(child), 1);

/** The tree with one place changed or removed. Each place is as likely as any other, however deep it is. */
export function spoil(root: Tree, dice: Dice): Tree {
  let placesBefore = dice.between(0, sizeOf(root) - 1);
  const visit = (tree: Tree): Tree | undefined =>
    placesBefore-- === 0 ? changed(tree, dice) : withChildren(tree, childrenOf(tree).map(visit));
  return visit(root) ?? NULL;
}

function changed(tree: Tree, dice: Dice): Tree | undefined {
  if (tree.misfits?.length && dice.oneIn(2)) return dice.pick(tree.misfits);
  const stranger = dice.pick(STRANGERS);
  return dice.run<Tree | undefined>(
    () => undefined,
    () => NULL,
    () => stranger,
    tree.kind === "array" && (() => ({ ...tree, items: [...tree.items, stranger] })),
    tree.kind === "object" && (() => ({ ...tree, members: [...tree.members, ["unexpected", stranger]] })),
    tree.kind === "object" && (() => ({ ...tree, members: [...tree.members, ...tree.members.slice(-1)] })),
  );
}
