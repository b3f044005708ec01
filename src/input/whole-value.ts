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
  const pending: [scanned: unknown, whole: unknown][] = [[outermost, value]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [scanned, whole] = next;
    if (scanned instanceof Span) scanned.whole = whole;
    const container = scanned instanceof Span ? scanned.value : scanned;
    if (typeof container !== "object" || container === null) continue;
    for (const [key, part] of Object.entries(container)) {
      if (typeof part === "object") pending.push([part, (whole as JsonObject)[key]]);
    }
  }
}
