import fc from "fast-check";
import { Decoder, Decoders as D, Field, First, Int, Path } from "dcode-ts";
import { runs } from "../helpers/documents.js";
import { fails, gives, outcome } from "../helpers/outcomes.js";

test("paths and decoders are immutable", () => {
  const base = First("a");
  expect([base.Then("b").steps, base.Then(0).steps, base.steps]).toEqual([["a", "b"], ["a", 0], ["a"]]);
  for (const part of [base, base.steps, Int().optional()]) expect(Object.isFrozen(part)).toBe(true);
});

test("a decoder still works after it is frozen deeply, before or after its first use", () => {
  function freezeDeeply(value) {
    if (typeof value !== "object" || value === null) return;
    for (const key of Reflect.ownKeys(Object.freeze(value))) freezeDeeply(value[key]);
  }
  const decoder = First("a").into(D.array(Int().optional()));
  for (const item of [1, 2]) {
    freezeDeeply(decoder);
    expect(decoder.decode(`{"a":[${item}]}`)).toEqual([item]);
  }
});

test("a path is a decoder, and no decoder is a thenable", async () => {
  expect(First("a")).toBeInstanceOf(Decoder);
  expect(Int()).not.toBeInstanceOf(Path);
  expect("then" in First("a")).toBe(false);
  expect(await Promise.resolve("[7]").then(First(0).decode)).toBe(7);
});

test.each([
  [[], "[1]", gives([1])],
  [[0], "[1,2,3]", gives(1)],
  [[-0], "[1,2,3]", gives(1)],
  [[2], "[1,2,3]", gives(3)],
  [[-1], "[1,2,3]", gives(3)],
  [[-3], "[1,2,3]", gives(1)],
  [[3], "[1,2,3]", fails("missing", 3)],
  [[-4], "[1,2,3]", fails("missing", -4)],
  [[2 ** 40], "[1]", fails("missing", 2 ** 40)],
  [[-(2 ** 40)], "[1]", fails("missing", -(2 ** 40))],
  [[-1, "a"], "[1,2,3,{}]", fails("missing", 3, "a")],
  [[-2, -1, "a"], "[0,0,[0,0,5],0]", fails("wrong_type", 2, 2)],
  [[0], '{"0":1}', fails("wrong_type")],
  [[0], '"abc"', fails("wrong_type")],
  [["length"], "[1]", fails("wrong_type")],
  [["toString"], "{}", fails("missing", "toString")],
])("%j in %s", (steps, text, expected) => {
  expect(outcome(Path.of(...steps), text)).toEqual(expected);
});

test("indexes from both ends work together, at any length", () => {
  const ends = D.combine([1, -1, -3, 0].map((index) => Field(index, Int().optional())));
  for (let length = 0; length < 9; length++) {
    const array = Array.from({ length }, (_, index) => index * 10);
    expect(outcome(ends, JSON.stringify(array))).toEqual(gives([array[1], array.at(-1), array.at(-3), array[0]]));
  }
});

test("a step never reads a prototype", () => {
  expect(First("a").tryDecodeValue(Object.create({ a: 1 })).ok).toBe(false);
});

describe("JSONPath", () => {
  test.each([
    [[], "$"],
    [["a", "b", 0, "odd key"], "$.a.b[0]['odd key']"],
    [["größe", -1, "_x1"], "$.größe[-1]._x1"],
    [["1", "", "a-b"], "$['1']['']['a-b']"],
    [["it's", '"', "\\", "\n\x01", '\\"'], String.raw`$['it\'s']['"']['\\']['\n\u0001']['\\"']`],
  ])("%j is %s", (steps, text) => {
    expect(Path.of(...steps).toString()).toBe(text);
    expect(Path.parse(text).steps).toEqual(steps);
  });

  test("reads double quotes, escapes and blanks", () => {
    expect(Path.parse(String.raw`$ ["a'\"\/"] [ 0 ] .b['\ud83d\uDE00']`).steps).toEqual([`a'"/`, 0, "b", "😀"]);
  });

  test.each([
    ["a.b", "start with $"],
    ["$..a", "descent"],
    ["$.*", "wildcard"],
    ["$[*]", "wildcard"],
    ["$[?@.a]", "filter"],
    ["$[1:2]", "slice"],
    ["$['a','b']", "union"],
    ["$[9007199254740992]", "too large"],
    ["$['\\x']", "bad escape"],
    ["$['\\\"']", "bad escape"],
    ['$["\\\'"]', "bad escape"],
    ["$['\n']", "control character"],
    ["$['\\ud83d']", "lone surrogate"],
    ...["$[01]", "$[-0]", "$[1.5]", "$.1a", "$.a-b", "$.", "$['a'", "$.a ", "$. a", "$[a]"].map((t) => [t, "expected"]),
  ])("refuses %s", (text, reason) => {
    expect(() => Path.parse(text)).toThrow(SyntaxError);
    expect(() => Path.parse(text)).toThrow(reason);
  });

  test("parse undoes toString", () => {
    const step = fc.oneof(fc.string({ unit: "binary" }), fc.string(), fc.maxSafeInteger());
    fc.assert(
      fc.property(fc.array(step), (steps) => {
        expect(Path.parse(Path.of(...steps).toString()).steps).toEqual(steps);
      }),
      runs(200),
    );
  });
});
