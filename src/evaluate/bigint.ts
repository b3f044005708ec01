import { sourceOf, unwrap } from "../input/access.js";
import { MAX_BIGINT_DIGITS } from "../support/limits.js";
import { NEEDS_TEXT } from "./failure.js";
import { refuseInteger } from "./primitives.js";
import type { Evaluate, Run } from "./run.js";

const TOO_LONG = `the integer has more than ${MAX_BIGINT_DIGITS} digits`;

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

/** The exact value of a JSON number. Its size is checked first, so that `1e999999999` costs nothing. */
function fromDigits(text: string, run: Run): bigint | undefined {
  const negative = text.startsWith("-");
  const [mantissa, exponent = "0"] = text.slice(negative ? 1 : 0).split(/e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  const digits = whole + fraction;
  const start = digits.search(/[1-9]/);
  if (start < 0) return 0n;
  let end = digits.length;
  while (digits[end - 1] === "0") end--;

  const zeros = Number(exponent) + whole.length - end;
  if (zeros < 0) return run.mismatch("integer", Number(text));
  if (end - start + zeros > MAX_BIGINT_DIGITS) return run.invalid(TOO_LONG);
  const magnitude = BigInt(digits.slice(start, end) + "0".repeat(zeros));
  return negative ? -magnitude : magnitude;
}
