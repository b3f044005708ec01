import { issueOf } from "../errors/halt.js";
import { BASE64_ALPHABET } from "../evaluate/scalars/base64.js";
import { coreOf, type Cause } from "../evaluate/failure.js";
import { planner } from "../evaluate/planner.js";
import type { Run } from "../evaluate/run.js";
import { buildFrom } from "../input/input-builder.js";
import type { Node } from "../nodes/node.js";
import { describeCause } from "../report/describe-cause.js";
import { SKIP_ALL } from "../scan/selection.js";
import { asString } from "../scan/utf8.js";
import { isJsonNumber } from "../support/exact-numbers.js";
import { builtInName, type Step } from "../support/values.js";
import { altered, Flaw, Flawed, refuse, wrongType } from "./flaws.js";
import { OMITTED, type Json } from "./json.js";
import { Refusal } from "./refusal.js";
import type { Write, Writing } from "./writing.js";

/**
 * Takes the failure of an evaluator or of a check from `run`. Of several issues, the first is enough.
 * `reason` replaces a message that might quote the value.
 */
export function takeFailure(run: Run, reason?: string): Flawed {
  let failure = run.take();
  const steps: Step[] = [];
  while ("inner" in failure || failure.kind === "several") {
    if (failure.kind === "below") steps.push(...failure.steps);
    failure = "inner" in failure ? failure.inner : failure.parts[0];
  }
  const cause = coreOf(failure) as Cause;
  const refusal = new Refusal(reason ?? (() => describeCause(cause, [], false).message));
  return new Flawed(OMITTED, refusal.under(steps, steps), flawOf(cause));
}

function flawOf(cause: Cause): Flaw {
  if (cause.kind === "unlisted") return Flaw.OtherKind;
  // To a program, 1.5 has the type of an integer.
  const isFraction = cause.kind === "wrong_type" && cause.expected === "integer" && typeof cause.found === "number";
  return cause.kind === "invalid" || isFraction ? Flaw.FailsCheck : Flaw.WrongType;
}

/** `JSON.stringify` would write -0 as 0. */
export function finiteNumber(value: number, writing: Writing): Json {
  return Object.is(value, -0) ? writing.verbatim("-0") : value;
}

/** For a decoder that gives a scalar unchanged. Its own evaluator says whether the value fits. */
export function scalarWriter(node: Node): Write {
  const evaluate = planner.plan(node);
  return (value, writing) => {
    const result = evaluate(value, writing.run) as Json;
    if (writing.run.failed()) return takeFailure(writing.run);
    if (result !== 0) return result;
    return Object.is(result, value) ? finiteNumber(result, writing) : altered(finiteNumber(result, writing));
  };
}

export function bigintWriter(node: Node): Write {
  const evaluate = planner.plan(node);
  return (value, writing) => {
    if (typeof value !== "bigint") return wrongType("a bigint", value);
    if (Number.isSafeInteger(Number(value))) return Number(value);
    evaluate(value, writing.run);
    return writing.run.failed() ? takeFailure(writing.run) : writing.verbatim(String(value));
  };
}

export const writeDecimal: Write = (value, writing) => {
  if (typeof value !== "string") return wrongType("a string", value);
  if (isJsonNumber(value)) return writing.verbatim(value);
  return refuse(Flaw.FailsCheck, 'the string is not a JSON number; write one such as "19.90"');
};

export const writeRaw: Write = (value, writing) => {
  if (typeof value !== "string") return wrongType("a string", value);
  try {
    buildFrom(value, SKIP_ALL);
  } catch (thrown) {
    // The scanner's message would quote the text.
    const { code, message, line = 1, column = 1 } = issueOf(thrown);
    const fault = code === "limit" ? message : `see line ${line}, column ${column}`;
    return refuse(Flaw.FailsCheck, `the string is not one JSON value (${fault}); for other text, use string()`);
  }
  return value === value.trim() ? writing.verbatim(value) : altered(writing.verbatim(value));
};

export const writeDate: Write = (value) => {
  if (!(value instanceof Date) && builtInName(value) !== "Date") return wrongType("a Date", value);
  const date = value as Date;
  const year = date.getUTCFullYear();
  if (Number.isNaN(year)) return refuse(Flaw.FailsCheck, "the Date is invalid");
  if (year < 0 || year > 9999) return refuse(Flaw.Unwritable, "the year of the Date must be between 0 and 9999");
  // This is `toISOString()`, which takes several times as long.
  const day = `${digits(year, 4)}-${digits(date.getUTCMonth() + 1)}-${digits(date.getUTCDate())}`;
  const time = `${digits(date.getUTCHours())}:${digits(date.getUTCMinutes())}:${digits(date.getUTCSeconds())}`;
  return `${day}T${time}.${digits(date.getUTCMilliseconds(), 3)}Z`;
};

function digits(number: number, count = 2): string {
  return String(number).padStart(count, "0");
}

/** The code of `=`. */
const PADDING = 0x3d;

export const writeBase64: Write = (value) => {
  if (builtInName(value) !== "Uint8Array") return wrongType("a Uint8Array", value);
  const bytes = value as Uint8Array;
  const text = new Uint8Array(4 * Math.ceil(bytes.length / 3)).fill(PADDING);
  // The character at `index` holds the six bits that start at bit 6 × index. They lie within two bytes.
  for (let index = 0; index * 6 < bytes.length * 8; index++) {
    const at = Math.floor((index * 6) / 8);
    const twoBytes = (bytes[at] << 8) | (at + 1 < bytes.length ? bytes[at + 1] : 0);
    text[index] = BASE64_ALPHABET.charCodeAt((twoBytes >> (10 - ((index * 6) % 8))) & 0x3f);
  }
  return asString(text);
};
