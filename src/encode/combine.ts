import type { Node, NodeOf } from "../nodes/node.js";
import { cached } from "../support/cache.js";
import { isArray, isObject, type JsonObject, type Step } from "../support/values.js";
import { wrongLength } from "./arrays.js";
import { propertyOf } from "./equality.js";
import { droppedIfThere, FlawCollector, Flawed, jsonOf, replaced, wrongType } from "./flaws.js";
import { OMITTED_OR_NULL, mayJumpTheOrder, type Json, type Omitted } from "./json.js";
import { merge, readsTheSame, TWO_VALUES } from "./merge.js";
import { extraKeyFinder, layoutWriter } from "./objects.js";
import { placementOf, type Placement } from "./placement.js";
import { proven } from "./read-back.js";
import type { PlanWriter, Write, Writing, Written } from "./writing.js";

/** A longer path is merged, which bounds the stack that planning takes. */
const LONGEST_LAID_OUT = 32;

export function combineWriter(node: NodeOf<"combine" | "combineRecord">, plan: PlanWriter): Write {
  const places = node.kind === "combineRecord" && placesOf(node);
  if (!places) return mergingWriter(node, plan);
  return layoutWriter(
    places.map(({ key, steps, needed, core }) => ({ key, path: steps as string[], needed, write: plan(core) })),
  );
}

type Place = Placement & { key: string };

/** The parts in the order of the text, if each has a path of keys that no other part reads. */
export function placesOf({ keys, parts }: NodeOf<"combineRecord">): Place[] | undefined {
  const places = parts.map((part, index) => ({ ...placementOf(part), key: keys[index] }));
  const isKey = (step: Step) => typeof step === "string" && !mayJumpTheOrder(step);
  const isSimple = ({ steps }: Place) => steps.length <= LONGEST_LAID_OUT && steps.every(isKey);
  return places.length > 0 && places.every(isSimple) ? grouped(places, 0) : undefined;
}

/** Brings places that share their step at `depth` together. It gives `undefined` if one of them lies within another. */
function grouped(places: readonly Place[], depth: number): Place[] | undefined {
  const groups = new Map<Step, Place[]>();
  for (const place of places) {
    if (place.steps.length === depth) return undefined;
    cached(groups, place.steps[depth], () => []).push(place);
  }
  const lists = Array.from(groups.values(), (group) => (group.length > 1 ? grouped(group, depth + 1) : group));
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/** Writes each part on its own, and merges what they give. */
function mergingWriter(node: NodeOf<"combine" | "combineRecord">, plan: PlanWriter): Write {
  const { parts } = node;
  const writers = parts.map(plan);
  const steps: readonly Step[] = node.kind === "combine" ? parts.map((_, index) => index) : node.keys;
  const extraKeysOf = node.kind === "combineRecord" && extraKeyFinder(node.keys);
  const finish = (value: JsonObject, jsons: (Json | Omitted)[], flaws: FlawCollector | undefined, writing: Writing) => {
    for (const key of extraKeysOf && writing.listsFlaws ? extraKeysOf(value) : []) {
      const dropped = droppedIfThere(value[key]);
      if (dropped) (flaws ??= new FlawCollector(true)).collect(dropped, key);
    }
    if (!flaws) return merged(parts, jsons, writing);
    return flaws.hasRefusal ? flaws.finish() : replaced(flaws.finish(), merged(parts, jsons, writing));
  };
  return (value, writing) => {
    const misfit = misfitOf(node, value);
    if (misfit) return misfit;
    const jsons: (Json | Omitted)[] = [];
    let flaws: FlawCollector | undefined;
    for (let index = 0; index < parts.length; index++) {
      const written = writers[index](propertyOf(value as object, String(steps[index])), writing);
      if (written instanceof Flawed) {
        flaws ??= new FlawCollector(writing.listsFlaws);
        if (!flaws.collect(written, steps[index], [])) return flaws.finish();
      }
      jsons.push(jsonOf(written));
    }
    return finish(value as JsonObject, jsons, flaws, writing);
  };
}

function misfitOf({ kind, parts }: NodeOf<"combine" | "combineRecord">, value: unknown): Flawed | undefined {
  if (kind === "combineRecord") return isObject(value) ? undefined : wrongType("an object", value);
  if (!isArray(value)) return wrongType("an array", value);
  return value.length === parts.length ? undefined : wrongLength(parts.length, value);
}

function merged(parts: readonly Node[], jsons: readonly (Json | Omitted)[], writing: Writing): Written {
  if (parts.length === 0) return OMITTED_OR_NULL;
  // One part may read what another has written.
  const readsRight = (json: Json | undefined) =>
    parts.every((part, index) => readsTheSame(part, jsons[index], json, writing));
  return proven(merge(jsons, writing), readsRight, TWO_VALUES);
}
