import { wholeValueOf } from "../input/access.js";
import type { NodeOf } from "../nodes/node.js";
import { isArray } from "../support/values.js";
import { Equality, isKnownEqual } from "./equality.js";
import { Flaw, Flawed, isRefused, jsonOf, replaced } from "./flaws.js";
import { isJsonContainer, Omitted, Verbatim, writtenItems, writtenMembers, type Json } from "./json.js";
import { areSameReading, proven, readBack, withText } from "./read-back.js";
import type { PlanWriter, Write, Writing, Written } from "./writing.js";

/** A chain of `.into` counts as one level when it is decoded, but here each link takes several frames of the stack. */
const INTO_LEVELS = 3;

const CHANGED = "the decoder before .into() would not hand this value on unchanged; use .map(f, back) instead";

/** `a.into(b)`: `b` writes the value, and `a` writes whatever `b` would read that from. */
export function intoWriter(node: NodeOf<"into">, plan: PlanWriter): Write {
  const [writeInner, writeNext] = [plan(node.inner), plan(node.next)];

  const writeThrough = (json: Json | undefined, value: unknown, writing: Writing): Written => {
    const outer = writing.passed;
    const meant = readBack(node.next, json, writing);
    let result: Written | undefined;
    writing.trying++;
    for (const form of formsOf(json, value, writing)) {
      if (result === undefined && json !== undefined) writing.passed = { value: form, json };
      const written = writeInner(form, writing);
      writing.passed = outer;
      const equality = written instanceof Flawed ? Equality.DespiteLoss : Equality.Apparent;
      const attempt = proven(written, (own) => areSameReading(readBack(node, own, writing), meant, equality), CHANGED);
      if (result === undefined || !isRefused(attempt)) result = attempt;
      if (!isRefused(attempt)) break;
    }
    writing.trying--;
    return result as Written;
  };

  /** `b` cannot write the value as it is, as `value()` cannot a `bigint`. But `a` may give it, and `b` hand it on. */
  const writeUnaltered = (value: unknown, writing: Writing): Written | undefined => {
    writing.trying++;
    const written = writeInner(value, writing);
    writing.trying--;
    if (written instanceof Flawed) return undefined;
    const readsRight = (json: Json | undefined) => areSameReading(readBack(node, json, writing), value, Equality.Known);
    const attempt = proven(written, readsRight, CHANGED);
    return isRefused(attempt) ? undefined : attempt;
  };

  return (value, writing) => {
    writing.run.enterLevels(INTO_LEVELS, node.inner.height + node.next.height);
    let written = writeNext(value, writing);
    const unaltered = isAltered(written) ? writeUnaltered(value, writing) : undefined;
    if (unaltered !== undefined) {
      written = unaltered;
    } else if (!isRefused(written)) {
      const json = jsonOf(written);
      let result = writeThrough(json instanceof Omitted ? undefined : json, value, writing);
      if (isRefused(result) && json instanceof Omitted && json.instead !== undefined) {
        result = writeThrough(json.instead, value, writing);
      }
      written = replaced(written, asOwnFlaw(result));
    }
    writing.run.leaveLevels(INTO_LEVELS);
    return written;
  };
}

function isAltered(written: Written): boolean {
  return written instanceof Flawed && !written.refusal && (written.all & Flaw.Altered) !== 0;
}

/** The members of what `a` has refused need not be those of the value, so its flaws count for the whole value. */
function asOwnFlaw(written: Written): Written {
  if (!(written instanceof Flawed)) return written;
  return written.with(written.json, written.refusal, written.refusal ? written.all & ~Flaw.Loss : Flaw.Altered);
}

/** The different results of `a` from which `b` may read `value`. `json` is what `b` has written for it. */
function* formsOf(json: Json | undefined, value: unknown, writing: Writing): Generator {
  const parsed = wholeValueOf(withText(json, writing));
  yield parsed;
  // In `.map(toDate, back).into(date())`, `back` expects a `Date`.
  if (!isKnownEqual(value, parsed)) yield value;
  // `fromStrings(int())` reads 80 from "80".
  const strings = asStrings(json);
  if (!isKnownEqual(strings, parsed) && !isKnownEqual(strings, value)) yield strings;
}

function asStrings(json: Json | undefined): unknown {
  if (json instanceof Verbatim) return json.text;
  if (!isJsonContainer(json)) return json === undefined || json === null ? json : String(json);
  if (isArray(json)) return writtenItems(json).map(asStrings);
  return Object.fromEntries(writtenMembers(json).map(([key, member]) => [key, asStrings(member)]));
}
