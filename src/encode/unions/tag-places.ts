/** A tag is named as the JSON spells it. The result of a case may hold it under another key. */
import { inStyle } from "../../api/key-styles.js";
import { LazyTargets } from "../../nodes/lazy.js";
import type { Node } from "../../nodes/node.js";
import { namesOf } from "../../nodes/spelling.js";
import { childrenOf, isObjectNode, SAME_INPUT } from "../../nodes/traits.js";
import { walk } from "../../nodes/walk.js";
import { isObject, type Step } from "../../support/values.js";
import { propertyOf } from "../equality.js";
import { objectUnderChecks } from "../objects.js";

export interface TagPlace {
  readonly steps: readonly Step[];
  readonly isRead: boolean;
}

/**
 * Where a case's result has the tag that stands at `steps` of its JSON, or would have it if the case read it.
 * That is certain only for objects.
 */
export function certainPlaceOf(node: Node, steps: readonly Step[]): TagPlace | undefined {
  const path = [...steps];
  for (const [depth, step] of steps.entries()) {
    const object = objectUnderChecks(node);
    if (!object || typeof step === "number") return undefined;
    const index = namesOf(object).indexOf(step);
    if (index < 0) return object.keys.includes(step) ? undefined : { steps: path, isRead: false };
    [path[depth], node] = [object.keys[index], object.parts[index]];
  }
  return { steps: path, isRead: true };
}

/** Each path at which `value` may hold that tag, if it is meant for the case `root`. */
export function possiblePlacesOf(root: Node, steps: readonly Step[], value: unknown): Step[][] {
  if (steps.length === 0) return [[]];
  const [step, ...rest] = steps;
  const under = (key: string, part: Node, left: readonly Step[]) =>
    isObject(value) ? possiblePlacesOf(part, left, propertyOf(value, key)).map((path) => [key, ...path]) : [];
  return walk([root], resultSourcesOf).flatMap((node) => {
    if (node.kind === "field") return node.step === step ? possiblePlacesOf(node.inner, rest, value) : [];
    if (node.kind === "combineRecord") return node.parts.flatMap((part, at) => under(node.keys[at], part, steps));
    if (!isObjectNode(node)) return [];
    const index = namesOf(node).findIndex((name) => name === step);
    if (index >= 0) return under(node.keys[index], node.parts[index], rest);
    // An object that does not read the tag would have it under a key that its style turns into the tag's name.
    const keys = isObject(value) ? Object.keys(value) : [];
    return keys.filter((key) => inStyle(key, node.spelling?.style) === step).map((key) => [key, ...rest]);
  });
}

/** The decoders that read the input of `node`, and whose result may be its own. */
function resultSourcesOf(node: Node): Node[] {
  if (node.kind === "lazy") return [LazyTargets.current().ifAny(node) ?? node];
  return node.kind === "combineRecord" ? [] : childrenOf(node, (portion) => portion === SAME_INPUT);
}
