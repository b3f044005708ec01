/** How Go writes the values that JavaScript writes otherwise. */
import { unicodeEscape } from "../support/surrogates.js";

const LONE_SURROGATE = /\p{Cs}/gu;

/** A Go string is UTF-8, so it cannot hold half of a surrogate pair. */
export function wellFormed(text: string): string {
  return text.replace(LONE_SURROGATE, "\ufffd");
}

/** In JSON these characters stand only in strings, so the whole text can be searched. */
export function escapedForHtml(json: string): string {
  return json.replace(/[<>&\u2028\u2029]/g, unicodeEscape);
}

const SECONDS_END = "YYYY-MM-DDThh:mm:ss".length;
const NANOSECOND_DIGITS = 9;

/** A valid RFC 3339 time with at most nanoseconds, no zeros at the end of those, and `Z` for UTC. */
export function normalTime(time: string): string {
  const offset = /z$/i.test(time) ? "Z" : time.slice(-"+hh:mm".length);
  const fraction = time.slice(SECONDS_END, -offset.length).slice(0, 1 + NANOSECOND_DIGITS);
  return time.slice(0, SECONDS_END) + fraction.replace(/\.?0*$/, "") + (offset.endsWith("00:00") ? "Z" : offset);
}

const FLOAT32_DIGITS = 9;
/** Enough digits to tell a tie from a number that is only near one. */
const EXACT_DIGITS = 30;

/** The number with the fewest digits that is the same `float32`. */
export function shortestFloat32(number: number): number {
  const rounded = Math.fround(number);
  for (let digits = 1; digits <= FLOAT32_DIGITS && rounded !== 0; digits++) {
    const fits = candidatesFor(rounded, digits).find((candidate) => Math.fround(candidate) === rounded);
    if (fits !== undefined) return fits;
  }
  return rounded;
}

/** The two numbers of so many digits next to `number`, the nearer first. In a tie, that with the even digit is first. */
function candidatesFor(number: number, digits: number): number[] {
  const [mantissa, exponent] = Math.abs(number).toExponential(EXACT_DIGITS).split("e");
  const all = mantissa.replace(".", "");
  const [below, rest] = [Number(all.slice(0, digits)), all.slice(digits).replace(/0+$/, "")];
  const roundsUp = rest === "5" ? below % 2 === 1 : rest > "5";
  const scaled = (whole: number) => Math.sign(number) * Number(`${whole}e${Number(exponent) - digits + 1}`);
  return (roundsUp ? [below + 1, below] : [below, below + 1]).map(scaled);
}
