import { expand } from "./lazy.js";
import type { Node } from "./node.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";

/** The decoders that a node runs on its own input, and not on a part of it. */
export function onSameInput(node: Node): readonly Node[] {
  switch (node.kind) {
    case "lazy":
      return [expand(node)];
    case "into":
      return givesItsInput(node.inner) ? [node.inner, node.next] : [node.inner];
    case "optional":
    case "nullable":
    case "withDefault":
    case "compiled":
    case "map":
    case "tryMap":
    case "refine":
    case "andThen":
      return [node.inner];
    case "combine":
    case "combineRecord":
    case "mapN":
    case "ap":
    case "oneOf":
    case "tagged":
      return node.parts;
    default:
      return [];
  }
}

/** Whether a decoder's result is its input, so that an `.into` after it sees the same. */
export function givesItsInput(node: Node): boolean {
  while (node.kind === "refine" || (node.kind === "into" && givesItsInput(node.next))) node = node.inner;
  return ["string", "bool", "int", "float64", "literal", "value"].includes(node.kind);
}

/** Tells whether a decoder can recur for ever without taking a step into its input. */
export class LoopFinder {
  private readonly verdicts = new Map<Node, boolean>();

  loops(node: Node, depth = 0): boolean {
    let verdict = this.verdicts.get(node);
    if (verdict === undefined) {
      // Whatever comes back to this node before it is judged has found a loop.
      this.verdicts.set(node, true);
      verdict = depth > MAX_DECODER_HEIGHT || onSameInput(node).some((next) => this.loops(next, depth + 1));
      this.verdicts.set(node, verdict);
    }
    return verdict;
  }
}
