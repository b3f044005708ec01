import { unwrap, wholeValueOf } from "../../input/access.js";
import { MISSING } from "../failure.js";
import type { Evaluate, Run } from "../run.js";

export const NOT_A_NUMBER = "expected a number, got NaN";

export const evaluateString: Evaluate = (input, run) => {
  const value = unwrap(input);
  return typeof value === "string" ? value : run.mismatch("string", value);
};

export const evaluateBool: Evaluate = (input, run) => {
  const value = unwrap(input);
  return typeof value === "boolean" ? value : run.mismatch("boolean", value);
};

export const evaluateInt: Evaluate = (input, run) => {
  const value = unwrap(input);
  // Adding 0 turns -0 into 0.
  if (Number.isSafeInteger(value)) return (value as number) + 0;
  return refuseInteger(value, run, "the integer is too large for a number to hold exactly", "use Decoders.bigint()");
};

/** Fails for a value that is not a safe integer. */
export function refuseInteger(value: unknown, run: Run, tooLarge: string, hint: string): undefined {
  if (Number.isNaN(value)) return run.invalid(NOT_A_NUMBER);
  const whole = typeof value === "number" && value === Math.trunc(value);
  return whole ? run.invalid(tooLarge, hint) : run.mismatch("integer", value);
}

export const evaluateFloat64: Evaluate = (input, run) => {
  const value = unwrap(input);
  return Number.isFinite(value) ? value : refuseNumber(value, run);
};

/** Fails for a value that is not a finite number. */
export function refuseNumber(value: unknown, run: Run): undefined {
  if (typeof value !== "number") return run.mismatch("number", value);
  return run.invalid(Number.isNaN(value) ? NOT_A_NUMBER : "the number is too large for a 64-bit float");
}

export const evaluateValue: Evaluate = (input, run) => (input === undefined ? run.fail(MISSING) : wholeValueOf(input));

export function literalEvaluator(allowed: readonly (string | number | boolean | null)[]): Evaluate {
  return (input, run) => {
    const found = unwrap(input);
    const index = (allowed as unknown[]).indexOf(found);
    if (index >= 0) return allowed[index];
    return run.fail(found === undefined ? MISSING : { kind: "unlisted", found, allowed });
  };
}
