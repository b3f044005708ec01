import { Decoders as D, Field, First, Int, String } from "dcode-ts";
import { fails, gives, outcome } from "../helpers/outcomes.js";

const ab = First("a").Then("b").into(Int());

describe.each([
  ["a path", ab],
  ["nested fields", Field("a", Field("b", Int()))],
  [
    "map, refine and tryMap",
    ab
      .map((n) => n)
      .refine(Number.isFinite, "")
      .tryMap((value) => ({ ok: true, value })),
  ],
  [
    "into",
    First("a")
      .Then("b")
      .map((n) => n)
      .into(Int()),
  ],
  [
    "lazy",
    D.lazy(() =>
      Field(
        "a",
        D.lazy(() => Field("b", Int())),
      ),
    ),
  ],
])("the place table, for %s", (_, d) => {
  const [missingA, missingB] = [fails("missing", "a"), fails("missing", "a", "b")];
  const [wrongA, wrongB] = [fails("wrong_type", "a"), fails("wrong_type", "a", "b")];
  test.each([
    ['{"a":{"b":1}}', gives(1), gives(1), gives(1), gives(1)],
    ['{"a":{}}', missingB, gives(undefined), missingB, gives(0)],
    ["{}", missingA, gives(undefined), missingA, gives(0)],
    ['{"a":null}', wrongA, gives(undefined), gives(null), gives(0)],
    ['{"a":{"b":null}}', wrongB, wrongB, gives(null), gives(0)],
    ['{"a":{"b":"x"}}', wrongB, wrongB, wrongB, wrongB],
    ['{"a":5}', wrongA, wrongA, wrongA, wrongA],
  ])("%s", (text, ...expected) => {
    expect([d, d.optional(), d.nullable(), d.withDefault(0)].map((each) => outcome(each, text))).toEqual(expected);
  });
});

test("a step that finds nothing hands that to the decoder under it", () => {
  const b = Field("b", Int().optional());
  expect(outcome(b, "{}")).toEqual(gives(undefined));
  expect(outcome(Field("a", b), "{}")).toEqual(fails("missing", "a"));
});

test("nothing below the place is hidden", () => {
  expect(outcome(Field("a", D.object({ b: Int() })).optional(), '{"a":{}}')).toEqual(fails("missing", "a", "b"));
  expect(outcome(D.combine([ab]).withDefault(0), "{}")).toEqual(fails("missing", "a"));
  expect(outcome(ab.andThen(D.succeed).optional(), "{}")).toEqual(fails("missing", "a"));
  const dirs = First("dirs").into(D.array(String())).withDefault(["lib"]);
  expect(outcome(dirs, '{"dirs":"src"}')).toEqual(fails("wrong_type", "dirs"));
  expect(outcome(dirs, '{"dirs":[null]}')).toEqual(fails("wrong_type", "dirs", 0));
});

test("the outermost decides first", () => {
  expect(outcome(ab.withDefault(0).optional(), "{}")).toEqual(gives(undefined));
  expect(outcome(ab.optional().withDefault(0), "{}")).toEqual(gives(0));
  expect(outcome(ab.withDefault(0).nullable(), '{"a":null}')).toEqual(gives(null));
  expect(outcome(ab.withDefault(0).nullable(), "{}")).toEqual(gives(0));
  expect(outcome(ab.nullable().optional(), '{"a":{"b":null}}')).toEqual(gives(null));
});

test("alternatives are vacant when every one is", () => {
  const either = Field("a", Int()).orElse(D.lazy(() => Field("b", Int())));
  expect(outcome(either.optional(), "{}")).toEqual(gives(undefined));
  expect(outcome(either.optional(), '{"b":2}')).toEqual(gives(2));
  expect(outcome(either.optional(), '{"b":""}').issues[0].code).toBe("no_match");
  expect(outcome(either.nullable(), '{"a":null,"b":null}')).toEqual(gives(null));
  expect(outcome(either.nullable(), '{"a":null}').issues[0].code).toBe("no_match");
  expect(outcome(either.withDefault(0), '{"a":null}')).toEqual(gives(0));
  expect(outcome(D.oneOf([]).optional(), "1").issues[0].code).toBe("no_match");
});

test("issues of refine, tryMap and into are reported at the place", () => {
  const text = '{"a":{"b":1},"list":[0,0,1]}';
  const never = () => false;
  expect(outcome(ab.refine(never, "no"), text)).toEqual(fails("invalid", "a", "b"));
  expect(
    outcome(
      ab.tryMap(() => ({ ok: false, error: "no" })),
      text,
    ),
  ).toEqual(fails("invalid", "a", "b"));
  expect(outcome(ab.map((n) => [n]).into(D.array(String())), text)).toEqual(fails("wrong_type", "a", "b", 0));
  expect(outcome(First("list").Then(-1).refine(never, "no"), text)).toEqual(fails("invalid", "list", 2));
  expect(
    outcome(
      D.lazy(() => ab)
        .withDefault(0)
        .refine(never, "no"),
      "{}",
    ),
  ).toEqual(fails("invalid", "a", "b"));
  expect(outcome(Field("list", Int()).orElse(ab).refine(never, "no"), text)).toEqual(fails("invalid", "a", "b"));
});

test.each(["withDefault", "orElse"])("%s copies plain data for each result", (method) => {
  const date = new Date();
  const fallback: any = { list: [{ n: 1 }], date, ...JSON.parse('{"__proto__":1}') };
  fallback.self = fallback;
  const decoder = Int()[method](fallback);
  fallback.list.push("late");
  decoder.decode("null").list[0].n = 2;

  const result = decoder.decode("null");
  expect(result.list).toEqual([{ n: 1 }]);
  expect(Object.keys(result)).toContain("__proto__");
  expect(result.self).toBe(result);
  expect(result.date).toEqual(date);
  expect(result.date).not.toBe(date);
});

test.each([
  ["Date", () => new Date(5), (date) => date.setTime(6)],
  ["Map", () => new Map([["a", [1]]]), (map) => map.get("a").push(2)],
  ["Set", () => new Set([1]), (set) => set.add(2)],
  ["Uint8Array", () => Uint8Array.of(1), (bytes) => bytes.fill(2)],
  ["Buffer", () => Buffer.from([1]), (bytes) => bytes.fill(2)],
])("a %s as a fallback is copied for each result", (_, make, change) => {
  for (const method of ["withDefault", "orElse"]) {
    const given = make();
    const decoder = Int()[method](given);
    change(given);
    change(decoder.decode("null"));
    expect(decoder.decode("null")).toStrictEqual(make());
  }
});

test("an instance of the user's own class is not copied", () => {
  const day = new (class Day extends Date {})();
  expect(D.date().withDefault(day).decode("null")).toBe(day);
});
