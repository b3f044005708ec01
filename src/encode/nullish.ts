import { usesSubstitute } from "../evaluate/focus.js";
import { planner } from "../evaluate/planner.js";
import { focusOf } from "../nodes/focus.js";
import { LazyTargets } from "../nodes/lazy.js";
import { methodOf, type Node, type NodeOf } from "../nodes/node.js";
import { isNegative, type Step } from "../support/values.js";
import { Equality, isKnownEqual } from "./equality.js";
import { Flawed, isRefused, jsonOf, replaced } from "./flaws.js";
import { OMITTED, OMITTED_OR_NULL, Omitted, Verbatim, type Json } from "./json.js";
import { merge } from "./merge.js";
import { inContainers } from "./placement.js";
import { areSameReading, inputFor, proven, readBack } from "./read-back.js";
import type { PlanWriter, Write, Writing, Written } from "./writing.js";

type NullishNode = NodeOf<"optional" | "nullable" | "withDefault" | "ifAbsent">;

export function nullishWriter(node: NullishNode, plan: PlanWriter): Write {
  const inner = plan(node.inner);
  const paths = focusPaths(node);
  const isDirect = paths.every((path) => path.length === 0);
  const substitute = (leaf: Json | Omitted, value: unknown, writing: Writing): Written => {
    if (isDirect) return leaf;
    const readsRight = (json: Json | undefined) => areSameReading(readBack(node, json, writing), value, Equality.Known);
    return proven(atEachPath(paths, leaf, writing), readsRight, "its alternatives read different places; use tagged()");
  };
  const checked = (written: Written, writing: Writing) =>
    isDirect && !mayBeNullish(jsonOf(written)) ? written : unlessReplaced(node, written, writing);

  if (node.kind === "optional") {
    return (value, writing) =>
      value === undefined ? substitute(OMITTED, value, writing) : checked(inner(value, writing), writing);
  }
  if (node.kind === "nullable") {
    return (value, writing) =>
      value === null ? substitute(null, value, writing) : checked(inner(value, writing), writing);
  }
  // A function makes another default each time, so no value can be left to it.
  if ("callback" in node) return (value, writing) => checked(inner(value, writing), writing);
  const omitsEmpty = node.kind === "withDefault" && node.omitsEmpty;
  const leftOutAs = node.kind === "ifAbsent" ? OMITTED : OMITTED_OR_NULL;
  return (value, writing) => {
    if (!isKnownEqual(node.value, value)) {
      const written = inner(value, writing);
      // `int()` writes -0 as 0, which is then as empty as any other 0.
      const isEmpty = omitsEmpty && isDirect && value === 0 && node.value === 0 && jsonOf(written) === 0;
      return isEmpty && !isRefused(written) ? replaced(written, new Omitted(0, true)) : checked(written, writing);
    }
    // The default need not be of the decoder's type. It is left out if the decoder cannot write it whole.
    writing.trying++;
    const written = inner(value, writing);
    writing.trying--;
    // An `.omitEmpty()` further in has left it out, and knows what to write where that is not possible.
    if (written instanceof Omitted && written.onlyAsMember) return checked(written, writing);
    const isWhole = !(written instanceof Flawed || written instanceof Omitted);
    if (!omitsEmpty) return isWhole ? written : substitute(leftOutAs, value, writing);
    if (isDirect) return new Omitted(isWhole ? written : null, true);
    const leftOut = substitute(OMITTED_OR_NULL, value, writing);
    return isWhole && leftOut instanceof Omitted ? new Omitted(leftOut.instead, false, written) : leftOut;
  };
}

function mayBeNullish(json: Json | Omitted): boolean {
  if (typeof json !== "object") return false;
  return json === null || json instanceof Omitted || (json instanceof Verbatim && json.text.trim() === "null");
}

/** `written`, unless the node would take it for absent or `null`, and give something else than its inner decoder. */
function unlessReplaced(node: NullishNode, written: Written, writing: Writing): Written {
  const readsRight = (json: Json | undefined) =>
    !usesSubstitute(node, inputFor(node, json, writing), planner.plan, writing.run) ||
    areSameReading(readBack(node, json, writing), readBack(node.inner, json, writing), Equality.Known);
  const reason = `its JSON would be absent or null, which .${methodOf(node)}() reads as another value; remove that call`;
  return proven(written, readsRight, reason);
}

/** A recursive decoder has forks without end. */
const MAX_FORKS = 64;

/** The steps to a decoder's focus, and for a union to the focus of each alternative. */
export function focusPaths(root: Node): Step[][] {
  let forks = 0;
  const pathsOf = (node: Node | undefined): Step[][] => {
    const { steps, fork } = node ? focusOf(node) : { steps: [], fork: undefined };
    if (steps.some(isNegative)) return [[]];
    if (!fork || fork.kind === "first" || ++forks > MAX_FORKS) return [[...steps]];
    const parts = fork.kind === "lazy" ? [LazyTargets.current().ifAny(fork)] : fork.parts;
    return parts.flatMap(pathsOf).map((path) => steps.concat(path));
  };
  return pathsOf(root);
}

/** JSON that has `leaf` at each of the paths. */
export function atEachPath(paths: readonly Step[][], leaf: Json | Omitted, writing: Writing): Json | Omitted {
  const placed = paths.map((path) => inContainers(path, leaf, 0, writing));
  const merged = merge(placed, writing);
  // One path lies within another. A `null` at the start of a path counts as one at its end too.
  return merged instanceof Flawed ? leaf : merged;
}
