import { Halt } from "../errors/halt.js";
import { Span } from "../input/span.js";
import { asString } from "../scan/utf8.js";
import { MAX_NESTING } from "../support/limits.js";
import { detach } from "../support/copy.js";
import { describe } from "../support/wording.js";
import { MISSING } from "./failure.js";
import { NOT_A_NUMBER } from "./primitives.js";
import type { Evaluate, Run } from "./run.js";

export const evaluateRaw: Evaluate = (input, run) => {
  if (input instanceof Span) return typeof input.text === "string" ? detach(input.text) : asString(input.text);
  if (input === undefined) return run.fail(MISSING);
  return Number.isNaN(input) ? run.invalid(NOT_A_NUMBER) : stringify(input, run);
};

/** `JSON.stringify`, with an issue where that would throw. */
function stringify(root: unknown, run: Run): string | undefined {
  const ancestors: unknown[] = [];
  const text = JSON.stringify(root, function (this: unknown, _key, value: unknown) {
    if (typeof value === "bigint") return run.invalid("JSON.stringify cannot write a bigint");
    if (typeof value !== "object" || value === null) return value;
    while (ancestors.length > 0 && ancestors.at(-1) !== this) ancestors.pop();
    if (ancestors.includes(value) || ancestors.push(value) > MAX_NESTING) {
      throw new Halt("limit", `the value is cyclic, or nested deeper than ${MAX_NESTING} levels`);
    }
    return value;
  }) as string | undefined;
  return text ?? run.invalid(`JSON.stringify cannot write ${describe(root)}`);
}
