const isRecord = (value) =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value)?.constructor === Object;

export class Row {}

/** The value with `change` applied to each of its parts and to itself, from the inside out. */
function mapParts(value, change) {
  if (Array.isArray(value)) return change(value.map((item) => mapParts(item, change)));
  if (!isRecord(value)) return change(value);
  return change(Object.fromEntries(Object.entries(value).map(([key, member]) => [key, mapParts(member, change)])));
}

export const SECRET = "hunter2";

/** The value as a database gives it: each object has a member that no decoder names. */
export const withSecrets = (value) => mapParts(value, (part) => (isRecord(part) ? { ...part, secret: SECRET } : part));

const asInstances = (value) =>
  mapParts(value, (part) => (isRecord(part) ? Object.setPrototypeOf(part, Row.prototype) : part));

const SLIPS = [
  () => undefined,
  () => null,
  (part) => (typeof part === "string" ? ` ${part.toUpperCase()}` : part),
  (part) => (typeof part === "number" ? -0 : typeof part === "string" ? "" : NaN),
  (part) => (typeof part === "number" ? part - 2.5 : [part]),
];

/** The value with one of its parts changed. */
function withSlip(value, place, slip) {
  let count = 0;
  mapParts(value, (part) => (count++, part));
  let index = 0;
  return mapParts(value, (part) => (index++ === place % count ? slip(part) : part));
}

/** What a decoder gives for the texts that it accepts. */
export function resultsOf(decoder, texts): any[] {
  return texts.map(decoder.tryDecode).flatMap((result) => (result.ok ? [result.value] : []));
}

/** What a decoder gives, and values near those that it never gives: with extra keys, as instances, or with one slip. */
export function nearValues(decoder, texts, place): any[] {
  const given = resultsOf(decoder, texts).slice(0, 2);
  if (given.length === 0) return [];
  const slipped = SLIPS.map((slip, index) => withSlip(given[index % given.length], place + index, slip));
  return [...given, withSecrets(given[0]), asInstances(given[0]), ...slipped];
}

/** `toEqual` takes an `undefined` member for an absent one, but not under an inherited key such as "constructor". */
export const withoutUndefined = (value) =>
  mapParts(value, (part) =>
    isRecord(part) ? Object.fromEntries(Object.entries(part).filter(([, member]) => member !== undefined)) : part,
  );
