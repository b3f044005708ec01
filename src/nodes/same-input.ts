import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import type { LazyTargets } from "./lazy.js";
import type { Node } from "./node.js";
import { childrenOf, gives, Gives, SAME_INPUT } from "./traits.js";
import { reaches } from "./walk.js";

/** The decoders that a node runs on its own input, and not on a part of it. */
export function onSameInput(node: Node, targets: LazyTargets): readonly Node[] {
  if (node.kind === "lazy") return [targets.of(node)];
  if (node.kind === "into" && givesItsInput(node.inner)) return childrenOf(node);
  return childrenOf(node, (portion) => portion === SAME_INPUT);
}

/** Whether a decoder always gives its input unchanged, as `string().min(1)` does. */
export function givesItsInput(root: Node): boolean {
  return !reaches(root, (node) => !gives(node, Gives.Input) && !gives(node, Gives.LastResult));
}

/** Tells whether a decoder can recur for ever without taking a step into its input. */
export class LoopFinder {
  private readonly answers = new Map<Node, boolean>();

  constructor(private readonly targets: LazyTargets) {}

  loops(node: Node, depth = 0): boolean {
    let answer = this.answers.get(node);
    if (answer === undefined) {
      // If the search comes back to this node before it has an answer, it has found a loop.
      this.answers.set(node, true);
      answer =
        depth > MAX_DECODER_HEIGHT || onSameInput(node, this.targets).some((next) => this.loops(next, depth + 1));
      this.answers.set(node, answer);
    }
    return answer;
  }
}
