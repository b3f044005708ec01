import type { LazyTargets } from "../../nodes/lazy.js";
import type { Node } from "../../nodes/node.js";
import { childrenOf, gives, Gives, Members, StringAs, traitsOf } from "../../nodes/traits.js";
import { walk } from "../../nodes/walk.js";
import { MAX_DECODER_HEIGHT } from "../../support/limits.js";
import type { Step } from "../../support/values.js";
import { Flaw, type Flawed } from "../flaws.js";

/** Whether `lossy` has dropped a member, at any depth, for which one of `decoders` has a key of its own. */
export function dropsNamedKey(lossy: Flawed, decoders: readonly Node[], targets: LazyTargets): boolean {
  for (const [step, member] of lossy.members ?? []) {
    if (!(member.all & Flaw.Dropped)) continue;
    const { named, unnamed } = decodersOfMember(decoders, step, targets);
    if (member.own & Flaw.Dropped ? named.length > 0 : dropsNamedKey(member, [...named, ...unnamed], targets))
      return true;
  }
  return false;
}

/** The decoders that give the member at `step` of a result: by its key or index, or as they give any other member. */
function decodersOfMember(decoders: readonly Node[], step: Step, targets: LazyTargets) {
  const named: Node[] = [];
  const unnamed: Node[] = [];
  let lazies = 0;
  walk(decoders, (node) => {
    const { members, stringAs } = traitsOf(node);
    if (gives(node, Gives.Record)) {
      const index = node.keys.indexOf(step as string);
      if (index >= 0) named.push(node.parts[index]);
      else if ("rest" in node) unnamed.push(node.rest);
    } else if (gives(node, Gives.Tuple)) {
      named.push(...node.parts.filter((_, index) => index === step));
    } else if (members === Members.All || stringAs === StringAs.ListOfOne) {
      unnamed.push(...childrenOf(node));
    } else if (node.kind !== "lazy") {
      return childrenOf(node);
    } else if (++lazies <= MAX_DECODER_HEIGHT) {
      return [targets.ifAny(node) ?? node];
    }
    return [];
  });
  return { named, unnamed };
}
