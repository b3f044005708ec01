import { Decoders as D, Field, First, Int, String } from "dcode-ts";
import { fails, gives, outcome, summary } from "../helpers/outcomes.js";

const paths = (decoder, text) => outcome(decoder, text).issues.map(({ code, path }) => `${code} ${path.join(".")}`);

test.each([
  [D.array(Int()), "[]", gives([])],
  [D.array(Int()), "[1,2]", gives([1, 2])],
  [D.array(Int()), "{}", fails("wrong_type")],
  [D.nonEmptyArray(Int()), "[1]", gives([1])],
  [D.nonEmptyArray(Int()), "[]", fails("invalid")],
  [D.tuple([Int(), String()]), '[1,"a"]', gives([1, "a"])],
  [D.tuple([Int(), String()]), "[1]", fails("invalid")],
  [D.tuple([Int(), String()]), '[1,"a",2]', fails("invalid")],
  [D.tuple([]), "[]", gives([])],
  [D.tuple([]), "[1]", fails("invalid")],
  [D.tuple([]), "null", fails("wrong_type")],
  [D.dict(Int()), '{"b":1,"a":2}', gives({ b: 1, a: 2 })],
  [D.dict(Int()), "[]", fails("wrong_type")],
  [D.entries(Int()), '{"b":1,"2":2,"a":3,"b":4}', gives(Object.entries({ 2: 2, b: 4, a: 3 }))],
  [D.object({ a: Int() }), '{"a":1,"b":2}', gives({ a: 1 })],
  [D.object({}), "[]", fails("wrong_type")],
  [D.strictObject({ a: Int() }), '{"a":1}', gives({ a: 1 })],
  [D.strictObject({ a: Int() }), '{"a":1,"b":null}', fails("invalid", "b")],
  [D.combine([Field("a", Int()), First("b")]), '{"a":1,"b":[]}', gives([1, []])],
  [D.combine({ x: Field("a", Int()) }), '{"a":1}', gives({ x: 1 })],
  [D.mapN((a, b) => a - b, Field(0, Int()), Field(1, Int())), "[5,3]", gives(2)],
])("case %#", (decoder, text, expected) => {
  expect(outcome(decoder, text)).toEqual(expected);
});

test("an object has the shape's key order, and leaves out the keys that are absent", () => {
  const decoder = D.object({
    a: Int(),
    b: Int().optional(),
    c: Int()
      .optional()
      .map((n) => n),
    d: Int().optional(),
  });
  for (const text of ['{"d":4,"a":1}', '{"a":1,"d":4}', '{"x":0,"a":1,"y":0,"d":4}']) {
    expect(Object.entries(outcome(decoder, text).value)).toEqual([
      ["a", 1],
      ["d", 4],
    ]);
  }
});

test("results are plain objects, however often a decoder runs", () => {
  const keys = Array.from({ length: 300 }, (_, index) => `k${index}`);
  const input = Object.fromEntries(keys.map((key) => [key, 1]));
  const decoder = D.object(Object.fromEntries(keys.map((key) => [key, Int()])));
  for (let run = 0; run < 40; run++) expect(decoder.decodeValue(input)).toStrictEqual(input);
  expect(outcome(decoder, JSON.stringify(input))).toEqual(gives(input));
});

test("undefined counts as absent", () => {
  expect(D.strictObject({ a: Int().optional() }).decodeValue({ a: undefined, b: undefined })).toStrictEqual({});
  expect(D.dict(Int()).decodeValue({ a: undefined })).toStrictEqual({});
  expect(summary(D.dict(Int()).tryDecodeValue({ a: "", b: undefined }))).toEqual(fails("wrong_type", "a"));
  expect(summary(D.array(Int()).tryDecodeValue([1, undefined]))).toEqual(fails("missing", 1));
});

test("an object reads no inherited key", () => {
  const decoder = D.object({ a: Int().optional() });
  decoder.decodeValue({ a: 1 });
  expect(decoder.decodeValue(Object.create({ a: 1 }))).toStrictEqual({});
});

test("an object runs no getter of a key that it drops", () => {
  const input = Object.defineProperty({ a: 1 }, "b", { enumerable: true, get: () => Int().decode("") });
  expect(D.object({ a: Int(), c: Int().optional() }).decodeValue(input)).toEqual({ a: 1 });
});

test("results are fresh, and the input is never changed", () => {
  const input = Object.freeze({ list: Object.freeze([1]) });
  const result = D.object({ list: D.array(Int()), extra: Int().withDefault(0) }).decodeValue(input);
  expect(result).toEqual({ list: [1], extra: 0 });
  expect(result.list).not.toBe(input.list);
});

test("a decoder does not follow later changes to its arguments", () => {
  const shape = { a: Int() };
  const items = [Int()];
  const decoders = [D.object(shape), D.tuple(items)];
  shape.a = D.fail("changed");
  items.push(Int());
  expect([decoders[0].decode('{"a":1}'), decoders[1].decode("[1]")]).toEqual([{ a: 1 }, [1]]);
});

describe("every issue is reported, in the decoder's order", () => {
  test("arrays, tuples and dicts", () => {
    expect(paths(D.array(Int()), '[1,"",2,null]')).toEqual(["wrong_type 1", "wrong_type 3"]);
    expect(paths(D.tuple([Int(), String(), Int()]), '["","",""]')).toEqual(["wrong_type 0", "wrong_type 2"]);
    expect(paths(D.dict(Int()), '{"a":"","b":1,"c":""}')).toEqual(["wrong_type a", "wrong_type c"]);
  });

  test("objects", () => {
    const decoder = D.strictObject({ a: Int(), b: D.array(Int()), c: Int() });
    expect(paths(decoder, '{"z":1,"c":"","b":[[],[]],"y":1}')).toEqual([
      ...["missing a", "wrong_type b.0", "wrong_type b.1", "wrong_type c", "invalid z", "invalid y"],
    ]);
  });

  test("combine and ap, identical issues once", () => {
    const user = First("user");
    const decoder = D.combine([user.Then("a"), user.Then("b"), First("c")]);
    expect(paths(decoder, "{}")).toEqual(["missing user", "missing c"]);
    expect(
      paths(
        Field("f", Int())
          .map((a) => (b) => a + b)
          .ap(First("x")),
        "{}",
      ),
    ).toEqual(["missing f", "missing x"]);
  });

  test("up to 100, however many are identical", () => {
    const decoder = D.array(D.combine([First("a"), First("b")]));
    expect(paths(decoder, JSON.stringify(Array(300).fill(0)))).toEqual(
      Array.from({ length: 100 }, (_, index) => `wrong_type ${index}`),
    );
  });
});
