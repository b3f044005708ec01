import type { Node, NodeOf } from "../../nodes/node.js";
import { hasOtherSpellings, namesOf } from "../../nodes/spelling.js";
import { getOwn } from "../../support/values.js";
import { Choice } from "./choice.js";
import { Equality } from "../equality.js";
import { isRefused } from "../flaws.js";
import { isJsonMembers, OMITTED_OR_NULL, Verbatim, type Json } from "../json.js";
import { atEachPath, focusPaths } from "../nullish.js";
import { objectUnderChecks } from "../objects.js";
import { areSameReading, NOT_READ, proven, readBack } from "../read-back.js";
import type { PlanWriter, Write, Writing, Written } from "../writing.js";

const MISREAD =
  "an earlier alternative of the union would read its text as another value; " +
  "put the narrower one first, let the earlier one refuse it with strictObject() or a check, or use tagged()";

export function oneOfWriter(union: NodeOf<"oneOf">, plan: PlanWriter): Write {
  const { parts } = union;
  const writers = parts.map(plan);
  return (value, writing) => {
    const choice = new Choice(writing);
    for (let index = 0; index < parts.length; index++) {
      const written = writers[index](value, writing);
      const checked = index === 0 || isRefused(written) ? written : asLaterAlternative(union, index, written, writing);
      if (isRefused(checked) && !isRefused(written)) choice.addMisread(checked, parts[index]);
      else if (choice.accepts(checked)) break;
    }
    return choice.finish();
  };
}

/** What the alternative at `index` wrote, unless the union would read that as another value. */
function asLaterAlternative(union: NodeOf<"oneOf">, index: number, written: Written, writing: Writing): Written {
  const { parts } = union;
  const readsRight = (json: Json | undefined) => {
    const accepts = (part: Node) => !lacksLiteral(json, part) && readBack(part, json, writing) !== NOT_READ;
    if (!parts.slice(0, index).some(accepts)) return true;
    // The earlier alternative need not win: under `fromStrings`, one that reads a list as it is goes first.
    return areSameReading(readBack(union, json, writing), readBack(parts[index], json, writing), Equality.Known);
  };
  if (parts[index].kind !== "fallback") return proven(written, readsRight, MISREAD);
  // A fallback is given when the other alternatives fail. They do on an absent value, or else perhaps on `null`.
  const leftOut = proven(atEachPath(focusPaths(parts[0]), OMITTED_OR_NULL, writing), readsRight, MISREAD);
  return isRefused(leftOut) ? proven(null, readsRight, MISREAD) : leftOut;
}

/** Whether an object decoder has a `literal` member that `json` does not match. Most unions are told apart so. */
function lacksLiteral(json: Json | undefined, node: Node): boolean {
  const object = objectUnderChecks(node);
  if (!object || hasOtherSpellings(object) || !isJsonMembers(json)) return false;
  return object.parts.some((part, index) => {
    if (part.kind !== "literal") return false;
    const member = getOwn(json, namesOf(object)[index]);
    return !(member instanceof Verbatim) && !(part.values as readonly unknown[]).includes(member);
  });
}
