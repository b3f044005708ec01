/**
 * Where the schema of what `encode` writes is narrower than that of the input. The decoder accepts all that `encode`
 * writes, so the input's schema stands in wherever more cannot be said.
 */
import { focusIsInput, focusOf } from "../nodes/focus.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { hasOtherSpellings, namesOf } from "../nodes/spelling.js";
import { childrenOf, isObjectNode, Nullish, SAME_INPUT, traitsOf } from "../nodes/traits.js";
import { reaches } from "../nodes/walk.js";
import type { Step } from "../support/values.js";
import type { Definitions, Fate } from "./definitions.js";
import { nullishSchema } from "./nullish.js";
import { ABSENT, ANYTHING, isValue, NOTHING, NULL, type Branch, type Schema } from "./schema.js";
import { anyOf } from "./union.js";

export type Substituting = NodeOf<"optional" | "nullable" | "withDefault" | "ifAbsent">;

function fateOf(node: Node, value: unknown, { purpose }: Definitions): Fate {
  return purpose.fateOf?.(node, value) ?? "left out";
}

/** What is written for `.optional()`, `.nullable()` or a default. `inner` is what the decoder before it writes. */
export function encodedSubstitute(
  node: Substituting,
  inner: Schema,
  isMember: boolean,
  definitions: Definitions,
): Schema {
  const { replaces } = traitsOf(node);
  const orNullish = () => anyOf([nullishSchema(node, replaces, definitions, { isWritten: true }), inner]);
  if (node.kind === "optional" || node.kind === "nullable") return orNullish();
  const fate = "callback" in node ? "refused" : fateOf(node, node.value, definitions);
  if (fate === "written" || fate === "refused") {
    // `inner` must not write what this method would read as its default.
    const isKept = (branch: Branch) => isValue(branch) || (branch.type === "null" && replaces === Nullish.Absent);
    return focusIsInput(node) ? inner.filter(isKept) : inner;
  }
  if (fate === "null" && focusIsInput(node)) return anyOf([inner, NULL]);
  const hasOwnStandIn =
    node.kind === "withDefault" && node.omitsEmpty && fateOf(node.inner, node.value, definitions) === "written";
  const needsNoNull = focusIsInput(node) && (isMember || hasOwnStandIn);
  return needsNoNull ? anyOf([ABSENT, inner]) : orNullish();
}

/** What a union writes for the value of its `.orElse(value)`. That is nothing more if another alternative writes it. */
export function encodedFallback(union: NodeOf<"oneOf">, value: unknown, definitions: Definitions): Schema {
  if (fateOf(union, value, definitions) === "written" && focusIsInput(union.parts[0])) return NOTHING;
  return focusIsInput(union.parts[0]) ? [...ABSENT, ...NULL] : ANYTHING;
}

/**
 * Whether two parts may use the same place, as `Field("a", …)` and `Field("a", Field("b", …))` do. A member that one of
 * them leaves out may then be written by the other.
 */
export function mayOverlap(parts: readonly Node[]): boolean {
  const taken = new Map<string, Node>();
  const passed = new Map<string, Node | undefined>();
  for (const part of parts.filter((each) => each.kind !== "succeed")) {
    for (const path of pathsReadBy(part)) {
      const starts = path.map((_, length) => JSON.stringify(path.slice(0, length)));
      const whole = JSON.stringify(path);
      const isOthers = (owners: Map<string, unknown>, key: string) => owners.has(key) && owners.get(key) !== part;
      if (isOthers(passed, whole) || [...starts, whole].some((key) => isOthers(taken, key))) return true;
      taken.set(whole, part);
      for (const key of starts) passed.set(key, isOthers(passed, key) ? undefined : part);
    }
  }
  return false;
}

function pathsReadBy(part: Node): (readonly Step[])[] {
  const { steps, last } = focusOf(part);
  // An omitted item may be written as `null`, for the sake of a later one.
  const index = steps.findIndex((step) => typeof step === "number");
  if (index >= 0) return [steps.slice(0, index)];
  return last.kind === "object" ? namesOf(last).map((name) => [...steps, name]) : [steps];
}

/** Whether a decoder also reads spellings that its input's schema does not list. */
export function readsMoreThanItsSchema(root: Node, { targets }: Definitions): boolean {
  return reaches(
    root,
    (node) => node.kind === "fromStrings" || node.kind === "tidy" || (isObjectNode(node) && hasOtherSpellings(node)),
    (node) => (node.kind === "lazy" ? [targets.known(node) ?? node] : childrenOf(node)),
  );
}

/**
 * Whether a case has a fallback on the way to its tag, as in `object({ type: int().orElse(0) })`. It may then write
 * nothing there, and still accept the tag that `tagged` puts in that place.
 */
export function mayIgnoreTag(root: Node, steps: readonly Step[], definitions: Definitions): boolean {
  const isOnTheWay = (portion: unknown) => portion === SAME_INPUT || steps.includes(portion as Step);
  const next = (node: Node) => {
    if (node.kind === "lazy") return [definitions.targetOf(node) ?? node];
    return childrenOf(node, isOnTheWay);
  };
  return reaches(root, (node) => node.kind === "fallback", next);
}
