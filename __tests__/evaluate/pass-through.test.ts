import { compile, Decoders as D, decodeStream, deserialize, Field, First, jsonPath, Path, serialize } from "dcode-ts";
import { errorOf, fails, fromText, gives, nested, outcome } from "../helpers/outcomes.js";
import { mostHeld, padded } from "../helpers/streams.js";

const functions = { always: () => true };
const p = First("p");

const wrappers = {
  optional: (d) => d.optional(),
  nullable: (d) => d.nullable(),
  withDefault: (d) => d.withDefault(0),
  refine: (d) => d.refine(functions.always, "no"),
  describe: (d) => d.describe("price"),
  withMessage: (d) => d.withMessage("price"),
  lazy: (d) => D.lazy(() => d),
  compile,
  orElse: (d) => First("other").orElse(d).orElse(0),
  into: (d) => d.optional().into(D.value()),
};

afterEach(() => jest.restoreAllMocks());

describe.each(Object.entries(wrappers))(".into gets the source text after %s", (_, wrap: any) => {
  test.each([
    ["a Path", p],
    ["value() in a Field", Field("p", D.value())],
    ["a Path that is optional and checked", p.optional().refine(functions.always, "no")],
    ["the first match of a query", jsonPath("$..p").first(D.value())],
  ])("of %s", async (_, base) => {
    const cases: any[] = [
      [D.decimal(), "19.90", "19.90"],
      [D.raw(), '"\\u0041"', '"\\u0041"'],
      [D.object({ id: D.bigint() }), '{"id":9007199254740993}', { id: 9007199254740993n }],
    ];
    for (const [next, source, expected] of cases) {
      const [decoder, text] = [wrap(base).into(next), `{"p":${source}}`];
      expect(fromText(decoder, text)).toEqual(gives(expected));
      expect(await decodeStream([text], decoder)).toEqual(expected);
      expect(deserialize(serialize(decoder, { functions }), { functions }).decode(text)).toEqual(expected);
    }
  });
});

test("also behind more lazies than the scanner looks into", () => {
  const crowd = D.combine(Array.from({ length: 300 }, () => D.lazy(() => D.succeed(0))));
  const decoder = D.combine([crowd, D.lazy(() => p).into(D.decimal())]);
  expect(decoder.decode('{"p":1.50}')[1]).toBe("1.50");
});

test("what stands in for an absent value goes to the next decoder, and a check still counts", () => {
  expect(outcome(p.optional().into(D.decimal().optional()), "{}")).toEqual(gives(undefined));
  expect(outcome(p.withDefault(5).into(D.decimal()), '{"p":null}')).toEqual(gives("5"));
  expect(outcome(Field("p", D.value()).into(D.int().optional()), "{}")).toEqual(fails("missing", "p"));
  expect(outcome(p.refine((n) => n !== 1, "no").into(D.int()), '{"p":1}')).toEqual(fails("invalid", "p"));
});

test("an issue of the next decoder has its position and its suggestion", () => {
  const decoder = p.optional().into(D.object({ id: D.int(), name: D.string() }));
  expect(errorOf(() => decoder.decode('{"p":{"id":"1","Name":"a"}}')).message.split("\n")).toEqual([
    "$.p.id: expected an integer, got a string (line 1, column 12)",
    '$.p.name: missing; found a similar key, "Name" (line 1, column 6)',
  ]);
});

test(".describe() on a Path changes nothing about .into", () => {
  for (const path of [p, p.describe("a"), compile(p.describe("a")).describe("b")]) {
    expect(outcome(path.into(D.int().optional()), "{}")).toEqual(gives(undefined));
  }
});

test("after a .map, the hint says that the digits are gone", () => {
  const hintOf = (run) => errorOf(run).issues[0].hint;
  const text = '{"p":9007199254740993}';
  expect(
    hintOf(() =>
      p
        .map((n) => n)
        .into(D.bigint())
        .decode(text),
    ),
  ).toMatch(/^the digits are gone after a \.map/);
  expect(hintOf(() => p.optional().into(D.bigint()).decodeValue(JSON.parse(text)))).toBe("decode the JSON text");
});

test("a stream keeps the text at the path alone", async () => {
  const decoder = p.optional().into(D.decimal());
  const run = async () => expect(await decodeStream(padded('{"x":"', "x", '","p":1.50}'), decoder)).toBe("1.50");
  expect(await mostHeld(run)).toBeLessThan(200_000);
});

test("a recursion parses no level for nothing, and one without end is a limit", () => {
  const chain = D.lazy(() => First("next").optional().into(chain.optional()));
  const parse = jest.spyOn(JSON, "parse");
  expect(chain.decode(nested(100, "{}", '{"next":', "}"))).toBeUndefined();
  expect(parse).not.toHaveBeenCalled();
  const endless = D.lazy(() => endless);
  expect(endless.into(Path.of()).tryDecode("1").error.code).toBe("limit");
});
