import { Keep } from "../scan/selection.js";
import { asString } from "../scan/utf8.js";
import type { JsonObject } from "../support/values.js";
import { Span } from "./span.js";

/** The whole input, as `JSON.parse` would give it. From text it is parsed anew each time, except under a descent. */
export function wholeValueOf(input: unknown): unknown {
  if (!(input instanceof Span)) return input;
  if (typeof input.value !== "object" || input.value === null) return input.value;
  if (input.whole !== undefined) return input.whole;
  const whole: unknown = JSON.parse(asString(input.text));
  if (input.keep & Keep.Descent) handDown(input, whole);
  return whole;
}

/**
 * Gives each span inside `outermost` its part of `value`. Parsing each nested match on its own would cost depth times
 * size.
 */
function handDown(outermost: Span, value: unknown): void {
  outermost.whole = value;
  // A part is read only when its turn comes, since an edit may build it anew for each read.
  const open = [partsOf(outermost.value, value)];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const key = top.keys.pop();
    if (key === undefined) {
      open.pop();
      continue;
    }
    const part = top.scanned[key];
    if (part instanceof Span) part.whole = top.whole[key];
    const inner = part instanceof Span ? part.value : part;
    if (typeof inner === "object" && inner !== null) open.push(partsOf(inner, top.whole[key]));
  }
}

function partsOf(scanned: unknown, whole: unknown): { keys: string[]; scanned: JsonObject; whole: JsonObject } {
  return { keys: Object.keys(scanned as object), scanned: scanned as JsonObject, whole: whole as JsonObject };
}
