/** What the encoders give: JSON that is not yet printed, so that the parts of a `combine` can still be merged. */
import { Halt, tooDeepOrCyclic } from "../errors/halt.js";
import { MAX_NESTING, MAX_STRING_LENGTH, TOO_LONG_FOR_A_STRING } from "../support/limits.js";
import { isArray, type Step } from "../support/values.js";
import { Refusal } from "./refusal.js";

/** A string is finished JSON text. An array may have holes until it is merged with others. */
export type Json = string | Map<string, Json> | Json[] | Omitted;

/** Nothing is written, as for an `undefined` under `.optional()`. */
export class Omitted {
  constructor(
    /** What to write where something must stand, as in an array or at the root. */
    readonly instead?: Json,
  ) {}
}

/** The JSON for a position that cannot be left empty. */
export function required(json: Json): Json | Refusal {
  if (!(json instanceof Omitted)) return json;
  return json.instead ?? new Refusal("undefined cannot be left out here, and JSON has no word for it");
}

/** `json` inside the containers that `steps` lead through. With `omitted`, each of them may be left out while it is empty. */
export function inContainers(steps: readonly Step[], json: Json, omitted = false): Json {
  return steps.reduceRight<Json>((inner, step) => {
    const container =
      typeof step === "string" ? new Map([[step, inner]]) : Object.assign<Json[], object>([], { [step]: inner });
    return omitted ? new Omitted(container) : container;
  }, json);
}

/** One JSON value that holds both. Neither is changed, since a memo may still hold it. */
export function merge(a: Json, b: Json, depth = 0): Json | Refusal {
  if (a === b) return a;
  checkNesting(depth);
  if (a instanceof Omitted || b instanceof Omitted) return mergeOmitted(a, b, depth);
  if (typeof a === "string" || typeof b === "string") return mergeText(a, b);
  if (isArray(a) !== isArray(b)) return conflict();
  const children = new Map(childrenOf(a));
  for (const [step, child] of childrenOf(b)) {
    const earlier = children.get(step);
    const both = earlier === undefined ? child : merge(earlier, child, depth + 1);
    if (both instanceof Refusal) return both.inJson([step]);
    children.set(step, both);
  }
  return isArray(a) ? Object.assign<Json[], object>([], Object.fromEntries(children)) : (children as Map<string, Json>);
}

/** Merges by halves, since each merge copies. One by one, a wide `combine` would take quadratic time. */
export function mergeAll(parts: readonly (Json | Refusal)[]): Json | Refusal {
  if (parts.length < 2) return parts.at(0) ?? new Omitted("null");
  const half = parts.length >> 1;
  const [first, second] = [mergeAll(parts.slice(0, half)), mergeAll(parts.slice(half))];
  return first instanceof Refusal ? first : second instanceof Refusal ? second : merge(first, second);
}

function childrenOf(container: Map<string, Json> | Json[]): Iterable<[Step, Json]> {
  return isArray(container) ? Object.entries(container).map(([index, item]) => [Number(index), item]) : container;
}

function mergeOmitted(a: Json, b: Json, depth: number): Json | Refusal {
  const [first, second] = [a, b].map((json) => (json instanceof Omitted ? json.instead : json));
  const areAlike = typeof first === "object" && typeof second === "object" && isArray(first) === isArray(second);
  if (!(a instanceof Omitted && b instanceof Omitted))
    return areAlike ? merge(first, second, depth) : a instanceof Omitted ? b : a;
  if (!areAlike) return typeof first === "object" || second === undefined ? a : b;
  const both = merge(first, second, depth);
  return both instanceof Refusal ? both : new Omitted(both);
}

/**
 * Two parts have written the same value, and one of them as text. The more exact one is kept: `19.90` from `decimal()`
 * over `19.9` from `float64()`, and a container from `raw()` over its members. `encode` then decodes it to be sure.
 */
function mergeText(a: Json, b: Json): Json | Refusal {
  if (typeof a === "string" && typeof b === "string")
    return Number(a) === Number(b) ? (b.length > a.length ? b : a) : conflict();
  const text = (typeof a === "string" ? a : b) as string;
  return /^\s*[[{]/.test(text) ? text : conflict();
}

function conflict(): Refusal {
  return new Refusal("the decoder has two different values to write here");
}

export function checkNesting(depth: number): void {
  if (depth > MAX_NESTING) throw tooDeepOrCyclic();
}

// eslint-disable-next-line no-control-regex
const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;

export function quoted(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`;
}

/** The compact text of `json`, at a position that cannot be left empty. */
export function print(given: Json, depth = 0): string | Refusal {
  if (typeof given === "string") return given;
  const json = required(given);
  if (typeof json === "string" || json instanceof Refusal) return json;
  checkNesting(depth + 1);
  return isArray(json) ? printArray(json, depth + 1) : printObject(json as Map<string, Json>, depth + 1);
}

function printObject(members: Map<string, Json>, depth: number): string | Refusal {
  const list = new TextList();
  for (const [key, member] of members) {
    if (member instanceof Omitted) continue;
    const printed = print(member, depth);
    if (printed instanceof Refusal) return printed.inJson([key]);
    list.add(labelOf(key) + printed);
  }
  return list.between("{", "}");
}

function printArray(items: readonly (Json | undefined)[], depth: number): string | Refusal {
  let { length } = items;
  while (length > 0 && (items[length - 1] === undefined || items[length - 1] instanceof Omitted)) length--;
  const list = new TextList();
  for (let index = 0; index < length; index++) {
    const item = items[index];
    const printed =
      item === undefined
        ? new Refusal("nothing is written at this index; indexes must start at 0 and have no gaps")
        : print(item, depth);
    if (printed instanceof Refusal) return printed.inJson([index]);
    list.add(printed);
  }
  return list.between("[", "]");
}

export function labelOf(key: string): string {
  return `${quoted(key)}:`;
}

/** The text of two items or members, with a comma between them. The first may be empty. */
export function joined(text: string, next: string): string {
  // The margin is for the brackets and keys around it.
  if (text.length + next.length > MAX_STRING_LENGTH * 0.99) throw new Halt("limit", TOO_LONG_FOR_A_STRING);
  return text === "" ? next : `${text},${next}`;
}

/** How many short pieces are copied into one string at a time. */
const BATCH = 64;
const SHORT_PIECE = 1000;

/**
 * The text of a long list. V8 builds a sum of strings as a tree, and a tree of a million pieces keeps the garbage
 * collector busy. So short pieces are copied together in batches. Long ones are not, or each level would copy them again.
 */
export class TextList {
  private text = "";
  private count = 0;
  private batch: string[] = [];

  add(piece: string): void {
    if (piece.length <= SHORT_PIECE && ++this.count > BATCH) {
      if (this.batch.push(piece) === BATCH) this.flush();
    } else {
      this.flush();
      this.text = joined(this.text, piece);
    }
  }

  between(open: string, close: string): string {
    this.flush();
    return open + this.text + close;
  }

  private flush(): void {
    if (this.batch.length === 0) return;
    this.text = joined(this.text, this.batch.join(","));
    this.batch = [];
  }
}
