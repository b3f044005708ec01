import { z } from "zod";
import { DecodeError, Decoders as D, encode, Field, First, jsonPath, Path } from "dcode-ts";
import { nested } from "../helpers/outcomes.js";

const { array, bigint, combine, date, decimal, dict, int, lazy, literal, object, oneOf, raw, string, tagged, value } =
  D;
const cents = int().map(
  (n) => n / 100,
  (euros) => Math.round(euros * 100),
);
const link = string().map(
  (text) => new URL(text),
  (url) => url.href,
);
const deep = First("a").Then("b");

test.each<any>([
  [
    combine({
      id: Field("order_id", bigint()),
      total: First("amounts").Then("total").into(decimal()),
      note: Field("note", string()).optional(),
    }),
    { id: 9007199254740993n, total: "19.90", note: undefined },
    '{"order_id":9007199254740993,"amounts":{"total":19.90}}',
  ],
  [D.tuple([D.bool(), int(), D.float64(), literal(null)]), [true, 0, -0, null], "[true,0,-0,null]"],
  [raw(), "[1.0, 2]", "[1.0, 2]"],
  [
    array(date()),
    [new Date("0001-02-03T04:05:06.007Z"), new Date(1e12)],
    '["0001-02-03T04:05:06.007Z","2001-09-09T01:46:40.000Z"]',
  ],
  [D.timestamp(), "2024-02-29T12:00:00.123456789+01:00", '"2024-02-29T12:00:00.123456789+01:00"'],
  [
    array(D.base64()),
    [[], [251], [251, 255], [1, 2, 3]].map((bytes) => Uint8Array.from(bytes)),
    '["","+w==","+/8=","AQID"]',
  ],
  [D.json(object({ n: bigint() })), { n: 1n }, '"{\\"n\\":1}"'],
  [deep, { c: [1, null] }, '{"a":{"b":{"c":[1,null]}}}'],
  [D.fromSchema(z.object({ a: z.number() })), { a: 1 }, '{"a":1}'],
  [object({ b: int(), a: int() }), { a: 1, b: 2 }, '{"b":2,"a":1}'],
  [D.looseObject({ a: int() }, decimal()), { z: "1.0", a: 1 }, '{"a":1,"z":1.0}'],
  [object({ constructor: int().optional() }), {}, "{}"],
  [dict(D.json(int()), string()), { 7: "a" }, '{"7":"a"}'],
  [
    D.entries(int()),
    [
      ["b", 1],
      ["a", 2],
    ],
    '{"b":1,"a":2}',
  ],
  [D.fromStrings(object({ n: int() })), { n: 1 }, '{"n":1}'],
  // What is absent
  [D.tuple([int(), int().optional()]), [1, undefined], "[1]"],
  [deep.into(int()).optional(), undefined, "{}"],
  [deep.into(int().optional()), undefined, '{"a":{}}'],
  [deep.into(int()).nullable(), null, '{"a":{"b":null}}'],
  [array(Field("a", int()).optional()), [undefined, 1], '[{},{"a":1}]'],
  [object({ x: combine({ n: Field("n", int()).optional() }) }), { x: { n: undefined } }, "{}"],
  [object({ x: combine({ n: Field("n", int()).optional() }).optional() }), { x: { n: undefined } }, '{"x":{}}'],
  [
    combine([Field("id", int()), Field("a", int()).orElse(Field("b", int())).nullable()]),
    [1, null],
    '{"id":1,"a":null,"b":null}',
  ],
  // Fallbacks
  [object({ a: int().withDefault(5), b: int().orElse(5) }), { a: 5, b: 5 }, '{"a":5,"b":5}'],
  [object({ a: int().withDefault("none"), b: int().min(1).orElse(0) }), { a: "none", b: 0 }, "{}"],
  [D.tuple([int().withDefault("none"), int().orElse("bad"), int()]), ["none", "bad", 1], "[null,null,1]"],
  [combine([Field(0, int()).withDefault("none"), Field(1, int())]), ["none", 1], "[null,1]"],
  [object({ a: int().optional().orElse("bad") }), { a: "bad" }, '{"a":null}'],
  // Merging
  [
    combine([deep.into(int()), Field("a", object({ c: int() })), deep.into(decimal())]),
    [1, { c: 2 }, "1.0"],
    '{"a":{"b":1.0,"c":2}}',
  ],
  [combine([Field(1, int()), Field(0, int())]), [1, 2], "[2,1]"],
  [combine([Field("a", int()), raw()]), [1, '{"a":1,"z":0}'], '{"a":1,"z":0}'],
  // Unions
  [tagged("t", { a: object({ x: int() }), b: object({ y: int() }) }), { y: 1 }, '{"t":"b","y":1}'],
  [
    tagged("t", { a: object({ x: int(), t: literal("a") }), b: object({ x: int(), t: literal("b") }) }),
    { x: 1, t: "b" },
    '{"t":"b","x":1}',
  ],
  [tagged(Path.of("meta", "v"), { 2: Field("n", int()) }), 1, '{"meta":{"v":2},"n":1}'],
  [tagged("t", { a: Field("n", int()) }, object({ t: string() })), { t: "new" }, '{"t":"new"}'],
  [oneOf([D.strictObject({ a: int() }), object({ a: int(), b: int() })]), { a: 1, b: 2 }, '{"a":1,"b":2}'],
  [
    oneOf([
      cents,
      link,
      string()
        .min(9)
        .map((s) => s.length),
    ]),
    new URL("https://a.b/"),
    '"https://a.b/"',
  ],
  [
    oneOf([
      date().map(
        (d) => [d],
        ([d]) => new Date(d.getTime()),
      ),
      int(),
    ]),
    5,
    "5",
  ],
  [oneOf([Field("a", date()), Field("a", string()), Field("b", string())]), "2024-01-01", '{"b":"2024-01-01"}'],
  // Callbacks
  [cents.min(1), 19.9, "1990"],
  [
    string().tryMap(
      (s) => ({ ok: true, value: new Set(s) }),
      (set) => [...set].join(""),
    ),
    new Set("ab"),
    '"ab"',
  ],
  [
    string()
      .map(
        (s) => s.split(","),
        (list) => list.join(),
      )
      .into(array(D.email())),
    ["a@b", "c@d"],
    '"a@b,c@d"',
  ],
  [
    int()
      .map(
        (s) => new Date(s * 1000),
        (d) => d.getTime() / 1000,
      )
      .into(date()),
    new Date(5000),
    "5",
  ],
  [First("p").optional().into(decimal().optional()), "19.90", '{"p":19.90}'],
  [First("p").optional().into(decimal().optional()), undefined, "{}"],
])("case %#: writes the text, which reads back", (decoder, given, text) => {
  expect(encode(decoder, given)).toBe(text);
  expect(decoder.decode(text)).toEqual(given);
});

test("other keys are dropped, also of an instance and in a union", () => {
  class User {
    hash = "secret";
    get id() {
      return 1;
    }
  }
  const user = object({ id: int() });
  for (const decoder of [user, combine({ id: Field("id", int()) }), oneOf([int(), user, object({ name: string() })])]) {
    expect(encode<unknown>(decoder, new User())).toBe('{"id":1}');
  }
});

test("a bigint in a plain value is written as its digits", () => {
  expect(encode(value(), { a: [2n ** 64n], b: undefined })).toBe('{"a":[18446744073709551616]}');
  expect(encode(oneOf([int(), value()]), [2n ** 64n])).toBe("[18446744073709551616]");
});

test.each<any>([
  [object({ a: array(int()) }), { a: [1, "hunter2"] }, "$.a[1]: expected an integer, got a string"],
  [object({ a: int() }), {}, "$.a: missing"],
  [combine({ id: Field("order_id", bigint()) }), { id: 1 }, "$.order_id (value.id): expected a bigint, got a number"],
  [literal("a"), "hunter2", '$: expected "a", got a string'],
  [int().min(1), 0, "$: must be at least 1"],
  [array(int()).check(() => [{ message: "no", path: [1] }]), [1, 2], "$[1]: no"],
  [D.strictObject({}), { a: 1 }, "$.a: unexpected key"],
  [D.nonEmptyArray(int()), [], "at least 1 item"],
  [D.tuple([int()]), [1, 2], "expected 1 item, got 2"],
  [D.float64(), NaN, "NaN"],
  [value(), { a: [Infinity] }, "$.a[0]: JSON has no NaN or Infinity"],
  [value(), { a: new Date() }, "$.a: a Date is not plain JSON"],
  [date(), new Date(NaN), "invalid"],
  [date(), new Date(8e15), "year"],
  [D.base64(), "aGk=", "expected a Uint8Array"],
  [int().optional(), undefined, "undefined cannot be left out"],
  [array(int().optional()), [undefined], "$[0]: undefined cannot be left out"],
  [combine([Field("a", int()), Field("a", int())]), [1, 2], "$.a: the decoder has two different values"],
  [Field(1, int()), 1, "$[0]: nothing is written at this index"],
  [
    D.entries(int()),
    [
      ["a", 1],
      ["a", 2],
    ],
    "$.a (value[1][1]): the key comes twice",
  ],
  [raw().nullable(), "null", "which .nullable() reads as another value"],
  [oneOf([date(), string()]), "2024-01-01", "put the narrower one first"],
  [oneOf([object({ a: int() }), object({ a: int(), b: int() })]), { a: 1, b: 2 }, "put the narrower one first"],
  [oneOf([object({ a: int() }), Field("x", int()).map((a) => ({ a, b: 2 }))]), { a: 1, b: 2 }, ".map(f, back)"],
  [oneOf([int(), string()]), true, "it fits none of the alternatives"],
  [
    tagged("t", { a: object({ t: literal("a") }), b: object({ t: literal("b"), n: int() }) }),
    { t: "b", n: "" },
    "$.n: expected an integer",
  ],
  [tagged("t", { a: Field("n", int()) }, D.succeed(null)), null, "which tag to write"],
  [cents, 0.001, "do not undo each other"],
  [D.fromSchema(z.string().trim()), " hunter2", "changes the value"],
  [int().map((n) => n), 1, "pass its inverse too, as in .map(f, back)"],
  [int().tryMap((n) => ({ ok: true, value: n })), 1, ".tryMap(f, back)"],
  [int().andThen(int), 1, "use tagged() or oneOf()"],
  [D.mapN((n) => n, int()), 1, "use combine()"],
  [D.succeed((n) => n).ap(int()), 1, "use combine()"],
  [jsonPath("$[*]").into(int()), [1], "use array() or dict()"],
  [Field(-1, int()), 1, "count from the start"],
])("refusal %#: a TypeError that names the path and the cause, and not the value", (decoder, given, message) => {
  const run = () => encode(decoder, given);
  expect(run).toThrow(TypeError);
  expect(run).toThrow(message);
  expect(run).not.toThrow(DecodeError);
  expect(run).not.toThrow("hunter2");
});

test("outside a union, what a callback throws passes through", () => {
  const error = new RangeError("mine");
  const fails = (): never => {
    throw error;
  };
  expect(() =>
    encode(
      int().map((n) => n, fails),
      1,
    ),
  ).toThrow(error);
});

describe.each(['1,"admin":true', '","admin":"', "__proto__", "\ud83d", "1\n2", "\ufeff1", "\\", ""])(
  "the text %j",
  (text) => {
    test("stays one key, and one string", () => {
      for (const decoder of [
        dict(string()),
        object({ [text]: string() }),
        D.looseObject({}),
        value(),
        Field(text, string()).map(
          (s) => ({ [text]: s }),
          (o) => o[text],
        ),
      ]) {
        expect(Object.entries(JSON.parse(Buffer.from(encode<unknown>(decoder, { [text]: text })).toString()))).toEqual([
          [text, text],
        ]);
      }
    });

    test("is refused by decimal() and raw()", () => {
      for (const decoder of [decimal(), raw()])
        expect(() => encode(object({ a: decoder }), { a: text })).toThrow("Cannot encode $.a");
    });
  },
);

describe("depth", () => {
  const list = lazy(() => array(list));
  const union = lazy(() =>
    oneOf([
      int(),
      object({
        next: union
          .optional()
          .describe("a")
          .refine(() => true, "no"),
      }),
    ]),
  );
  const piped = lazy(() =>
    First("next")
      .optional()
      .into(piped.optional())
      .map(
        (next) => ({ next }),
        ({ next }) => next,
      ),
  );
  const wrapped = (depth, wrap, start) => Array.from({ length: depth }).reduce(wrap, start);

  test("1,000 levels are written, and no more", () => {
    for (const decoder of [list, value()]) {
      expect(encode(decoder, JSON.parse(nested(1000)))).toBe(nested(1000));
      expect(() => encode(decoder, JSON.parse(nested(1001)))).toThrow("nested deeper than 1000");
    }
    expect(() => encode(array(raw()), [nested(1000)])).toThrow("nested deeper than 1000");
    expect(() => encode(D.json(list), JSON.parse(nested(1001)))).toThrow("Cannot encode");
  });

  test.each<any>([
    [list, (inner) => [inner]],
    [value(), (inner) => [inner]],
    [union, (next) => ({ next })],
    [piped, (next) => ({ next })],
  ])("a cyclic or very deep value is refused: %#", (decoder, wrap) => {
    const cycle = wrap(undefined);
    cycle[Object.keys(cycle)[0]] = cycle;
    for (const given of [cycle, wrapped(100_000, wrap, wrap(1))])
      expect(() => encode(decoder, given)).toThrow(/^Cannot encode \$.*cyclic/);
  });

  test("a long chain of methods takes no stack", () => {
    expect(encode(wrapped(20_000, (d) => d.min(0), int()) as any, 1)).toBe("1");
  });

  test("a recursive union does not double its work at each level", () => {
    let calls = 0;
    const counted = int().refine(() => ++calls > 0, "never");
    const branch = (kind) => object({ n: counted, next: tree.optional(), kind: literal(kind) });
    const tree = lazy(() => oneOf([branch("a"), branch("b")]));
    encode(
      tree,
      wrapped(300, (next) => ({ n: 1, next, kind: "b" }), undefined),
    );
    expect(calls).toBeLessThanOrEqual(5 * 300);
  });
});

test("a long list is written whole", () => {
  const items = Array.from({ length: 500 }, (_, index) => "x".repeat(index % 97 === 0 ? 2000 : index % 5));
  expect(encode(array(string()), items)).toBe(JSON.stringify(items));
});
