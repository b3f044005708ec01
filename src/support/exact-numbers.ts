/** A number as `sign` × 0.`digits` × 10^`magnitude`. `digits` has no zero at either end, so 19.90 is 1, "199", 2. */
export interface ExactNumber {
  readonly sign: number;
  readonly digits: string;
  readonly magnitude: number;
}

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const LONG_NUMBER = 1000;

export function isJsonNumber(text: string): boolean {
  // A long run of digits can overflow the regex engine's stack, so each is cut to two.
  return JSON_NUMBER.test(text.length < LONG_NUMBER ? text : text.replace(/(?<=\d\d)\d{1,999}/g, ""));
}

/** The exact value of a JSON number. It does no arithmetic, so `1e999999999` costs nothing. */
export function exactNumber(text: string): ExactNumber {
  const [mantissa, exponent = 0] = text.replace(/^-/, "").split(/e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  const all = whole + fraction;
  const start = all.search(/[1-9]/);
  if (start < 0) return { sign: 0, digits: "", magnitude: 0 };
  let end = all.length;
  while (all[end - 1] === "0") end--;
  return {
    sign: text.startsWith("-") ? -1 : 1,
    digits: all.slice(start, end),
    magnitude: Number(exponent) + whole.length - start,
  };
}

/** Negative if `a` is less than `b`, positive if it is greater, and else 0. */
export function compareExactly(a: ExactNumber, b: ExactNumber): number {
  if (a.sign !== b.sign) return a.sign - b.sign;
  return a.sign * (a.magnitude - b.magnitude || Number(a.digits > b.digits) - Number(a.digits < b.digits));
}
