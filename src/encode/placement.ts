/**
 * `Field("a", int()).optional()` and `Field("a", int().optional())` write nearly the same. So the steps of a decoder are
 * taken out from under its methods, and no method's writer has to know about them.
 */
import { isNullish } from "../nodes/focus.js";
import { makeNode, unnest } from "../nodes/make.js";
import type { Node, Wrapper } from "../nodes/node.js";
import { sharesFocus, traitsOf } from "../nodes/traits.js";
import { isNegative, type Step } from "../support/values.js";
import { isRefused, jsonOf, replaced } from "./flaws.js";
import { Omitted, type Json, type JsonItems, type JsonMembers } from "./json.js";
import type { Write, Writing } from "./writing.js";

export interface Placement {
  readonly steps: readonly Step[];
  /** The decoder without its steps. */
  readonly core: Node;
  /**
   * How many of the containers on the way must be written, even if `core` writes nothing. It is 0 for the first decoder
   * above, which also reads an absent value, and 1 for the second, which needs `{}`.
   */
  readonly needed: number;
}

export function placementOf(root: Node): Placement {
  const steps: Step[] = [];
  const wrappers: Wrapper[] = [];
  let core = root;
  let wrappersAbove = 0;
  let needed = Infinity;
  for (let node = root; node.kind === "field" || sharesFocus(node); node = node.inner) {
    if (node.kind === "field") {
      if (isNegative(node.step)) return leadingPlacement(root);
      steps.push(node.step);
      [core, wrappersAbove] = [node.inner, wrappers.length];
    } else {
      wrappers.push(node);
      if (isNullish(undefined, traitsOf(node).replaces)) needed = Math.min(needed, steps.length);
    }
  }
  for (const wrapper of wrappers.slice(0, wrappersAbove).reverse()) core = makeNode({ ...wrapper, inner: core });
  return { steps, core, needed: Math.min(needed, steps.length) };
}

/** A negative index cannot be written. The methods above it keep it, since they may do without writing it. */
function leadingPlacement(root: Node): Placement {
  const { steps, leaf } = unnest(root);
  return steps.some(isNegative) ? { steps: [], core: root, needed: 0 } : { steps, core: leaf, needed: steps.length };
}

export function placedWriter({ steps, needed }: Placement, writeCore: Write): Write {
  return (value, writing) => {
    const written = writeCore(value, writing);
    if (isRefused(written)) return written.under(steps);
    return replaced(written, inContainers(steps, jsonOf(written), needed, writing));
  };
}

/** `json` inside the containers that `steps` lead through. If it is omitted, so are all but the first `needed`. */
export function inContainers(
  steps: readonly Step[],
  json: Json | Omitted,
  needed: number,
  writing: Writing,
): Json | Omitted {
  // An omitted item may need its stand-in after all, if a merge puts another behind it. So the `Omitted`s stay.
  const hasIndex = steps.some((step) => typeof step === "number");
  if (hasIndex) writing.isPlain = false;
  return steps.reduceRight<Json | Omitted>((inner, step, depth) => {
    const child = inner instanceof Omitted && !hasIndex ? undefined : inner;
    const container: JsonMembers | JsonItems =
      typeof step === "string" ? { [step]: child } : Object.assign<JsonItems, object>([], { [step]: child });
    return json instanceof Omitted && depth >= needed ? new Omitted(container) : container;
  }, json);
}
