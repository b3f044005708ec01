import { MAX_NESTING } from "../support/limits.js";
import { isArray, type JsonObject } from "../support/values.js";

/** The census goes no deeper than this, since it may start deep in a run, with little stack left. */
const DEEPEST_VISIT = 100;

/**
 * A quick proof that `text`, which `JSON.parse` turned into `value`, is within the nesting limit. False means only "not
 * proven".
 * The depth of `value` is not enough, since `JSON.parse` drops the first of two equal keys, however deep its value is.
 * So each opening bracket in `text` that is not a container of `value` is assumed to add a level.
 */
export function provesNestingLimit(text: string, value: unknown): boolean {
  if (text.length <= 2 * MAX_NESTING) return true;
  const brackets = count(text, "{") + count(text, "[");
  if (brackets <= MAX_NESTING) return true;
  const census = new Census();
  if (typeof value === "object" && value !== null) census.visit(value, 1);
  return census.depth + brackets - census.containers <= MAX_NESTING;
}

function count(text: string, character: string): number {
  let total = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) total++;
  return total;
}

class Census {
  containers = 0;
  depth = 0;

  visit(container: object, depth: number): void {
    this.containers++;
    if (depth > this.depth) this.depth = depth;
    if (depth === DEEPEST_VISIT) return;
    if (isArray(container)) {
      for (let index = 0; index < container.length; index++) {
        const item = container[index];
        if (typeof item === "object" && item !== null) this.visit(item, depth + 1);
      }
      return;
    }
    for (const key in container) {
      const member = (container as JsonObject)[key];
      if (typeof member !== "object" || member === null) continue;
      if (Object.prototype.hasOwnProperty.call(container, key)) this.visit(member, depth + 1);
    }
  }
}
