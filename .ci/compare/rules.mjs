import { isDeepStrictEqual } from "node:util";

/** The features of the generator that each release has added. An earlier release is compared without them. */
export const ADDED_IN = {
  "0.4.0": ["day", "uniqueKeys", "jsonKeys", "anyKeyCase", "omitEmpty"],
  "0.5.0": ["anyKeyCase in extend"],
};

/** Whether two schemas are equal once these keywords are taken out of them. */
function differOnlyIn(keywords, { before, after }) {
  const without = ({ value }) => JSON.parse(JSON.stringify(value, (key, part) => (keywords.includes(key) ? undefined : part)));
  return isDeepStrictEqual(without(before), without(after));
}

/** Whether `encode` has stopped refusing a value, and its text reads back as that value. */
function isNowWritten({ aspect, input, before, after, decode }) {
  return aspect === "encode" && "threw" in before && "value" in after && isDeepStrictEqual(decode(after.value), input);
}

const DEFAULT_OVER_WRAPPED_SUBSTITUTE =
  /withDefault\(((field\([^,]*, |describe\(|withMessage\(|check\(|compiled\(|uniqueKeys\(|lazy\(|oneOf\(\[.*?))+(optional|nullable|withDefault)\(/;

/**
 * The results that may differ from a release before `since`. `row` is a part of the rule's row in docs/upgrading.md.
 * `allows` gets a difference: the decoder's `source` and `decode`, the `aspect`, the `input`, and the outcomes `before` and `after`.
 * Keep each rule narrow, since it also lets through any fault that looks like it.
 */
export const RULES = [
  {
    since: "0.5.0",
    name: "keys under fromStrings",
    row: "dict(fromStrings(int()), string())",
    allows: (found) =>
      found.aspect === "input schema" && found.source.includes("fromStrings(") && differOnlyIn(["propertyNames"], found),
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
    allows: ({ aspect, source }) => aspect === "output schema" && DEFAULT_OVER_WRAPPED_SUBSTITUTE.test(source),
  },
];
