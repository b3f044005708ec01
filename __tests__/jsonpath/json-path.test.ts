import fc from "fast-check";
import { Decoders as D, jsonPath, Path, Query } from "dcode-ts";
import { runs } from "../helpers/documents.js";
import { gives, nested, outcome } from "../helpers/outcomes.js";
import { jsonPathTexts } from "../helpers/queries.js";

const select = (query, value) => outcome(jsonPath(query).into(D.value()), JSON.stringify(value));

test.each([
  [
    "$.books[?@.price < 10].title",
    { books: [{ title: "a", price: 9 }, { title: "b", price: "1" }, 3, { price: 1 }] },
    ["a"],
  ],
  ["$.a.b", { a: 1 }, []],
  ["$ .a [ 'b' , \"c\" ]", { a: { b: 1, c: 2 } }, [1, 2]],
  ["$..é.*", [{ é: [1] }], [1]],
  ["$[ ? ! ( @ == false || @ == null ) && @ <= 1.5e0 ]", [false, null, 1, 2], [1]],
  ["$[?@ > '\uffff']", ["\u{10000}", "a"], ["\u{10000}"]],
  ["$[?length(@) == 1]", ["😀", "ab", [0], { a: 0 }, 1], ["😀", [0], { a: 0 }]],
  ["$[?length($[0]) == @]", ["ab", 2, 3], [2]],
  [
    "$[?@.a == @.b].n",
    [{ a: { x: [1], y: 2 }, b: { y: 2, x: [1] }, n: 1 }, { a: { x: 1 }, b: { y: 1 }, n: 2 }, { n: 3 }],
    [1, 3],
  ],
  ["$[:70:30]", Array.from({ length: 100 }, (_, index) => index), [0, 30, 60]],
  ["$[98:9007199254740991]", Array.from({ length: 100 }, (_, index) => index), [98, 99]],
])("%s", (query, value, expected) => {
  expect(select(query, value)).toEqual(gives(expected));
});

test("a bigint in a value compares as a number", () => {
  expect(
    jsonPath("$[?@ == 1 || @ > 5]")
      .into(D.bigint())
      .decodeValue([1n, 2n, 2n ** 70n]),
  ).toEqual([1n, 2n ** 70n]);
});

describe("match and search follow I-Regexp", () => {
  const matches = (name, pattern, text) => select(`$[?${name}(@[0], @[1])]`, [[text, pattern]]).value.length === 1;

  test.each([
    ["a.c", "a\u2028c", true],
    ["a.c", "a\rc", false],
    [".", "😀", true],
    ["a|b", "ab", false],
    ["(ab){1,2}[^x-z]?", "abab!", true],
    ["\\p{Lu}\\P{L}", "É1", true],
    ["[-a\\]]+\\-", "-a]-", true],
    ["a$b^", "a$b^", true],
    ["^a$", "a", true],
  ])("%s on %j", (pattern, text, expected) => {
    expect(matches("match", pattern, text)).toBe(expected);
  });

  test.each([
    "\\d",
    "\\w",
    "\\b1",
    "(?:1)",
    "(?=1)",
    "1+?",
    "(1)\\1",
    "\\u0031",
    "[^]",
    "\\p{Script=Common}",
    "1)(1",
    "[2-1]|1",
    "1{",
  ])("%s is not one, and matches nothing", (pattern) => {
    expect([matches("search", pattern, "11{"), matches("match", pattern, "11")]).toEqual([false, false]);
  });

  test("a pattern that the engine cannot run is a limit", () => {
    const decoder = jsonPath("$[?match(@[0], @[1])]").into(D.value());
    expect(decoder.tryDecodeValue([["a", "[ab]".repeat(200_000)]])).toMatchObject({ error: { code: "limit" } });
  });
});

test.each([
  ["a", 1, "must start with $"],
  ["$.a ", 4, "expected .name"],
  ["$.1", 3, "expected a name or *"],
  ["$[01]", 4, "expected , or ]"],
  ["$[]", 3, "expected a name in quotes"],
  ["$['\\x']", 3, "bad escape"],
  ["$[9007199254740992]", 3, "too large"],
  ["$[?@.id == 9007199254740993]", 12, "would match its neighbours"],
  ["$[?@.* == 1]", 4, "many values"],
  ["$[?@[0:1] == 1]", 4, "many values"],
  ["$[?length(@)]", 4, "a value is no test"],
  ["$[?match(@, 'a') == true]", 4, "gives no value"],
  ["$[?!@.a == 1]", 5, "needs parentheses"],
  ["$[?count(1) > 0]", 10, "takes a query"],
  ["$[?match(@)]", 11, "a string and a pattern"],
  ["$[?size(@) > 0]", 4, "the functions are"],
  ["$[?@.a == nil]", 11, "expected @, $, a literal or a function"],
  [`$[?${nested(100_000, "@", "(", ")")}]`, 36, "nested deeper"],
  [`$${nested(100, "", "[?@", "]")}`, 100, "nested deeper"],
  [`$${".a".repeat(200_000)}`, 250_001, "longer than"],
])("a bad query says why and where, case %#", (text, character, reason) => {
  expect(() => jsonPath(text)).toThrow(SyntaxError);
  expect(() => jsonPath(text)).toThrow(`at character ${character}: `);
  expect(() => jsonPath(text)).toThrow(reason);
});

test("Path.parse points to jsonPath for what selects many", () => {
  expect(() => Path.parse("$.a[*]")).toThrow("use jsonPath()");
});

test("any text gives a query that runs, or a SyntaxError", () => {
  const piece = fc.constantFrom(..."$@.[]()?*,:!=<>&|'\"\\-01e a\n\ud83d", "..", "length(", "match(", "null", "");
  const edited = fc
    .tuple(jsonPathTexts, fc.array(fc.tuple(fc.nat(), fc.nat(2), piece), { maxLength: 3 }))
    .map(([text, edits]) =>
      edits.reduce(
        (old, [at, removed, added]) =>
          old.slice(0, at % (old.length + 1)) + added + old.slice((at % (old.length + 1)) + removed),
        text,
      ),
    );
  const seen = new Set();
  fc.assert(
    fc.property(
      fc.oneof(
        edited,
        fc.string({ unit: piece }).map((text) => `$${text}`),
        fc.string({ unit: "binary" }),
      ),
      (text) => {
        let query;
        try {
          query = jsonPath(text);
        } catch (error: any) {
          seen.add(error.constructor);
          return expect(error).toBeInstanceOf(SyntaxError);
        }
        seen.add(query.constructor);
        expect(outcome(query.into(D.value()), '{"a":[1,{"b":"a"}],"b":null}')).toHaveProperty("value");
      },
    ),
    runs(3000),
  );
  expect(seen).toEqual(new Set([Query, SyntaxError]));
});
