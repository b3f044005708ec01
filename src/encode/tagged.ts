import { unnest } from "../nodes/make.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { namesOf } from "../nodes/spelling.js";
import { isJsonNumber } from "../support/exact-numbers.js";
import { isArray, isNegative, type Step } from "../support/values.js";
import { Choice } from "./choice.js";
import { isKnownEqual, propertyOf } from "./equality.js";
import { Flaw, Flawed, isRefused, jsonOf, refuse, replaced } from "./flaws.js";
import { OMITTED, isJsonMembers, keysInOrder, mayJumpTheOrder, Omitted, Verbatim, type Json } from "./json.js";
import { merge, readsTheSame } from "./merge.js";
import { objectUnderChecks } from "./objects.js";
import { inContainers } from "./placement.js";
import { proven } from "./read-back.js";
import type { PlanWriter, Write, Writing, Written } from "./writing.js";

interface Case {
  /** The case for other tags has none. */
  readonly key: string | undefined;
  readonly node: Node;
  readonly write: Write;
}

const OTHER_CASE = "the value's tag is not that of a case which fits it; change the tag, or add a case for it";
const NO_TAG = "the decoder for other tags does not say which tag to write; let it read the tag";
const TAG_DISTURBS = "the case would read its tag as a part of the value; add the tag to the case's shape";

export function taggedWriter(node: NodeOf<"tagged" | "taggedOr">, plan: PlanWriter): Write {
  const { steps } = unnest(node.tag);
  if (steps.some(isNegative))
    return () => refuse(Flaw.Unwritable, "the tag has a negative index; count from the start");
  const nodes = node.kind === "taggedOr" ? [...node.parts, node.rest] : node.parts;
  const cases = nodes.map((part, index): Case => ({ key: node.keys.at(index), node: part, write: plan(part) }));
  const byTag = new Map(node.keys.map((key, index) => [key, cases[index]]));
  const paths = nodes.map((part) => pathInValue(part, steps));
  const tagPath = paths.find((path) => path?.isRead)?.steps ?? steps;
  // An object can give only its own tag. Any other decoder might put something else under that key.
  const unpredictable = cases.filter((_, index) => !isKnownEqual(paths[index]?.steps, tagPath));

  const withTag = ({ key, node: part }: Case, held: string | undefined, written: Written, writing: Writing) => {
    if (held !== undefined && held !== key && drops(written, tagPath)) return otherCase(steps);
    if (isRefused(written)) return written;
    const json = jsonOf(written);
    const own = tagAt(json, steps);
    if (own === undefined && key === undefined) return replaced(written, refuse(Flaw.Unwritable, NO_TAG).under(steps));
    if (own !== undefined && (key === undefined ? byTag.has(own) : own !== key)) return otherCase(steps);
    const tagged = tagFirst(steps, own === undefined ? tagFor(key as string) : OMITTED, json, writing);
    const readsRight = (both: Json | undefined) =>
      readsTheSame(part, json, both, writing) && tagAt(both, steps) === key;
    return replaced(written, own === undefined ? proven(tagged, readsRight, TAG_DISTURBS) : tagged);
  };

  return (value, writing) => {
    const held = tagAt(value, tagPath);
    const named = held === undefined ? undefined : byTag.get(held);
    if (named && unpredictable.length === 0) return withTag(named, held, named.write(value, writing), writing);
    const choice = new Choice(writing);
    if (!named || !choice.accepts(withTag(named, held, named.write(value, writing), writing))) {
      for (const each of named ? unpredictable : cases) {
        if (each !== named && choice.accepts(withTag(each, held, each.write(value, writing), writing))) break;
      }
    }
    const chosen = choice.finish();
    const isUnlisted = held !== undefined && !named && node.kind === "tagged";
    return isUnlisted && isRefused(chosen) && chosen.all & Flaw.Misfit ? otherCase(steps) : chosen;
  };
}

function otherCase(steps: readonly Step[]): Flawed {
  return refuse(Flaw.OtherKind, OTHER_CASE).under(steps);
}

/**
 * Where a case's result has the tag that stands at `steps` of its JSON, or would have it if the case read it.
 * That is known only for objects.
 */
function pathInValue(node: Node, steps: readonly Step[]): { steps: Step[]; isRead: boolean } | undefined {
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

/** The tag in a value or in its JSON, as the name of a case. */
function tagAt(holder: unknown, steps: readonly Step[]): string | undefined {
  for (let index = 0; ; index++) {
    if (holder instanceof Verbatim) holder = JSON.parse(holder.text);
    if (index === steps.length) break;
    if (typeof holder !== "object" || holder === null || holder instanceof Omitted) return undefined;
    if (isArray(holder) !== (typeof steps[index] === "number")) return undefined;
    holder = propertyOf(holder, String(steps[index]));
  }
  const isTag = typeof holder === "string" || typeof holder === "boolean" || Number.isFinite(holder);
  return isTag ? String(holder) : undefined;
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
