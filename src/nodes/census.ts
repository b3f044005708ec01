import { cached } from "../support/cache.js";
import type { Node } from "./node.js";
import { childrenOf, sharesFocus } from "./traits.js";
import { walk } from "./walk.js";

interface Census {
  readonly size: number;
  readonly mayCallBack: boolean;
  readonly hasFromStrings: boolean;
}

const censuses = new WeakMap<Node, Census>();

function censusOf(root: Node): Census {
  return cached(censuses, root, () => {
    const nodes = walk([root]);
    return {
      size: nodes.reduce((size, node) => size + (sharesFocus(node) ? 0 : childrenOf(node).length), 1),
      // The function that an `ap` calls is the result of its first part.
      mayCallBack: nodes.some(runsCallback),
      hasFromStrings: nodes.some(({ kind }) => kind === "fromStrings"),
    };
  });
}

/** Whether the node itself holds a user's function, or a schema of another library. */
export function holdsCallback(node: Node): boolean {
  return "callback" in (node.kind === "check" ? node.check : node) || "schema" in node;
}

/** Whether the node itself calls a user's function. That of `ap` is the result of another decoder. */
export function runsCallback(node: Node): boolean {
  return holdsCallback(node) || node.kind === "ap";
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
