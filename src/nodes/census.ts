import { cached } from "../support/cache.js";
import type { Node } from "./node.js";
import { traitsOf, visitChildren } from "./traits.js";

interface Census {
  readonly size: number;
  readonly mayCallBack: boolean;
  readonly hasFromStrings: boolean;
}

const censuses = new WeakMap<Node, Census>();

function censusOf(root: Node): Census {
  return cached(censuses, root, () => {
    const nodes = new Set([root]);
    let [size, mayCallBack] = [1, false];
    for (const node of nodes) {
      mayCallBack ||=
        "callback" in (node.kind === "check" ? node.check : node) || node.kind === "fromSchema" || node.kind === "ap";
      visitChildren(node, (child) => {
        nodes.add(child);
        if (!traitsOf(node).sharesFocus) size++;
      });
    }
    return { size, mayCallBack, hasFromStrings: [...nodes].some(({ kind }) => kind === "fromStrings") };
  });
}

/** About how many values a decoder names. Methods such as `.min` add none, and a `lazy` is not followed. */
export function partCountOf(node: Node): number {
  return censusOf(node).size;
}

/** Whether a decoder runs no function of a user, so that running it twice does no harm. */
export function isPure(node: Node): boolean {
  return !censusOf(node).mayCallBack;
}

/** Whether a `fromStrings` is among a decoder's parts. A `lazy` is not followed. */
export function hasFromStrings(node: Node): boolean {
  return censusOf(node).hasFromStrings;
}
