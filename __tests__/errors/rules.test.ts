import { compile, Decoders as D, deserialize, serialize } from "dcode-ts";
import { errorOf } from "../helpers/outcomes.js";

const noon = new Date("2024-02-29T12:00:00Z");
const ruleOf = ({ code, rule, bound }: any) => ({ code, rule, bound });

test.each<[any, string, string, unknown?]>([
  [D.int().min(3), "2", "minimum", 3],
  [D.int().gte(3), "2", "minimum", 3],
  [D.int().max(-0), "2", "maximum", 0],
  [D.float64().lte(1.5), "2", "maximum", 1.5],
  [D.int().gt(2), "2", "exclusiveMinimum", 2],
  [D.int().lt(2), "2", "exclusiveMaximum", 2],
  [D.float64().gt(Infinity), "2", "exclusiveMinimum", "Infinity"],
  [D.bigint().min(2n ** 64n), "2", "minimum", "18446744073709551616"],
  [D.decimal().lte("1.50"), "2", "maximum", "1.50"],
  [D.decimal().gte(3), "2", "minimum", 3],
  [D.date().min(noon), '"2020-01-01"', "minimum", "2024-02-29T12:00:00.000Z"],
  [D.string().min(3), '"a"', "minLength", 3],
  [D.string().max(0), '"a"', "maxLength", 0],
  [D.array(D.int()).min(2), "[1]", "minItems", 2],
  [D.array(D.int()).max(0), "[1]", "maxItems", 0],
  [D.nonEmptyArray(D.int()), "[]", "minItems", 1],
  [D.tuple([D.int(), D.int().optional()]), "[]", "minItems", 1],
  [D.tuple([D.int(), D.int().optional()]), "[1,2,3]", "maxItems", 2],
  [D.string().pattern(/b/), '"a"', "pattern"],
  [D.literal("b"), '"a"', "enum"],
  [D.enumOf({ B: "b" }), "1", "enum"],
  [D.tagged("t", { b: D.value() }), '{"t":"a"}', "enum"],
  [D.strictObject({}), '{"t":"a"}', "additionalProperties"],
  [D.email(), '"a"', "email"],
  [D.uuid(), '"a"', "uuid"],
  [D.url(), '"a"', "uri"],
  [D.day(), '"a"', "date"],
  [D.day(), '"2023-02-29"', "date"],
  [D.date(), '"2023-02-29"', "date-time"],
  [D.timestamp(), '"a"', "date-time"],
  [D.base64(), '"a"', "base64"],
  [D.string().min(3, "Too short"), '"a"', "minLength", 3],
  [D.string().pattern(/b/, "No b"), '"a"', "pattern"],
  [D.fromStrings(D.int().min(3)), '"2"', "minimum", 3],
])("an issue names its rule on every route: %#", (decoder, text, rule, bound = undefined) => {
  for (const each of [decoder, decoder.withMessage("Mend it"), compile(decoder), deserialize(serialize(decoder))]) {
    const { issues } = errorOf(() => each.decode(text));
    expect(issues.map(ruleOf)).toEqual([{ code: "invalid", rule, bound }]);
    expect(JSON.parse(JSON.stringify(issues))).toStrictEqual(issues);
  }
  expect(decoder["~standard"].validate(JSON.parse(text)).issues.map(ruleOf)).toEqual([
    { code: "invalid", rule, bound },
  ]);
});

test("an entry of .check may name a rule of its own", () => {
  const decoder = D.int().check(() => [{ message: "a", rule: "odd" }, { message: "b", rule: 5 }, { message: "c" }]);
  expect(errorOf(() => decoder.decodeValue(1)).issues).toStrictEqual([
    { code: "invalid", path: [], message: "a", rule: "odd" },
    { code: "invalid", path: [], message: "b" },
    { code: "invalid", path: [], message: "c" },
  ]);
});

test("other issues have neither field", () => {
  const foreign = { "~standard": { validate: () => ({ issues: [{ message: "m", path: null, rule: "theirs" }] }) } };
  const decoders = [D.string(), D.fail("no"), D.int().refine(() => false, "no"), D.fromSchema(foreign)];
  for (const decoder of decoders) {
    const keys = Object.keys(errorOf(() => decoder.decodeValue(1)).issues[0]);
    expect(keys.filter((key) => key === "rule" || key === "bound")).toEqual([]);
  }
});

test.each<[() => unknown, string]>([
  [
    () =>
      D.int()
        .check(() => [{ message: "m", path: null as any }])
        .decode("1"),
    'not null; write path: ["to"], or leave path out',
  ],
  [
    () =>
      D.int()
        .check(() => [{ message: "m", path: "to" as any }])
        .decode("1"),
    'not a string; write path: ["to"]',
  ],
  [
    () =>
      D.int()
        .check(() => Array(1))
        .decode("1"),
    "must return an array of { message",
  ],
  [() => D.timestamp().gte("2024-01-01T00:00:00Z"), "write date().gte(new Date(…))"],
  [() => (D.day() as any).max("2024-01-01"), ".refine((text) => new Date(text) <= limit, message)"],
  [() => (D.day() as any).lt(noon).decode('"2024-01-01"'), "write date().lt(new Date(…))"],
  [() => (D.base64() as any).max(2).decode('"aGk="'), "write .refine((value) => value.length <= 2, message)"],
  [() => (D.dict(D.int()) as any).min(1).decode("{}"), "Object.keys(value).length >= 1"],
  [() => (D.array(D.int()).map((a) => new Set(a)) as any).min(1).decode("[]"), "value.size >= 1"],
  [() => (D.array(D.int()) as any).gte(1).decode("[]"), "use .min(number) or .max(number)"],
  [() => (D.date() as any).min(5).decode('"2024-01-01"'), "give it a Date"],
  [() => (D.int() as any).gte("5").decode("1"), "give it a number"],
])("a check that does not fit says what to write instead: %#", (run, advice) => {
  expect(run).toThrow(TypeError);
  expect(run).toThrow(advice);
});
