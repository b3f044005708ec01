import { sourceOf, unwrap } from "../../input/access.js";
import { NEEDS_TEXT } from "../failure.js";
import { refuseNumber } from "./primitives.js";
import type { Evaluate } from "../run.js";

/** A decimal of up to this many significant digits comes back from a double unchanged. */
const SAFE_DIGITS = 15;

export const evaluateDecimal: Evaluate = (input, run) => {
  const value = unwrap(input);
  if (typeof value === "bigint") return String(value);
  const digits = typeof value === "number" && sourceOf(input);
  if (digits) return digits;
  if (typeof value !== "number" || !Number.isFinite(value)) return refuseNumber(value, run);
  if (Number.isSafeInteger(value) || Number(value.toPrecision(SAFE_DIGITS)) === value) return String(value);
  return run.invalid("the number may have lost digits when it was parsed", NEEDS_TEXT);
};
