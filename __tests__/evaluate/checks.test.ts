import { Decoders as D, Field, First, Int, String } from "dcode-ts";
import { errorOf, fails, gives, outcome } from "../helpers/outcomes.js";

const messages = (decoder, text) => errorOf(() => decoder.decode(text)).issues.map(({ message }) => message);
const day = new Date("2024-03-01");

describe("bounds", () => {
  test.each([
    [Int().min(1), "1", "0", "must be at least 1"],
    [Int().max(1), "1", "2", "must be at most 1"],
    [D.float64().gt(0), "1e-9", "0", "must be greater than 0"],
    [D.float64().lt(0), "-1", "-0", "must be less than 0"],
    [D.bigint().max(5n), "5", "6", "must be at most 5"],
    [D.bigint().gt(0), "1", "0", "must be greater than 0"],
    [D.date().min(day), '"2024-03-01"', '"2024-02-29"', "must be no earlier than 2024-03-01T00:00:00.000Z"],
    [D.date().lt(day), '"2024-02-29"', '"2024-03-01"', "must be earlier than 2024-03-01T00:00:00.000Z"],
    [String().min(1), '"a"', '""', "must have at least 1 character"],
    [String().min(2), '"😀\\ud83d"', '"😀"', "must have at least 2 characters"],
    [String().max(2), '"😀😀"', '"a😀b"', "must have at most 2 characters"],
    [D.array(Int()).max(1), "[1]", "[1,2]", "must have at most 1 item"],
    [String().map(Number).min(0), '"1"', '"x"', "must be at least 0"],
    [Int().min(1, "too few"), "1", "0", "too few"],
    [String().pattern(/^a+$/i), '"aA"', '"secret"', "must match /^a+$/i"],
    [String().pattern(/a/, "needs an a"), '"ba"', '"b"', "needs an a"],
  ])("case %#", (decoder, good, bad, message) => {
    expect(outcome(decoder, good)).toHaveProperty("value");
    expect(outcome(decoder, bad)).toEqual(fails("invalid"));
    expect(messages(decoder, bad)).toEqual([message]);
  });

  test("a bigint is compared exactly", () => {
    expect(
      D.bigint()
        .max(2n ** 53n)
        .tryDecode("9007199254740993").ok,
    ).toBe(false);
  });

  test("they keep the place", () => {
    const decoder = First("a").Then(-1).into(Int()).min(1);
    expect(outcome(decoder, '{"a":[0]}')).toEqual(fails("invalid", "a", 0));
    expect(outcome(decoder.optional(), "{}")).toEqual(gives(undefined));
  });

  test("a date is copied", () => {
    const bound = new Date(0);
    const decoder = D.date().max(bound);
    bound.setFullYear(3000);
    expect(outcome(decoder, '"2024-01-01"')).toEqual(fails("invalid"));
  });

  test.each([/a/g, /a/y])("%s leaves no state behind", (regex) => {
    regex.lastIndex = 1;
    expect(outcome(D.array(String().pattern(regex)), '["a","a","a"]')).toEqual(gives(["a", "a", "a"]));
    expect(regex.lastIndex).toBe(1);
  });
});

describe("checks that follow each other", () => {
  const no = () => false;

  test.each([
    [String().min(5, "1").pattern(/\d/, "2").max(9).refine(no, "3"), ["1", "2", "3"]],
    [String().min(5, "1").describe("").withMessage("2").max(0, "3"), ["2", "3"]],
    [String().refine(no, "1", "a").refine(no, "2", "b"), ["1", "2"]],
    [String().refine(no, "1").min(5, "2").refine(no, "3"), ["1", "2"]],
    [
      String()
        .min(5, "1")
        .map((s) => s)
        .min(6, "2"),
      ["1"],
    ],
    [
      String()
        .tryMap(() => ({ ok: false, error: "1" }))
        .refine(no, "2"),
      ["1"],
    ],
    [String().min(5).pattern(/\d/).withMessage("1"), ["1"]],
  ])("are reported together (%#)", (decoder, expected) => {
    expect(messages(decoder, '"abc"')).toEqual(expected);
  });

  test("may rely on a type guard before them", () => {
    const text = D.value().refine((value) => typeof value === "string", "no text");
    expect(
      messages(
        text.min(1).refine((s) => s.trim() !== "", "blank"),
        "null",
      ),
    ).toEqual(["no text"]);
  });

  test("give one issue in an alternative", () => {
    const checked = Int().min(1).gt(1);
    expect(outcome(D.oneOf([checked, checked]), "0").issues[0].alternatives).toEqual([
      fails("invalid").issues,
      fails("invalid").issues,
    ]);
  });
});

test("refine can report below the place, with the position there", () => {
  const range = Field("in", D.object({ to: D.array(Int()) }));
  const issueAt = (at) => errorOf(() => range.refine(() => false, "no", at).decode('{"in":{\n"to":[1,2]}}')).issues;
  expect(issueAt("to")).toEqual([{ code: "invalid", path: ["in", "to"], message: "no", line: 2, column: 6 }]);
  expect(issueAt(First("to").Then(-1))).toMatchObject([{ path: ["in", "to", 1], line: 2, column: 9 }]);
  expect(issueAt("other")).toMatchObject([{ path: ["in", "other"], line: 1, column: 7 }]);
});

describe("withMessage", () => {
  const inner = D.object({ c: Int() });
  const steps = First("a").Then("b").into(inner);

  test.each([steps, D.lazy(() => steps), Field("a", D.oneOf([Field("b", inner)])), steps.nullable()])(
    "rewords issues at the place and on the way (%#)",
    (decoder) => {
      for (const text of ["1", "{}", '{"a":{}}', '{"a":{"b":1}}']) {
        expect(messages(decoder.withMessage("mine"), text)).toEqual(["mine"]);
        expect(outcome(decoder.withMessage("mine"), text)).toEqual(outcome(decoder, text));
      }
    },
  );

  test("leaves those below it, and later ones", () => {
    expect(messages(steps.withMessage("mine"), '{"a":{"b":{}}}')).toEqual(["missing; the object is empty"]);
    expect(messages(Int().withMessage("mine").min(1), "0")).toEqual(["must be at least 1"]);
    expect(messages(D.object({ a: Int().withMessage("inner") }).withMessage("outer"), "{}")).toEqual(["inner"]);
  });

  test("shows in the error's message, for no_match too", () => {
    expect(() => Int().orElse(String()).withMessage("an id").decode("true")).toThrow(/^\$: an id .*\n.*an integer/);
  });
});

test("annotations keep a key optional", () => {
  const annotated = Field("b", Int()).optional().describe("x").withMessage("y").withInput();
  expect(outcome(D.object({ a: annotated }), '{"a":{}}').value).toStrictEqual({});
});

test.each([
  [() => Int().min(NaN), "not NaN"],
  [() => Int().max("1" as any), "not a string"],
  [() => D.date().min(new Date(NaN)), "invalid Date"],
  [() => Int().min(1, { message: "x" } as any), "must be a string"],
  [() => String().pattern("a" as any), "write /…/"],
  [() => Int().refine(Boolean, "", 0.5), "An index must be an integer"],
  [() => (D.bool() as any).min(1).decode("true"), ".refine()"],
  [() => (Int().nullable() as any).min(1).decode("null"), "before .optional() or .nullable()"],
  [() => (D.date() as any).min(0).decode('"2024-01-01"'), "give it a Date"],
  [() => (D.array(Int()) as any).gt(0).decode("[]"), ".min(number)"],
  [() => (Int() as any).pattern(/1/).decode("1"), "decoder of strings"],
])("misuse is a TypeError that names the mend (%#)", (run, mend) => {
  expect(run).toThrow(TypeError);
  expect(run).toThrow(mend);
});
