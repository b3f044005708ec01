import { Halt } from "../errors/halt.js";
import { buildFrom } from "../input/input-builder.js";
import type { Node } from "../nodes/node.js";
import { traitsOf } from "../nodes/traits.js";
import { reaches, walk } from "../nodes/walk.js";
import { Keep, SKIP_ALL } from "../scan/selection.js";
import { cached } from "../support/cache.js";
import { MAX_NESTING, TOO_LONG_FOR_A_STRING } from "../support/limits.js";
import { isArray } from "../support/values.js";
import { Flaw, Flawed, refuse } from "./flaws.js";
import { indented } from "./indent.js";
import { checkNesting, keysInOrder, Omitted, Verbatim, writtenItems } from "./json.js";
import type { Json, JsonItems, JsonMembers } from "./json.js";
import type { Writing } from "./writing.js";

/** The text of what the writer of `node` gave. It is refused if an array has a gap. */
export function print(json: Json, node: Node, writing: Writing, indent = ""): string | Flawed {
  // `JSON.stringify` would call a `toJSON` that someone has put on `Object.prototype` or `Array.prototype`.
  const canStringify = writing.isPlain && !("toJSON" in Array.prototype);
  try {
    if (canStringify) {
      if (mayNestTooDeep(node)) checkNestingOf(json, 0);
      // V8 takes its fast path, which halves the time, only if no indent is passed. An empty one counts as passed.
      return indent === "" ? JSON.stringify(json) : JSON.stringify(json, undefined, indent);
    }
    const text = printExactly(json, 0);
    return indent === "" || text instanceof Flawed ? text : indented(text, indent);
  } catch (thrown) {
    const isTooLong = thrown instanceof RangeError && /length|memory/i.test(thrown.message);
    throw isTooLong ? new Halt("limit", TOO_LONG_FOR_A_STRING) : thrown;
  }
}

const deepNodes = /* @__PURE__ */ new WeakMap<Node, boolean>();

function mayNestTooDeep(node: Node): boolean {
  return cached(deepNodes, node, (root) => {
    // A decoder that recurs, or that takes a container whole, sets no bound.
    if (root.recursionHeight > 0 || reaches(root, takesContainerWhole)) return true;
    return root.height + walk([root]).filter(({ kind }) => kind === "field").length > MAX_NESTING;
  });
}

function takesContainerWhole(node: Node): boolean {
  return (traitsOf(node).keeps & Keep.AnyContainerText) !== 0;
}

function checkNestingOf(plain: unknown, depth: number): void {
  if (typeof plain !== "object" || plain === null) return;
  checkNesting(depth + 1);
  for (const child of isArray(plain) ? plain : Object.values(plain)) checkNestingOf(child, depth + 1);
}

/** `depth` is the number of containers around `json`. */
function printExactly(json: Json, depth: number): string | Flawed {
  if (typeof json === "string") return quoted(json);
  // `String(number)` would fill the engine's cache of such strings, which costs a long stream 40 MB.
  if (typeof json !== "object" || json === null) return JSON.stringify(json);
  if (json instanceof Verbatim) return printVerbatim(json.text, depth);
  checkNesting(depth + 1);
  return isArray(json) ? printItems(json, depth + 1) : printMembers(json, depth + 1);
}

function printVerbatim(text: string, depth: number): string {
  const mayBeTooDeep = depth + text.length / 2 > MAX_NESTING;
  // The scanner throws if it is.
  if (mayBeTooDeep) buildFrom("[".repeat(depth) + text + "]".repeat(depth), SKIP_ALL);
  return text;
}

const GAP = "nothing is written at this index; indexes must start at 0 and have no gaps, so use tuple()";

// These two add strings up. `join` would copy the text of each value once for every container around it.

function printItems(items: JsonItems, depth: number): string | Flawed {
  let sum = "[";
  let index = 0;
  for (const item of writtenItems(items)) {
    const text = item === undefined ? refuse(Flaw.Unwritable, GAP) : printExactly(item, depth);
    if (typeof text !== "string") return text.under([index]);
    sum += index++ === 0 ? text : "," + text;
  }
  return sum + "]";
}

function printMembers(members: JsonMembers, depth: number): string | Flawed {
  let sum = "{";
  for (const key of keysInOrder(members)) {
    const member = members[key];
    if (member === undefined || member instanceof Omitted) continue;
    const text = printExactly(member, depth);
    if (typeof text !== "string") return text.under([key]);
    sum += `${sum.length > 1 ? "," : ""}${quoted(key)}:${text}`;
  }
  return sum + "}";
}

// eslint-disable-next-line no-control-regex
const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;

function quoted(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`;
}
