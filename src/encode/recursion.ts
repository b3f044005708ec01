import { tooDeepOrCyclic } from "../errors/halt.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { cached } from "../support/cache.js";
import type { PlanWriter, Write, Writing, Written } from "./writing.js";

export function lazyWriter(node: NodeOf<"lazy">, plan: PlanWriter): Write {
  return (value, writing) => {
    const { run } = writing;
    const target = run.targets.of(node);
    const seen = seenBy(target, value, writing);
    if (seen?.has(value)) {
      const known = seen.get(value);
      if (known === undefined) throw tooDeepOrCyclic();
      return known;
    }
    seen?.set(value, undefined);
    run.enterLevels(target.recursionHeight, target.height);
    const written = plan(target)(value, writing);
    run.leaveLevels(target.recursionHeight);
    // Two alternatives often write the same child, which would double the work at each level of a tree.
    if (writing.trying > 0) seen?.set(value, written);
    else seen?.delete(value);
    return written;
  };
}

function seenBy(target: Node, value: unknown, writing: Writing): Map<unknown, Written | undefined> | undefined {
  if (typeof value !== "object" || value === null || writing.passed?.value === value) return undefined;
  writing.recursions ??= new Map();
  return cached(writing.recursions, target, () => new Map<unknown, Written | undefined>());
}
