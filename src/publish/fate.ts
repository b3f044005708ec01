import { isRefused, jsonOf } from "../encode/flaws.js";
import { Omitted, Verbatim } from "../encode/json.js";
import { planWriter } from "../encode/planner.js";
import { placementOf } from "../encode/placement.js";
import { Writing } from "../encode/writing.js";
import type { Node } from "../nodes/node.js";
import type { Fate } from "../schema/definitions.js";

/** What `encode` writes for `value` at the decoder's focus. */
export function fateOf(node: Node, value: unknown): Fate {
  const writing = new Writing();
  // As in a union, a callback that throws then only refuses the value.
  writing.trying++;
  const written = planWriter(placementOf(node).core)(value, writing);
  if (isRefused(written)) return "refused";
  const json = jsonOf(written);
  if (json instanceof Omitted) return "left out";
  return json === null || (json instanceof Verbatim && json.text.trim() === "null") ? "null" : "written";
}
