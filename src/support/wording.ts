import { MAX_QUOTE_LENGTH } from "./limits.js";
import { unicodeEscape } from "./surrogates.js";
import { formatSteps } from "./path-syntax.js";
import { typeName, type Step } from "./values.js";

/** A long path shows this many steps at each end. */
const END_STEPS = 12;

/** Cuts text to `length` characters, the ellipsis included, and never through a surrogate pair. */
export function shorten(text: string, length: number): string {
  return text.length <= length ? text : text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "") + "…";
}

/** Escapes what could break or disguise a line of a log, beyond what `JSON.stringify` does. */
export function escapeInvisible(text: string): string {
  return text.replace(/[\x7f-\x9f\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g, unicodeEscape);
}

/** A key or a literal as a message shows it: short, and on one line. */
export function quote(value: string | number | boolean | null): string {
  return typeof value === "string" ? escapeInvisible(JSON.stringify(shorten(value, MAX_QUOTE_LENGTH))) : String(value);
}

/** The first few of `values`, quoted. */
export function listSome(values: readonly (string | number | boolean | null)[], most: number): string {
  return values.slice(0, most).map(quote).join(", ") + (values.length > most ? ", …" : "");
}

/** "a string", "an array", but "null". */
export function withArticle(type: string): string {
  if (type === "null" || type === "undefined") return type;
  return (/^[aeioAEIO]/.test(type) ? "an " : "a ") + type;
}

export function describe(value: unknown): string {
  return withArticle(typeName(value));
}

export function countItems(count: number): string {
  return count === 1 ? "1 item" : `${count} items`;
}

/** Steps as a message shows them: short, and on one line. */
export function formatPath(path: readonly Step[]): string {
  if (path.length > 2 * END_STEPS) {
    return `${formatPath(path.slice(0, END_STEPS))}…${formatPath(path.slice(-END_STEPS))}`;
  }
  const steps = path.map((step) => (typeof step === "string" ? shorten(step, MAX_QUOTE_LENGTH) : step));
  return escapeInvisible(formatSteps(steps));
}
