/** A time or an id comes again whenever its object does, so it seems to decide the object's keys. It is never a tag. */
import { isId } from "./id-keys.js";
import { wordsOf } from "./words.js";

// These match the end of a key, whose words are joined by spaces: `time_unit` and `id_type` may well be tags.
const ID_KEY = /\b(id|uid|[gu]uid|ulid|sha|md 5|hash|digest|checksum|e ?tag|nonce)( \d+| str)?$/;
const TIME_KEY =
  /\b(at|ts|time|timestamp|datetime|date|day|month|year|epoch|created|updated|modified|expires|\w+ed on)( (ms|millis|ns|sec|seconds|utc))?$/;
const TAG_KEY = /\b(type|typename|kind|tag|event|action|op|method|code|schema|version)$/;

const TIME_OR_ID_PATTERNS = [
  /^\d{4}([-/.]\d\d?[-/.]\d|-W?\d\d$)/, // 2024-05-01 with or without a time, 2024-05 or 2024-W18
  /^\d\d?[-/.]\d\d?[-/.]\d{4}|^\d\d?\/\d\d?\/\d\d$/, // 01.05.2024 or 5/1/24
  /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?[ -](\d\d?,? )?\d{4}\b/i, // May 1, 2024 or 1 May 2024
  /(^|\s)\d\d?:\d\d/, // a time of day
  /^\d{8}|\d{10}/, // 20240501, a time since the epoch in any unit, or a serial number
  /[\da-f]{8}(-[\da-f]{4}){3}-/i, // a UUID
];

/** Letters and digits this long, with nothing between them, are enough to tell a hash or a token from a name. */
const LONG_TOKEN = /[a-z\d]{12,}/gi;
/** A name has a number or two in it, as `Ipv4ToIpv6Route` has. */
const THREE_NUMBERS = /\d\D+\d+\D+\d/;
const SHORT_HASH = /^(?=.*\d)[\da-f]{7}$/;
/** As the key of an object these would be ids, but as values they are usual tags: 3, 40001 or "2.0". */
const CODE_OR_VERSION = /^-?\d{1,5}$|^v?\d+(\.\d+){1,2}$/;

/** Whether a key holds times or ids. `sources` are its different values, as JSON text. */
export function holdsTimesOrIds(key: string, sources: readonly string[]): boolean {
  // `created: true` and `has_id: false` are flags.
  if (sources.every((source) => source === "true" || source === "false")) return false;
  const words = wordsOf(key).join(" ");
  if (ID_KEY.test(words) || TIME_KEY.test(words)) return true;
  const values = sources.map((source) => (source.startsWith('"') ? (JSON.parse(source) as string) : source));
  // Half is enough, since 0 or "" often stands for no time.
  if (2 * values.filter(isTimeOrId).length >= values.length) return true;
  return !TAG_KEY.test(words) && 2 * values.filter(mayBeId).length > values.length;
}

function isTimeOrId(value: string): boolean {
  if (TIME_OR_ID_PATTERNS.some((pattern) => pattern.test(value))) return true;
  return (value.match(LONG_TOKEN) ?? []).some((token) => THREE_NUMBERS.test(token) || isId(token));
}

/** Some tags look like this too: a URL in `type`, or `ERR-404` in `code`. */
function mayBeId(value: string): boolean {
  return SHORT_HASH.test(value) || (isId(value) && !CODE_OR_VERSION.test(value));
}
