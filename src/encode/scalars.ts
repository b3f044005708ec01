import { issueOf } from "../errors/halt.js";
import { BASE64_ALPHABET } from "../evaluate/base64.js";
import { coreOf, type Cause } from "../evaluate/failure.js";
import { planner } from "../evaluate/planner.js";
import type { Run } from "../evaluate/run.js";
import { buildFrom } from "../input/input-builder.js";
import { describeCause } from "../report/describe-cause.js";
import { SKIP_ALL } from "../scan/selection.js";
import { asString } from "../scan/utf8.js";
import { isJsonNumber } from "../support/exact-numbers.js";
import { builtInName, type Step } from "../support/values.js";
import { describe } from "../support/wording.js";
import type { Encoder } from "./encoding.js";
import { quoted } from "./json.js";
import { Misfit, Refusal } from "./refusal.js";

export function wrongType(expected: string, value: unknown): Refusal {
  return new Refusal(
    () => (value === undefined ? "missing" : `expected ${expected}, got ${describe(value)}`),
    Misfit.Certain,
  );
}

/** Takes the failure of an evaluator or of a check from `run`. Of several issues, the first is enough. */
export function takeRefusal(run: Run): Refusal {
  let failure = run.take();
  const steps: Step[] = [];
  while ("inner" in failure || failure.kind === "several") {
    if (failure.kind === "below") steps.push(...failure.steps);
    failure = "inner" in failure ? failure.inner : failure.parts[0];
  }
  const cause = coreOf(failure) as Cause;
  const refusal = new Refusal(
    () => describeCause(cause, [], false).message,
    cause.kind === "unlisted" ? Misfit.OtherKind : Misfit.Certain,
  );
  return steps.reduceRight((inner, step) => inner.at(step), refusal);
}

export function numberText(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

/** For a decoder that gives its input unchanged. Its own evaluator says whether the value fits. */
export const encodeUnchanged: Encoder = (node, value, encoding) => {
  const result = planner.plan(node)(value, encoding.run);
  if (encoding.run.failed()) return takeRefusal(encoding.run);
  if (typeof result === "string") return quoted(result);
  if (!Object.is(result, value)) encoding.isLossy = true;
  return typeof result === "number" ? numberText(result) : String(result);
};

// The most common decoders are spared the call of their evaluator.
export const encodeString: Encoder = (node, value, encoding) =>
  typeof value === "string" ? quoted(value) : encodeUnchanged(node, value, encoding);

export const encodeNumber: Encoder = (node, value, encoding) => {
  const fits = node.kind === "int" ? Number.isSafeInteger(value) : Number.isFinite(value);
  return fits && value !== 0 ? String(value) : encodeUnchanged(node, value, encoding);
};

export const encodeBigint: Encoder = (node, value, encoding) =>
  typeof value === "bigint" ? encodeUnchanged(node, value, encoding) : wrongType("a bigint", value);

export const encodeDecimal: Encoder = (_, value) => {
  if (typeof value !== "string") return wrongType("a string", value);
  return isJsonNumber(value) ? value : new Refusal("the string is not a JSON number", Misfit.Certain);
};

export const encodeRaw: Encoder = (_, value, encoding) => {
  if (typeof value !== "string") return wrongType("a string", value);
  try {
    buildFrom(value, SKIP_ALL);
  } catch (thrown) {
    return new Refusal(`the string is not one JSON value: ${issueOf(thrown).message}`, Misfit.Certain);
  }
  encoding.isLossy ||= value !== value.trim();
  return value;
};

export const encodeDate: Encoder = (_, value) => {
  if (!(value instanceof Date) && builtInName(value) !== "Date") return wrongType("a Date", value);
  const year = (value as Date).getUTCFullYear();
  if (!(year >= 0 && year <= 9999)) return new Refusal("the Date is invalid, or its year is not between 0 and 9999");
  // This is `toISOString()`, which takes several times as long.
  const date = value as Date;
  const day = `${digits(year, 4)}-${digits(date.getUTCMonth() + 1)}-${digits(date.getUTCDate())}`;
  const time = `${digits(date.getUTCHours())}:${digits(date.getUTCMinutes())}:${digits(date.getUTCSeconds())}`;
  return `"${day}T${time}.${digits(date.getUTCMilliseconds(), 3)}Z"`;
};

function digits(number: number, count = 2): string {
  return String(number).padStart(count, "0");
}

/** The code of `=`. */
const PADDING = 0x3d;

export const encodeBase64: Encoder = (_, value) => {
  if (builtInName(value) !== "Uint8Array") return wrongType("a Uint8Array", value);
  const bytes = value as Uint8Array;
  const text = new Uint8Array(4 * Math.ceil(bytes.length / 3)).fill(PADDING);
  // The character at `index` holds the six bits that start at bit 6 × index. They lie within two bytes.
  for (let index = 0; index * 6 < bytes.length * 8; index++) {
    const at = Math.floor((index * 6) / 8);
    const twoBytes = (bytes[at] << 8) | (at + 1 < bytes.length ? bytes[at + 1] : 0);
    text[index] = BASE64_ALPHABET.charCodeAt((twoBytes >> (10 - ((index * 6) % 8))) & 0x3f);
  }
  return `"${asString(text)}"`;
};
