// Which alternative of a union is written, and whose refusal is reported.
import { Decoders as D, encode, Field } from "dcode-ts";

const { combine, int, lazy, literal, looseObject, object, oneOf, string, tagged, tuple } = D;
/** Writes the members `keys`, under the key `name`. So no alternative reads the text of another. */
const under = (name, ...keys) => Field(name, object(Object.fromEntries(keys.map((key) => [key, int()]))));

test.each<any>([
  ["as much", [under("x", "a"), under("y", "a")], '{"x":{"a":1}}'],
  ["other keys", [under("x", "a"), under("y", "b")], '{"x":{"a":1}}'],
  ["more", [under("x", "a", "b"), under("y", "a")], '{"x":{"a":1,"b":2}}'],
  ["less", [under("x", "a"), under("y", "a", "b")], '{"y":{"a":1,"b":2}}'],
])("a later alternative wins only if it drops less: it drops %s", (_, alternatives, text) => {
  expect(encode(oneOf(alternatives), { a: 1, b: 2, c: 3 })).toBe(text);
});

test("an undefined member does not count as dropped", () => {
  const wider = Field("y", object({ a: int(), b: int().optional() }));
  expect(encode(oneOf([under("x", "a"), wider]), { a: 1, b: undefined })).toBe('{"x":{"a":1}}');
});

test.each<any>([
  [oneOf([int(), object({ a: int() })]), { a: "" }, "$.a: expected an integer"],
  [oneOf([literal("none"), int()]), true, "$: expected an integer"],
])("%#: the refusal is that of the closest alternative", (union, given, message) => {
  expect(() => encode(union, given)).toThrow(message);
});

test("a whole tuple is not passed over for a later alternative", () => {
  expect(encode<unknown>(oneOf([tuple([int()]), Field("x", D.array(int()))]), [1])).toBe("[1]");
});

test("to drop a part of a member is less than to drop all of it", () => {
  const partly = Field("y", object({ a: int(), o: object({ p: int() }) }));
  expect(encode(oneOf([under("x", "a"), partly]), { a: 1, o: { p: 2, q: 3 } })).toBe('{"y":{"a":1,"o":{"p":2}}}');
});

test("an alternative that cannot run backwards does not forbid one that keeps as much", () => {
  const oneWay = object({ a: int().map((n) => n) });
  expect(encode(oneOf([oneWay, under("x", "a")]), { a: 1, extra: 2 })).toBe('{"x":{"a":1}}');
});

describe("a union within a union", () => {
  const atLeast = (least) => object({ n: int().min(least), note: string() });
  const write = (...inner) => encode(oneOf([oneOf(inner), under("x", "n")]), { n: 1, note: "" });

  test("if it fails a member, another alternative may write that member and drop the rest", () => {
    expect(write(atLeast(5), atLeast(9))).toBe('{"x":{"n":1}}');
  });

  test("but not if it also has an alternative that may have given the value", () => {
    expect(() =>
      write(
        atLeast(5),
        int().map((n) => ({ n, note: "" })),
      ),
    ).toThrow("$.n: must be at least 5");
  });
});

test("an object that comes twice is judged anew in a union", () => {
  const narrow = lazy(() => under("x", "a"));
  const shared = { a: 1, b: 2 };
  expect(encode(tuple([narrow, oneOf([narrow, under("y", "a", "b")])]), [shared, shared])).toBe(
    '[{"x":{"a":1}},{"y":{"a":1,"b":2}}]',
  );
});

describe("a key is not dropped if a later alternative names it", () => {
  const bare = object({ id: int() });
  const [names, takesAny] = [looseObject({ x: int() }), looseObject({})];
  const given = { id: 5, x: 1 };

  test.each<any>([
    ["a combine", bare, combine({ id: Field("id", int()), x: Field("x", int()) }), given],
    ["the rest of a loose object", D.dict(bare), looseObject({}, names), { a: given }],
    ["an item of a tuple", tuple([bare]), tuple([names]), [given]],
    ["a part of a combine", tuple([bare]), combine([Field(0, names)]), [given]],
  ])("in %s", (_, earlier, later, value) => {
    expect(() => encode(oneOf([earlier, later]), value)).toThrow("an earlier alternative");
  });

  test("but a key that none of its alternatives names is dropped", () => {
    const later = oneOf([object({ other: int() }), D.dict(takesAny)]);
    expect(encode(oneOf([D.dict(bare), later]), { a: given })).toBe('{"a":{"id":5}}');
  });

  test("and what it names at another index does not count", () => {
    const union = oneOf([tuple([bare, names]), tuple([takesAny, names])]);
    expect(encode<unknown>(union, [given, { x: 2 }])).toBe('[{"id":5},{"x":2}]');
  });
});

test("null is written after an alternative with a literal member", () => {
  expect(encode(oneOf([object({ kind: literal("a") }), literal(null)]), null)).toBe("null");
});

test.each<any>([
  ["has a negative index", tagged(-1, { a: Field(0, int()) }), 1, "the tag has a negative index"],
  [
    "is written by the case, as another",
    tagged("t", { a: object({ t: string() }) }),
    { t: "b" },
    "$.t: the value's tag is not",
  ],
  [
    "is empty, and not the case's",
    tagged("t", { a: object({ t: string().omitEmpty("") }) }),
    { t: "" },
    "the case would read its tag",
  ],
  ["cannot be added to a raw text", tagged("t", { a: D.raw() }), '{"x":1}', "the case would read its tag"],
  [
    "is not listed, and the case for other tags does not fit",
    tagged("t", { a: object({ t: literal("a") }) }, object({ t: string(), n: int() })),
    { t: "new", n: "" },
    "$.n: expected an integer",
  ],
  [
    "is not in the value, which fits no case",
    tagged("t", { a: object({ n: int() }) }),
    { n: "" },
    "$.n: expected an integer",
  ],
])("a tagged union refuses if the tag %s", (_, union, given, message) => {
  expect(() => encode(union, given)).toThrow(message);
});

test.each([
  ["true", "true"],
  ["false", "false"],
  ["1.5", "1.5"],
  ["1.0", '"1.0"'],
  ["NaN", '"NaN"'],
])("the case %s gets the tag %s", (key, tag) => {
  expect(encode(tagged("t", { [key]: object({ n: int() }) }), { n: 1 })).toBe(`{"t":${tag},"n":1}`);
});

test("a boolean in the value picks its case", () => {
  const body = object({ n: int() });
  const given = { ok: false, n: 1 };
  expect(encode(tagged("ok", { true: body, false: body }), given)).toBe('{"ok":false,"n":1}');
});
