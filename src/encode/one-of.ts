import type { Node } from "../nodes/node.js";
import { namesOf } from "../nodes/spelling.js";
import { getOwn } from "../support/values.js";
import { Choice } from "./choice.js";
import { Equality } from "./equality.js";
import { isRefused } from "./flaws.js";
import { isJsonMembers, OMITTED_OR_NULL, Verbatim, type Json } from "./json.js";
import { atEachPath, focusPaths } from "./nullish.js";
import { objectUnderChecks } from "./objects.js";
import { areSameReading, NOT_READ, proven, readBack } from "./read-back.js";
import type { PlanWriter, Write, Writing, Written } from "./writing.js";

const MISREAD =
  "an earlier alternative of the union would read its text as another value; " +
  "put the narrower one first, let the earlier one refuse it with strictObject() or a check, or use tagged()";

export function oneOfWriter(parts: readonly Node[], plan: PlanWriter): Write {
  const writers = parts.map(plan);
  return (value, writing) => {
    const choice = new Choice(writing);
    for (let index = 0; index < parts.length; index++) {
      const written = writers[index](value, writing);
      if (
        choice.accepts(index === 0 || isRefused(written) ? written : asLaterAlternative(parts, index, written, writing))
      )
        break;
    }
    return choice.finish();
  };
}

/** What the alternative at `index` wrote, unless one before it would read that as another value. */
function asLaterAlternative(parts: readonly Node[], index: number, written: Written, writing: Writing): Written {
  const readsRight = (json: Json | undefined) => {
    for (let earlier = 0; earlier < index; earlier++) {
      const read = lacksLiteral(json, parts[earlier]) ? NOT_READ : readBack(parts[earlier], json, writing);
      if (read !== NOT_READ) return areSameReading(read, readBack(parts[index], json, writing), Equality.Known);
    }
    return true;
  };
  if (parts[index].kind !== "fallback") return proven(written, readsRight, MISREAD);
  // A fallback is given when the other alternatives fail. They do on an absent value, or else perhaps on `null`.
  const leftOut = proven(atEachPath(focusPaths(parts[0]), OMITTED_OR_NULL, writing), readsRight, MISREAD);
  return isRefused(leftOut) ? proven(null, readsRight, MISREAD) : leftOut;
}

/** Whether an object decoder has a `literal` member that `json` does not match. Most unions are told apart so. */
function lacksLiteral(json: Json | undefined, node: Node): boolean {
  const object = objectUnderChecks(node);
  if (!object || object.spelling?.anyCase || !isJsonMembers(json)) return false;
  return object.parts.some((part, index) => {
    if (part.kind !== "literal") return false;
    const member = getOwn(json, namesOf(object)[index]);
    return !(member instanceof Verbatim) && !(part.values as readonly unknown[]).includes(member);
  });
}
