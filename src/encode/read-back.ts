/**
 * Most writers are right by construction. One that could be misread, such as a union, proves its own JSON: it runs the
 * evaluators on it, and compares the result with what was meant.
 */
import { Halt } from "../errors/halt.js";
import { planner } from "../evaluate/planner.js";
import { numberInput } from "../input/access.js";
import { buildFrom } from "../input/input-builder.js";
import { Span } from "../input/span.js";
import type { Node } from "../nodes/node.js";
import { Keep, type ChildSelection, type Selection } from "../scan/selection.js";
import { mayNeedSource } from "../select/needs-source.js";
import { cached } from "../support/cache.js";
import { isArray } from "../support/values.js";
import { difference, type Equality } from "./equality.js";
import { Flaw, isRefused, jsonOf, refuse, replaced } from "./flaws.js";
import { OMITTED, checkNesting, Omitted, Verbatim, writtenItems, writtenMembers } from "./json.js";
import type { Json, JsonItems, JsonMembers } from "./json.js";
import type { Writing, Written } from "./writing.js";

/** What `readBack` gives if the decoder fails. */
export const NOT_READ = Symbol("not read");

/** What `node` would decode from the text of `json`, or from an absent value. */
export function readBack(node: Node, json: Json | undefined, writing: Writing): unknown {
  const { run } = writing;
  const input = inputFor(node, json, writing);
  let halt: Halt | undefined;
  const outcome = run.forDetail(() => {
    try {
      run.startTrying();
      const result = planner.plan(node)(input, run);
      run.stopTrying();
      return { result: run.failed() ? NOT_READ : result };
    } catch (thrown) {
      if (thrown instanceof Halt) halt = thrown;
      throw thrown;
    }
  });
  if (halt) throw halt;
  run.failure = undefined;
  // A callback has thrown, and would do so for the text too. A symbol of its own equals no result.
  return outcome ? outcome.result : Symbol("threw");
}

export function areSameReading(read: unknown, meant: unknown, equality: Equality): boolean {
  return read !== NOT_READ && difference(read, meant, equality) === undefined;
}

/**
 * `written`, if it passes the test. If it is omitted, then its absence and its stand-in are tested each, and the ways
 * that pass are kept. With none left, it is refused.
 */
export function proven(written: Written, readsRight: (json: Json | undefined) => boolean, reason: string): Written {
  if (isRefused(written)) return written;
  const json = jsonOf(written);
  if (!(json instanceof Omitted))
    return readsRight(json) ? written : replaced(written, refuse(Flaw.Unwritable, reason));
  const { instead, inFull } = json;
  const canStandIn = instead !== undefined && readsRight(instead);
  if (readsRight(undefined)) return canStandIn ? written : replaced(written, OMITTED);
  if (canStandIn) return replaced(written, instead);
  return replaced(written, inFull !== undefined && readsRight(inFull) ? inFull : refuse(Flaw.Unwritable, reason));
}

const needSource = /* @__PURE__ */ new WeakMap<Node, boolean>();

/** An input from which `node` reads what it would read from the text of `json`. */
export function inputFor(node: Node, json: Json | undefined, writing: Writing): unknown {
  return writing.isPlain && !cached(needSource, node, mayNeedSource) ? json : withText(json, writing);
}

const EVERY_CHILD: ChildSelection = {
  get selection() {
    return EVERYTHING;
  },
};

/** `AllStrings` tells a second scan to keep them too, in case it is under `fromStrings`. */
const EVERYTHING: Selection = {
  keep: Keep.Rescan | Keep.AllStrings,
  keys: undefined,
  otherKeys: EVERY_CHILD,
  indexes: undefined,
  head: 0,
  otherItems: EVERY_CHILD,
  tail: Infinity,
};

/** `json` as the scanner would build it, with the text of each number and container. */
export function withText(json: Json | undefined, writing: Writing, depth = 0): unknown {
  if (typeof json === "number") return numberInput(String(json));
  if (typeof json !== "object" || json === null) return json;
  // Each level of a tree is read back, but each container is converted only once.
  return cached((writing.inputs ??= new WeakMap<object, Span>()), json, () =>
    json instanceof Verbatim ? (buildFrom(json.text, EVERYTHING).result as Span) : spanOf(json, writing, depth + 1),
  );
}

function spanOf(container: JsonMembers | JsonItems, writing: Writing, depth: number): Span {
  checkNesting(depth);
  // The text is a sum of strings, which the engine copies only if a decoder reads it.
  let text = "";
  const add = (label: string, child: Json | undefined) => {
    const input = withText(child, writing, depth);
    text += (text === "" ? "" : ",") + label + textOf(input);
    return input;
  };
  const value = isArray(container)
    ? writtenItems(container).map((item) => add("", item))
    : Object.fromEntries(
        writtenMembers(container).map(([key, member]) => [key, add(`${JSON.stringify(key)}:`, member)]),
      );
  return new Span(isArray(container) ? `[${text}]` : `{${text}}`, value, [], 0, EVERYTHING.keep);
}

function textOf(input: unknown): string {
  return input instanceof Span ? (input.text as string) : JSON.stringify(input ?? null);
}
