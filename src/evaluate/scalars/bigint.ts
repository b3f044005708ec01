import { sourceOf, unwrap } from "../../input/access.js";
import { exactNumber } from "../../support/exact-numbers.js";
import { MAX_BIGINT_DIGITS } from "../../support/limits.js";
import { NEEDS_TEXT } from "../failure.js";
import { refuseInteger } from "./primitives.js";
import type { Evaluate, Run } from "../run.js";

const TOO_LONG = `the integer has more than ${MAX_BIGINT_DIGITS} digits`;

const PLAIN_INTEGER = /^-?\d+$/;

let firstTooLong: bigint | undefined;

export const evaluateBigint: Evaluate = (input, run) => {
  const value = unwrap(input);
  const digits = typeof value === "number" && sourceOf(input);
  if (digits) return fromDigits(digits, run);
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  if (typeof value !== "bigint") {
    return refuseInteger(value, run, "the integer may have lost digits when it was parsed", NEEDS_TEXT);
  }
  firstTooLong ??= 10n ** BigInt(MAX_BIGINT_DIGITS);
  return value < firstTooLong && value > -firstTooLong ? value : run.invalid(TOO_LONG);
};

function fromDigits(text: string, run: Run): bigint | undefined {
  if (text.length <= MAX_BIGINT_DIGITS && PLAIN_INTEGER.test(text)) return BigInt(text);
  const { sign, digits, magnitude } = exactNumber(text);
  if (magnitude < digits.length) return run.mismatch("integer", Number(text));
  return magnitude > MAX_BIGINT_DIGITS ? run.invalid(TOO_LONG) : BigInt(sign) * BigInt(digits.padEnd(magnitude, "0"));
}
