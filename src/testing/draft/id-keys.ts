import { wordsOf } from "./words.js";

/** With more keys than this, an object is a table whatever its keys look like. */
export const MAX_FIELDS = 500;
/** Nobody gives a field a longer name. */
const LONGEST_NAME = 256;
/** A shorter key has too few words to be judged by their length. */
const SHORTEST_TOKEN = 8;
/** Random letters and digits fall into words of about two characters. Those of a name are longer. */
const RANDOM_WORD_LENGTH = 2.4;

const ID_PATTERNS = [
  /^\d+$|^-\d\d+$/, // a number, but not a vote such as "-1"
  /^v?\d+[-.:/]\d/, // a date, a version or an IP address
  /^(?=.*\d)[\da-f:-]{8,}$/i, // a UUID, a hash or a MAC address
  /^(?=.*\d\D*\d)[\dA-Z]{8,}$/, // U02ABCDEF
  /^[A-Z]+-\d+$/, // PROJ-7
  /^[a-z]+([:#]\d+|[-_]\d{3,}|\d{6,})$/i, // user:7 or user_123, but not line-1 or iso3166
  /^[^\s@]+@[^\s@.]+\.|^[a-z]+:\/\//, // an e-mail address or a URL
];

/** Names with digits, some of which `ID_PATTERNS` would take for ids. */
const NAME_PATTERNS = [
  /^(address|aes|error|http|iso|line|rfc|sha|status|top|utf|year)[-_]?\d{1,4}$/i, // UTF-8 or error_404
  /^[A-Z]{3,}\d{1,3}[A-Z]*$/, // SHA256SUM
  /^[a-z]+\d*[a-z]?([A-Z][a-z]+\d*|[A-Z]\d)+$/, // camel case, such as k8sPodId or ipV4Addr
  /^\d{1,3}[-.]\d{1,3}[a-z]+$/, // 10-20ms or 1.5x
];

/**
 * Whether an object's keys are data, and not the names of fields. The majority decides, since a random id can look like
 * a word.
 */
export function areIds(keys: readonly string[]): boolean {
  return keys.length > MAX_FIELDS || 2 * keys.filter(isId).length > keys.length;
}

export function isId(key: string): boolean {
  if (key.length > LONGEST_NAME) return true;
  if (NAME_PATTERNS.some((pattern) => pattern.test(key))) return false;
  return ID_PATTERNS.some((pattern) => pattern.test(key)) || key.split("_").some(isRandomToken);
}

/** As in `cus_9s6XKzkNRiz8i3`. */
function isRandomToken(text: string): boolean {
  const isToken = text.length >= SHORTEST_TOKEN && /^[\w=-]+$/.test(text);
  return isToken && text.length < RANDOM_WORD_LENGTH * wordsOf(text).length;
}
