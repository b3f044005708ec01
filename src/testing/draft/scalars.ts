/** Chooses decoders for scalars, such that `encode` writes the same string or the same number back. */
import { Decoders } from "../../api/decoders.js";
import { exactNumber } from "../../support/exact-numbers.js";

const NUMBERS = ["bigint", "int", "float64", "decimal"] as const;
const STRINGS = ["string", "day", "timestamp"] as const;

/** A member of `Decoders` that reads a scalar. */
export type ScalarDecoder = (typeof NUMBERS)[number] | (typeof STRINGS)[number] | "bool";

/** The kinds of value that are not containers, as far as a draft tells them apart. */
export type Scalar = ScalarDecoder | "null" | "too deep";

/** Some programs print every double with this many digits, as in 0.10000000000000001. */
const DIGITS_OF_DOUBLE = 17;

const [bigint, day, timestamp] = [Decoders.bigint(), Decoders.day(), Decoders.timestamp()];

/** The kind of a scalar, from its JSON text. `seen` are the kinds that its path has had so far. */
export function kindOf(source: string, seen: ReadonlySet<Scalar>): Scalar {
  if (source === "null") return "null";
  if (source === "true" || source === "false") return "bool";
  if (!source.startsWith('"')) return kindOfNumber(source);
  // A failed try is slow, so a format is not tried once it has been ruled out.
  if (seen.has("string")) return "string";
  if (seen.has("timestamp") || !day.tryDecode(source).ok)
    return timestamp.tryDecode(source).ok ? "timestamp" : "string";
  return "day";
}

function kindOfNumber(source: string): Scalar {
  if (/[.eE]/.test(source)) return isDouble(source) ? "float64" : "decimal";
  if (Number.isSafeInteger(Number(source))) return "int";
  return bigint.tryDecode(source).ok ? "bigint" : "decimal";
}

/** Whether the text is what a program prints for a double, so that reading it as one loses nothing. */
function isDouble(source: string): boolean {
  const double = Number(source);
  if (!Number.isFinite(double)) return false;
  const { digits } = exactNumber(source);
  const hasTheDigits = (text: string) => exactNumber(text).digits === digits;
  return hasTheDigits(String(double)) || hasTheDigits(double.toPrecision(DIGITS_OF_DOUBLE));
}

/**
 * The alternatives for the scalars of one path, in the order in which they must be tried. It is `undefined` if none
 * would do: `decimal()` gives a string, so beside strings, `encode` could not tell which values were numbers.
 */
export function decodersFor(seen: ReadonlySet<Scalar>): ScalarDecoder[] | undefined {
  const formats = STRINGS.filter((kind) => seen.has(kind));
  const strings = formats.length > 1 ? (["string"] as const) : formats;
  const bools = seen.has("bool") ? (["bool"] as const) : [];
  if (seen.has("decimal")) return strings.length > 0 ? undefined : ["decimal", ...bools];
  // `float64()` does not replace `bigint()`, as it would round.
  const isCovered = (kind: Scalar) => kind === "int" && (seen.has("bigint") || seen.has("float64"));
  const numbers = NUMBERS.filter((kind) => seen.has(kind) && !isCovered(kind));
  // `bigint()` would take a string of digits too.
  return seen.has("bigint") ? [...strings, ...numbers, ...bools] : [...numbers, ...strings, ...bools];
}
