// What each kind of container writes and refuses, with ordinary writers and with generated ones.
import { compile, Decoders as D, encode, Field, First, Path } from "dcode-ts";

const { array, bigint, combine, dict, entries, float64, int, lazy, object, oneOf, string, tuple } = D;
const maybe = int().optional();
const at = (outer, inner) => First(outer).Then(inner).into(int());
const prefixed = string().map(
  (name) => `k${name}`,
  (key) => key.slice(1),
);
const numbers = (...parts) => parts.map((part) => Field(part, int()));

test.each<any>([
  ["a list that is not empty", D.nonEmptyArray(int()), [1], "[1]"],
  ["a tuple whose last item is missing", tuple([int(), maybe]), [1], "[1]"],
  ["a combine of nothing", array(combine([])), [[]], "[null]"],
  ["a combine without members", array(combine({})), [{}], "[null]"],
  ["a combine of indexes", combine({ a: Field(1, int()), b: Field(0, int()) }), { a: 1, b: 2 }, "[2,1]"],
  [
    "parts that share an object",
    combine({ a: at("o", "x"), b: Field("y", int()), c: at("o", "z") }),
    { a: 1, b: 2, c: 3 },
    '{"o":{"x":1,"z":3},"y":2}',
  ],
  [
    "a part that lies within another",
    combine({ a: at("o", "x"), b: Field("o", object({ y: int() })) }),
    { a: 1, b: { y: 2 } },
    '{"o":{"x":1,"y":2}}',
  ],
  [
    "inner keys that look like indexes",
    combine({ a: at("o", "x"), b: at("o", "1") }),
    { a: 1, b: 2 },
    '{"o":{"x":1,"1":2}}',
  ],
  ["a combine with nothing to write", object({ o: combine({ a: Field("a", int()).optional() }) }), { o: {} }, "{}"],
  [
    "a member that one part leaves out and another writes, in its place",
    combine([object({ a: int().omitEmpty(0), b: int() }), Field("a", int())]),
    [{ a: 0, b: 1 }, 0],
    '{"a":0,"b":1}',
  ],
  [
    "an empty value, but no default",
    object({ a: int().omitEmpty(0), b: int().withDefault(0) }),
    { a: 0, b: 0 },
    '{"b":0}',
  ],
  ["an undefined member of a strict object", D.strictObject({ a: int() }), { a: 1, b: undefined }, '{"a":1}'],
  ["an undefined member of a dict", dict(D.email(), int()), { nobody: undefined }, "{}"],
  ["a key with many digits", dict(D.json(bigint()), int()), { "9007199254740993": 1 }, '{"9007199254740993":1}'],
  ["a key that is a decimal", dict(D.fromStrings(D.decimal()), int()), { "1.50": 1 }, '{"1.50":1}'],
  [
    "a part without a path of its own",
    combine({ a: object({ x: int() }), b: Field("y", int()) }),
    { a: { x: 1 }, b: 2 },
    '{"x":1,"y":2}',
  ],
  ["keys that become indexes", dict(prefixed, int()), { k2: 1, k1: 2 }, '{"2":1,"1":2}'],
  ["a member renamed to 0", object({ a: int(), b: int() }).jsonKeys({ b: "0" }), { a: 1, b: 2 }, '{"a":1,"0":2}'],
  ["a member renamed to 9", object({ a: int(), b: int() }).jsonKeys({ b: "9" }), { a: 1, b: 2 }, '{"a":1,"9":2}'],
  [
    "a combine whose last index is absent",
    combine([Field(0, int()), Field(1, int()).optional()]),
    [1, undefined],
    "[1]",
  ],
  [
    "a null that two parts read",
    combine([Field("a", D.literal(null)), Field("a", int().nullable())]),
    [null, null],
    '{"a":null}',
  ],
  ["the longer of two texts, first", combine([D.decimal(), float64()]), ["-0.0", -0], "-0.0"],
  ["the longer of two texts, last", combine([float64(), D.decimal()]), [-0, "-0.0"], "-0.0"],
  ["null for parts that write nothing", combine([D.succeed(1), D.succeed(2)]), [1, 2], "null"],
  ["an empty member through .into", dict(D.value()).into(object({ a: int().omitEmpty(0) })), { a: 0 }, "{}"],
  [
    "null for an item that an outer combine puts another behind",
    combine([combine([at("a", 0).withDefault("none"), Field("b", int())]), at("a", 1)]),
    [["none", 1], 2],
    '{"a":[null,2],"b":1}',
  ],
  ["a number as a number through .into", D.value().into(D.fromStrings(int())), 80, "80"],
  ["null for a default that .into cannot leave out", int().nullable().into(int().withDefault("none")), "none", "null"],
  ["0 and -0 under one lazy", oneOf([array(lazy(float64))]), [0, -0], "[0,-0]"],
  [
    "a member dropped by a merged combine",
    oneOf([combine({ a: Field(0, int()) }), combine({ a: Field("a", int()), b: Field("b", int()) })]),
    { a: 1, b: 2 },
    '{"a":1,"b":2}',
  ],
  ["a merged combine that drops a member", oneOf([combine({ a: Field(0, int()) })]), { a: 1, b: 2 }, "[1]"],
  [
    "a combine whose part drops a member",
    oneOf([combine([object({ a: int() }), Field("b", int())])]),
    [{ a: 1, x: 0 }, 2],
    '{"a":1,"b":2}',
  ],
  [
    "a tuple whose item drops a member",
    oneOf([tuple([object({ a: int() }), int()])]),
    [{ a: 1, x: 0 }, 2],
    '[{"a":1},2]',
  ],
  [
    "an item that is left with nothing",
    oneOf([array(combine({ a: Field("a", int()).optional() }))]),
    [{ x: 0 }],
    "[{}]",
  ],
])("it writes %s", (_, decoder, given, text) => {
  for (const each of [decoder, compile(decoder)]) expect(encode(each, given)).toBe(text);
});

test.each<any>([
  [array(string()), "ab", "$: expected an array, got a string"],
  [tuple([string()]), "a", "$: expected an array, got a string"],
  [tuple([int(), int()]), [1, "2"], "$[1]: expected an integer"],
  [tuple([maybe, int()]), [undefined, 1], "$[0]: undefined cannot be left out"],
  [combine([Field("a", string())]), "a", "$: expected an array, got a string"],
  [combine(numbers("a")), [1, 2], "$: expected 1 item, got 2"],
  [combine(numbers("a", "b")), [1, "2"], "$.b (value[1]): expected an integer"],
  [
    combine({ a: Field("n", int()), b: Field("n", int()) }),
    { a: 1, b: 2 },
    "$.n: the decoder has two different values",
  ],
  // One part has an absent value, and would read what the other writes.
  [combine([object({ a: maybe }), Field("a", int())]), [{}, 1], "two different values"],
  [combine([Field(0, maybe), Field(0, int())]), [undefined, 1], "two different values"],
  [int().min(5).into(int()), 1, "$: must be at least 5"],
  [object({ a: array(int()) }), {}, "$.a: missing"],
  [D.strictObject({ a: int() }), { a: 1, b: 2 }, "$.b: unexpected key"],
  [dict(int()), [1], "$: expected an object, got an array"],
  [dict(D.email(), int()), { nobody: 1 }, "$.nobody: expected an e-mail address"],
  [dict(D.raw(), int()), { 7: 1 }, "the decoder of the keys would not read this key back"],
  [entries(int()), { a: 1 }, "$: expected an array, got an object"],
  [entries(int()), [["a", 1, 2]], "$ (value[0]): expected a [key, value] pair"],
  [entries(int()), [[7, 1]], "$ (value[0]): expected a [key, value] pair"],
  [entries(string()), ["ab"], "$ (value[0]): expected a [key, value] pair"],
])("refusal %#", (decoder, given, message) => {
  for (const each of [decoder, compile(decoder)]) expect(() => encode(each, given)).toThrow(message);
});

test("a check runs once for a value that a compiled decoder refuses", () => {
  const check = jest.fn(() => true);
  const decoder = compile(object({ a: int().refine(check, "never"), b: int() }));
  expect(() => encode(decoder, { a: 1, b: 0.5 })).toThrow("$.b");
  expect(check).toHaveBeenCalledTimes(1);
});

test("a path of 1,000 keys is written, and no longer one", () => {
  const pathOf = (length) => Path.of(...Array<string>(length).fill("a")).into(int());
  expect(encode(pathOf(1000), 1)).toBe('{"a":'.repeat(1000) + "1" + "}".repeat(1000));
  expect(() => encode(pathOf(1001), 1)).toThrow("nested deeper than 1000");
});
