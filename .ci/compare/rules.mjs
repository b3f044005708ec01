import { inspect, isDeepStrictEqual } from "node:util";

/** The features of the generator that each release has added. An earlier release is compared without them. */
export const ADDED_IN = {
  "0.4.0": ["day", "uniqueKeys", "jsonKeys", "anyKeyCase", "omitEmpty"],
  "0.5.0": ["anyKeyCase in extend", "other names", "meta", "key patterns", "tidy", "ifAbsent"],
};

/** Whether two schemas are equal once these keywords are taken out of them. */
function differOnlyIn(keywords, { before, after }) {
  const without = ({ value }) =>
    JSON.parse(JSON.stringify(value, (key, part) => (keywords.includes(key) ? undefined : part)));
  return isDeepStrictEqual(without(before), without(after));
}

const isRecord = (value) => Object.prototype.toString.call(value) === "[object Object]";

/** As plain data, without the key that the generator adds to values and that no decoder names. */
function withoutSecrets(value) {
  if (Array.isArray(value)) return value.map(withoutSecrets);
  if (!isRecord(value)) return value;
  const members = Object.entries(value).filter(([key]) => key !== "secret");
  return Object.fromEntries(members.map(([key, member]) => [key, withoutSecrets(member)]));
}

function readsBack(text, { decode, input }) {
  return isDeepStrictEqual(withoutSecrets(decode(text)), withoutSecrets(input));
}

/** Whether `read` is `given`, perhaps without some of its keys. */
function isPartOf(read, given) {
  const isContainer = Array.isArray(read) || isRecord(read);
  if (!isContainer || typeof given !== "object" || given === null) return isDeepStrictEqual(read, given);
  return (
    (!Array.isArray(read) || read.length === given.length) &&
    Object.keys(read).every((key) => isPartOf(read[key], given[key]))
  );
}

/** Whether `encode` has stopped refusing a value, and its text reads back as that value. */
function isNowWritten(found) {
  const { aspect, before, after } = found;
  return aspect === "encode" && "threw" in before && "value" in after && readsBack(after.value, found);
}

/** Whether a text has a list of one string, or a list with an empty string. It may be in the JSON that a string holds. */
function holdsListFromForm(text) {
  let found = false;
  try {
    JSON.parse(text, (_, value) => {
      if (Array.isArray(value)) found ||= value.includes("") || (value.length === 1 && typeof value[0] === "string");
      if (typeof value === "string") found ||= holdsListFromForm(value);
      return value;
    });
  } catch {
    // Most strings hold no JSON.
  }
  return found;
}

/** A default, then a wrapper, a step or a union, and then another `.optional()`, `.nullable()` or default. */
const HIDDEN_SUBSTITUTE =
  /withDefault\((\w+\()*((field\([^,]*, )+|oneOf\(\[.*?|(describe|withMessage|check|compiled|lazy)\()(\w+\()*(optional|nullable|withDefault)\(/;

/**
 * The results that may differ from a release before `since`. `row` is a part of the rule's row in docs/upgrading.md.
 * `allows` gets a difference: the decoder's `source` and `decode`, the `aspect`, the `input`, and the outcomes `before` and `after`.
 * Keep each rule narrow, since it also lets through any fault that looks like it.
 */
export const RULES = [
  {
    since: "0.4.0",
    name: "a form's lists and blank items",
    row: 'A list of one, as in `fromStrings(int())` on `["2"]`',
    allows: ({ aspect, source, input }) =>
      aspect === "decode" && source.includes("fromStrings(") && holdsListFromForm(input),
  },
  {
    since: "0.4.0",
    name: "undefined for an object that is there",
    row: 'encode(dict(Field("x", int()).optional()), { a: undefined })',
    allows: ({ aspect, source, after }) =>
      aspect === "encode" && /optional\(.*field\(/.test(source) && after.value?.includes("{}"),
  },
  {
    since: "0.4.0",
    name: "a tag under fromStrings is read as a literal is",
    row: 'fromStrings(tagged("gift", { true: d }))',
    allows: ({ aspect, source, before }) =>
      aspect === "decode" && /fromStrings\(.*tagged.*'true'/.test(source) && "issues" in before,
  },
  {
    since: "0.4.0",
    name: "an instance is not known to equal a plain default",
    row: "`encode` with a default whose class has private fields",
    allows: ({ aspect, source, input, after }) =>
      aspect === "encode" &&
      /withDefault|fallback/.test(source) &&
      "threw" in after &&
      inspect(input, { depth: null }).includes("Row "),
  },
  {
    since: "0.4.0",
    name: "no case is picked by dropping what the value holds",
    row: "`encode` with a union, on a value with an extra key",
    allows(found) {
      const lostData = () => !readsBack(found.before.value, found);
      return found.aspect === "encode" && /tagged|oneOf/.test(found.source) && "value" in found.before && lostData();
    },
  },
  {
    since: "0.4.0",
    name: "more values are written",
    row: "`encode` of an empty object under `.optional()`",
    allows: isNowWritten,
  },
  {
    since: "0.5.0",
    name: "keys under fromStrings",
    row: "dict(fromStrings(int()), string())",
    allows: (found) =>
      found.aspect === "input schema" &&
      found.source.includes("fromStrings(") &&
      differOnlyIn(["propertyNames"], found),
  },
  {
    since: "0.5.0",
    name: "a list that an earlier alternative only adapts",
    row: "encode(oneOf([fromStrings(int()), array(int())]), [2])",
    allows: (found) => /oneOf\(.*fromStrings\(/.test(found.source) && isNowWritten(found),
  },
  {
    since: "0.5.0",
    name: "a key that only a later value() would keep",
    row: "encode(oneOf([object({ id: int() }), value()])",
    allows: ({ aspect, source, input, before, after, decode }) =>
      aspect === "encode" &&
      /(oneOf|tagged|taggedOr)\(.*(value|dict|looseObject)\(/.test(source) &&
      "threw" in before &&
      "value" in after &&
      isPartOf(decode(after.value), input),
  },
  {
    since: "0.5.0",
    name: "a bigint through .into",
    row: "`encode` of a `bigint` through `.into(value())`",
    allows: (found) => /into\(.*bigint\(/.test(found.source) && isNowWritten(found),
  },
  {
    since: "0.5.0",
    name: "a default takes the place of absent and null",
    row: 'int().optional().describe("x").withDefault(1)',
    allows: ({ aspect, source }) => aspect === "output schema" && HIDDEN_SUBSTITUTE.test(source),
  },
];
