import { unnest } from "../../nodes/make.js";
import type { Node, NodeOf } from "../../nodes/node.js";
import { isJsonNumber } from "../../support/exact-numbers.js";
import { isArray, isNegative, type Step } from "../../support/values.js";
import { Choice } from "./choice.js";
import { isKnownEqual, propertyOf } from "../equality.js";
import { Flaw, Flawed, isRefused, jsonOf, refuse, replaced } from "../flaws.js";
import {
  OMITTED,
  isJsonMembers,
  keysInOrder,
  mayJumpTheOrder,
  Omitted,
  orStandIn,
  Verbatim,
  type Json,
} from "../json.js";
import { merge, readsTheSame } from "../merge.js";
import { focusPaths } from "../nullish.js";
import { inContainers } from "../placement.js";
import { proven, readBack } from "../read-back.js";
import { certainPlaceOf, possiblePlacesOf, type TagPlace } from "./tag-places.js";
import type { PlanWriter, Write, Writing, Written } from "../writing.js";

interface Case {
  /** The case for other tags has none. */
  readonly key: string | undefined;
  readonly node: Node;
  readonly write: Write;
  readonly place: TagPlace | undefined;
  /** Whether its result comes from further down, as that of `Field("data", d)` does, and so is not the tagged object. */
  readonly readsFurtherDown: boolean;
}

const OTHER_CASE = "the value's tag is not that of a case which fits it; change the tag, or add a case for it";
const NO_TAG = "the decoder for other tags does not say which tag to write; let it read the tag";
const TAG_DISTURBS = "the case would read its tag as a part of the value; add the tag to the case's shape";

export function taggedWriter(node: NodeOf<"tagged" | "taggedOr">, plan: PlanWriter): Write {
  const { steps } = unnest(node.tag);
  if (steps.some(isNegative))
    return () => refuse(Flaw.Unwritable, "the tag has a negative index; count from the start");
  const nodes = node.kind === "taggedOr" ? [...node.parts, node.rest] : node.parts;
  const cases = nodes.map((part, index): Case => ({
    key: node.keys.at(index),
    node: part,
    write: plan(part),
    place: certainPlaceOf(part, steps),
    readsFurtherDown: focusPaths(part).every((path) => path.length > 0),
  }));
  const byTag = new Map(node.keys.map((key, index) => [key, cases[index]]));
  const tagPath = cases.find(({ place }) => place?.isRead)?.place?.steps ?? steps;
  // An object can give only its own tag. Any other decoder might put something else under that key.
  const unpredictable = cases.filter(({ place }) => !isKnownEqual(place?.steps, tagPath));

  const holdsTagOf = ({ key, node: part }: Case, value: unknown) =>
    key !== undefined && possiblePlacesOf(part, steps, value).some((path) => tagAt(value, path) === key);
  const placesIn = (value: unknown) => [tagPath, ...nodes.flatMap((part) => possiblePlacesOf(part, steps, value))];

  /** Whether a case has lost the tag of another one, and the value does not hold the case's own tag. */
  const dropsOtherTag = (each: Case, value: unknown, written: Written, writing: Writing) => {
    if (!(written instanceof Flawed && written.all & Flaw.Dropped) || holdsTagOf(each, value)) return false;
    // A `.map` may put a member back that was not written.
    const comesBack = (path: readonly Step[], held: string) =>
      !isRefused(written) && tagAt(readBack(each.node, orStandIn(written.json), writing), path) === held;
    const ownPlaces = possiblePlacesOf(each.node, steps, value);
    return placesIn(value).some((path) => {
      const held = tagAt(value, path);
      if (held === undefined || held === each.key || !drops(written, path)) return false;
      const isData = each.readsFurtherDown && !byTag.has(held) && !ownPlaces.some((own) => isKnownEqual(own, path));
      return !isData && !comesBack(path, held);
    });
  };

  /** The tag for a case that has written none. If it reads the tag, then `.omitEmpty()` has left the value's own out. */
  const tagToAdd = ({ key, place }: Case, value: unknown): Json | undefined => {
    const held = place?.isRead ? scalarAt(value, place.steps) : undefined;
    const fits = held !== undefined && (key === undefined ? !byTag.has(String(held)) : String(held) === key);
    return fits ? held : key === undefined ? undefined : tagFor(key);
  };

  const withTag = (each: Case, value: unknown, written: Written, writing: Writing) => {
    const { key, node: part } = each;
    if (dropsOtherTag(each, value, written, writing)) return otherCase(steps);
    if (isRefused(written)) return written;
    const json = jsonOf(written);
    const own = tagAt(json, steps);
    const added = own === undefined ? tagToAdd(each, value) : OMITTED;
    if (added === undefined) return replaced(written, refuse(Flaw.Unwritable, NO_TAG).under(steps));
    if (own !== undefined && (key === undefined ? byTag.has(own) : own !== key)) return otherCase(steps);
    const tagged = tagFirst(steps, added, json, writing);
    const readsRight = (both: Json | undefined) =>
      readsTheSame(part, json, both, writing) && tagAt(both, steps) === tagAt(added, []);
    return replaced(written, own === undefined ? proven(tagged, readsRight, TAG_DISTURBS) : tagged);
  };

  /** Why no case fits, if the value holds a tag: the refusal of that tag's case, or else that there is no such case. */
  const misfitOf = (value: unknown, results: ReadonlyMap<Case, Written>) => {
    for (const [each, written] of results) if (isRefused(written) && holdsTagOf(each, value)) return written;
    const isUnlisted = node.kind === "tagged" && placesIn(value).some((path) => tagAt(value, path) !== undefined);
    return isUnlisted ? otherCase(steps) : undefined;
  };

  return (value, writing) => {
    const held = tagAt(value, tagPath);
    const named = held === undefined ? undefined : byTag.get(held);
    if (named && unpredictable.length === 0) return withTag(named, value, named.write(value, writing), writing);
    const choice = new Choice(writing);
    const results = new Map<Case, Written>();
    if (!named || !choice.accepts(withTag(named, value, named.write(value, writing), writing))) {
      for (const each of named ? unpredictable : cases) {
        if (each === named) continue;
        const own = each.write(value, writing);
        const written = withTag(each, value, own, writing);
        if (isRefused(written) && !isRefused(own)) choice.addMisread(written, each.node);
        else if (choice.accepts(written)) break;
        results.set(each, written);
      }
    }
    const chosen = choice.finish();
    return !named && isRefused(chosen) && chosen.all & Flaw.Misfit ? (misfitOf(value, results) ?? chosen) : chosen;
  };
}

function otherCase(steps: readonly Step[]): Flawed {
  return refuse(Flaw.OtherKind, OTHER_CASE).under(steps);
}

/** The tag in a value or in its JSON, as the name of a case. */
function tagAt(holder: unknown, steps: readonly Step[]): string | undefined {
  return scalarAt(holder, steps)?.toString();
}

function scalarAt(holder: unknown, steps: readonly Step[]): string | number | boolean | undefined {
  for (let index = 0; ; index++) {
    if (holder instanceof Verbatim) holder = JSON.parse(holder.text);
    if (index === steps.length) break;
    if (typeof holder !== "object" || holder === null || holder instanceof Omitted) return undefined;
    if (isArray(holder) !== (typeof steps[index] === "number")) return undefined;
    holder = propertyOf(holder, String(steps[index]));
  }
  const isTag = typeof holder === "string" || typeof holder === "boolean" || Number.isFinite(holder);
  return isTag ? (holder as string | number | boolean) : undefined;
}

/** Whether the member at `steps` of the value was dropped. */
function drops(written: Written, steps: readonly Step[]): boolean {
  let member = written instanceof Flawed ? written : undefined;
  return steps.some((step) => ((member = member?.members?.get(step))?.own ?? Flaw.None) & Flaw.Dropped);
}

/** The cases `1` and `true` are written as a number and a boolean. A case that reads its tag can choose otherwise. */
function tagFor(key: string): Json {
  if (key === "true" || key === "false") return key === "true";
  return isJsonNumber(key) && String(Number(key)) === key ? Number(key) : key;
}

/** A case's JSON with the tag as its first member. `tag` is omitted if the case has written one itself. */
function tagFirst(steps: readonly Step[], tag: Json | Omitted, json: Json | Omitted, writing: Writing): Written {
  const [step] = steps;
  if (steps.length === 1 && typeof step === "string" && isJsonMembers(json)) {
    const keys = keysInOrder(json);
    if (tag instanceof Omitted && keys[0] === step) return json;
    if (!(tag instanceof Omitted) && !keys.includes(step) && !keys.some(mayJumpTheOrder))
      return { [step]: tag, ...json };
  }
  return merge([inContainers(steps, tag, steps.length, writing), json], writing);
}
