import { unwrap } from "../../input/access.js";
import { builtInName } from "../../support/values.js";
import { noteLostPlus } from "../forms/lost-plus.js";
import type { Evaluate, Run } from "../run.js";

/** The rule that an issue of `date()` or `timestamp()` names. */
const DATE_TIME = "date-time";
const NO_SUCH_DAY = "the calendar has no such day";

const DAY = /^\d{4}-\d\d-\d\d$/;
const TIMESTAMP =
  /^(\d{4}-\d\d-\d\d)(?:[Tt ]((?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60))(?:\.(\d{1,3}))?([Zz]|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?)?$/;
const TIME_START = "YYYY-MM-DDT".length;
const FRACTION_START = "YYYY-MM-DDThh:mm:ss.".length;
/** What a form's `datetime-local` field sends. */
const LOCAL_MINUTE = /^\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d$/;

export const evaluateDate: Evaluate = (input, run) => {
  const value = unwrap(input);
  if (typeof value === "string") return fromTimestamp(value, run) ?? noteSpacedOffset(value, evaluateDate, run);
  if (builtInName(value) !== "Date") return run.mismatch("string", value);
  const time = (value as Date).getTime();
  return Number.isNaN(time) ? run.breaks(DATE_TIME, "the Date is invalid") : new Date(time);
};

export const evaluateDay: Evaluate = (input, run) => {
  const value = unwrap(input);
  if (typeof value !== "string") return run.mismatch("string", value);
  if (!DAY.test(value)) return run.breaks("date", "expected a day as YYYY-MM-DD");
  return isInCalendar(value) ? value : run.breaks("date", NO_SUCH_DAY);
};

/** Narrower than what `date()` reads: RFC 3339 to the letter. The fields' ranges are checked afterwards. */
const STRICT_TIMESTAMP = /^(.{10}T.{5}:)(\d\d)((?:\.\d{1,3})?(?:Z|[+-]\d\d:\d\d))$/i;

export const evaluateTimestamp: Evaluate = (input, run) => {
  const value = unwrap(input);
  if (typeof value !== "string") return run.mismatch("string", value);
  const [, start = "", second = "", end = ""] = STRICT_TIMESTAMP.exec(withShortFraction(value)) ?? [];
  // A `Date` cannot hold a leap second. One can only follow 23:59:59 UTC, so that second is checked instead.
  const isLeap = second === "60";
  const date = fromTimestamp(start + (isLeap ? "59" : second) + end, run);
  if (date && (!isLeap || date.toJSON().includes("T23:59"))) return value;
  run.breaks(DATE_TIME, "expected a date and time with an offset, such as 2024-02-29T12:00:00Z (RFC 3339)");
  return noteSpacedOffset(value, evaluateTimestamp, run);
};

/** A space may stand between the day and the time. Only one after that can have been the `+` of an offset. */
function noteSpacedOffset(text: string, evaluate: Evaluate, run: Run): undefined {
  const start = text.slice(0, TIME_START);
  return noteLostPlus(text.slice(TIME_START), run, (time) => run.succeeds(evaluate, start + time));
}

function fromTimestamp(text: string, run: Run): Date | undefined {
  const match: (string | undefined)[] | null = TIMESTAMP.exec(withShortFraction(text));
  if (!match && LOCAL_MINUTE.test(text))
    return run.breaks(DATE_TIME, "the time has no seconds and no offset; add :00, and Z or ±hh:mm");
  if (!match) return run.breaks(DATE_TIME, "expected a date as YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ (RFC 3339)");
  const [, day = "", time, fraction = "", offset] = match;
  if (time && !offset) return run.breaks(DATE_TIME, "the time has no offset, so it is ambiguous; add Z or ±hh:mm");
  if (time?.endsWith("60")) return run.breaks(DATE_TIME, "a Date cannot hold a leap second");
  if (!isInCalendar(day)) return run.breaks(DATE_TIME, NO_SUCH_DAY);
  const milliseconds = fraction.padEnd(3, "0");
  return new Date(time && offset ? `${day}T${time}.${milliseconds}${fullOffset(offset)}` : day);
}

/** `Date` would roll February 30 over into March, and guess at a 13th month. */
function isInCalendar(day: string): boolean {
  return new Date(day).toJSON() === `${day}T00:00:00.000Z`;
}

/** Cuts a fraction to milliseconds. A pattern for any number of digits could overflow the engine's stack. */
function withShortFraction(text: string): string {
  if (text[FRACTION_START - 1] !== ".") return text;
  const fraction = text.slice(FRACTION_START);
  const digits = fraction.search(/\D|$/);
  return text.slice(0, FRACTION_START + Math.min(digits, 3)) + fraction.slice(digits);
}

/** `+01` and `+0100` as `+01:00`, the one spelling that every runtime reads. */
function fullOffset(offset: string): string {
  return offset.length === 1 ? "Z" : `${offset.slice(0, 3)}:${offset.slice(3).replace(":", "") || "00"}`;
}
