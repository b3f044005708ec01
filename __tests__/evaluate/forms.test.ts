import { File } from "node:buffer";
import { z } from "zod";
import { compile, Decoders as D, decodeStream, deserialize, Field, First, jsonPath, serialize } from "dcode-ts";
import { errorOf, fails, fromText, gives, outcome } from "../helpers/outcomes.js";

const { array, bigint, bool, date, decimal, dict, float64, fromStrings, int, json, lazy, literal } = D;
const { nonEmptyArray, object, oneOf, strictObject, string, tagged, value } = D;
const read = (decoder, given) => outcome(fromStrings(decoder), JSON.stringify(given));
const valueOf = (decoder, given) => fromStrings(decoder).decodeValue(given);
const messageOf = (decoder, given) => errorOf(() => valueOf(decoder, given)).issues[0].message;

describe("a list of one", () => {
  test.each<any>([
    [int().min(1), "2", 2],
    [float64(), ".5", 0.5],
    [bigint(), "9007199254740993", 9007199254740993n],
    [decimal(), "19.90", "19.90"],
    [bool(), "on", true],
    [string().max(1), "a", "a"],
    [literal(1, 2), "2", 2],
    [date(), "2024-02-29", new Date("2024-02-29")],
    [D.day(), "2024-02-29", "2024-02-29"],
    [D.timestamp(), "2024-02-29T12:00:00Z", "2024-02-29T12:00:00Z"],
    [D.email(), "a@b.c", "a@b.c"],
    [D.url(), "https://a.example", "https://a.example"],
    [D.base64(), "AQ", new Uint8Array([1])],
    [json(array(int())), "[1]", [1]],
    [int().orElse(5), "2", 2],
    [lazy(int).nullable().withDefault(5), "2", 2],
    [string().andThen(() => int()), "2", 2],
    [value().into(int()), "2", 2],
  ])("case %#: is its item", (decoder, item, expected) => {
    expect(read(object({ a: decoder }), { a: [item] })).toEqual(gives({ a: expected }));
    expect(read(jsonPath("$..a").first(decoder), { b: { a: [item] } })).toEqual(gives(expected));
  });

  test("keeps its digits, also in a stream and when stored", async () => {
    const id = fromStrings(Field("id", bigint()));
    const text = '{"id":["9007199254740993"]}';
    expect(fromText(deserialize(serialize(id)), text)).toEqual(gives(9007199254740993n));
    expect(await decodeStream(Array.from(text), id)).toBe(9007199254740993n);
  });

  test.each([[["1", "2"]], [["1", "1"]], [["", "1"]], [[]], [[["1"]]], [[{}]], [[null]], [["x"]], [[7]], [[true]]])(
    "%j is no integer",
    (list) => {
      expect(read(object({ page: int() }), { page: list })).toEqual(fails("wrong_type", "page"));
      expect(read(oneOf([Field(0, D.fail("no")), Field(-1, D.fail("no")), int()]), list).issues).toHaveLength(1);
    },
  );

  test("of anything but a string stays a list", () => {
    for (const [decoder, item] of [
      [float64(), 1.5],
      [bigint(), 7],
      [decimal(), 7],
      [bool(), true],
    ])
      expect(read(decoder, [item])).toEqual(fails("wrong_type"));
    expect(read(literal(7), [7])).toEqual(fails("invalid"));
    expect(read(tagged("t", { 7: D.succeed(1) }), { t: [7] })).toEqual(fails("wrong_type", "t"));
    expect(read(int().orElse(5), [7])).toEqual(gives(5));
  });

  test.each<any>([
    oneOf([int(), string()]),
    oneOf([int(), object({})]),
    lazy(int),
    int().orElse(5),
    D.combine([int(), string()]),
    string().andThen(int),
    value().into(int()),
  ])("%#: is left out of a dict if its item is blank, as that item would be", (member) => {
    for (const decoder of [dict(member), dict(string(), member), D.looseObject({}, member)])
      for (const blank of ["", [""]]) expect(read(decoder, { n: blank })).toEqual(gives({}));
    expect(read(D.entries(member), { n: [""] })).toEqual(gives([]));
    expect(read(dict(oneOf([member, array(string().optional())])), { n: [""] }).value).toHaveProperty("n");
  });

  test("is its item to a .where() too", () => {
    const numbers = First("query").each().where(int()).into(int());
    expect(read(numbers, { query: { a: ["2"], b: "3", c: ["x"], d: ["4", "5"] } })).toEqual(gives([2, 3]));
  });

  test("stays a list for a decoder that takes anything", () => {
    for (const decoder of [value(), D.fromSchema(z.unknown()), value().optional()])
      for (const list of [["2"], [""]]) expect(read(decoder, list)).toEqual(gives(list));
  });

  test("is absent if its item is blank", () => {
    const shape = { a: int().withDefault(3), b: lazy(string).optional(), c: oneOf([int(), bool()]).withDefault(4) };
    expect(read(object(shape), { a: [""], b: [""], c: [""] }).value).toStrictEqual({ a: 3, c: 4 });
    expect(read(object(shape).partial(), { a: [""] }).value).toStrictEqual({});
    expect(read(jsonPath("$.a").first(int()).withDefault(3), { a: [""] })).toEqual(gives(3));
    expect(read(dict(int()), { a: [""], b: ["1"] })).toEqual(gives({ b: 1 }));
    expect(read(strictObject({}), { a: [""] })).toEqual(gives({}));
    expect(read(D.looseObject({}), { a: [""] })).toEqual(gives({ a: [""] }));
    expect(read(dict(Field("n", int())), { a: [""] })).toEqual(fails("wrong_type", "a"));
    expect(messageOf(object({ page: int() }), { page: [""] })).toBe("missing");
  });
});

describe("a union prefers the alternative that reads a list as it is", () => {
  const tree = lazy(() => object({ n: int(), kid: tree.optional() }));

  test.each<any>([
    [oneOf([int(), array(int())]), ["2"], [2]],
    [oneOf([int(), array(int())]), "2", 2],
    [oneOf([int(), value()]), ["2"], ["2"]],
    [oneOf([int(), D.tuple([string()])]), ["2"], ["2"]],
    [oneOf([int(), Field(0, string())]), ["2"], "2"],
    [oneOf([oneOf([int(), bool()]), lazy(() => array(int()))]), ["2"], [2]],
    [oneOf([bool(), array(int())]), ["0", "1"], [0, 1]],
    [oneOf([array(int()), array(string().withDefault("-"))]), ["", "1"], ["-", "1"]],
    [oneOf([int().withDefault(1), array(string().withDefault("-"))]), [""], ["-"]],
    [oneOf([object({ a: int() }), object({ a: array(int()) })]), { a: ["2"] }, { a: [2] }],
    // The second alternative finds the outcome of `tree` in the memo.
    [oneOf([tree.refine(() => false, "no"), tree, value()]), { n: ["1"], kid: { n: 2 } }, { n: ["1"], kid: { n: 2 } }],
  ])("case %#", (decoder, given, expected) => {
    expect(read(decoder, given)).toEqual(gives(expected));
  });

  test("also from outside fromStrings", () => {
    expect(outcome(oneOf([fromStrings(int()), fromStrings(array(int()))]), '["2"]')).toEqual(gives([2]));
  });

  test("and otherwise the first that fits", () => {
    expect(read(oneOf([int(), string(), array(bool())]), ["2"])).toEqual(gives(2));
    expect(read(oneOf([object({ q: string() }), object({})]), { q: ["x"] })).toEqual(gives({ q: "x" }));
    const pair = object({ a: int(), b: oneOf([string(), array(string())]) });
    expect(read(pair, { a: ["1"], b: "x" })).toEqual(gives({ a: 1, b: "x" }));
  });
});

describe("a hidden field and a checkbox", () => {
  test.each<any>([
    [["0", "1"], true],
    [["true", "false"], true],
    [["", "on"], true],
    [["0", "1", "0"], true],
    [["0", "off"], false],
  ])("%j is %j", (list, expected) => {
    for (const decoder of [bool(), literal(true, false)]) expect(read(decoder, list)).toEqual(gives(expected));
    const gift = tagged("gift", { true: D.succeed(true), false: D.succeed(false) });
    expect(read(gift, { gift: list })).toEqual(gives(expected));
  });

  test("every item must be a string for a boolean", () => {
    for (const list of [
      ["1", "maybe"],
      [false, true],
      ["0", true],
    ])
      expect(read(bool(), list)).toEqual(fails("wrong_type"));
    expect(read(literal(0, 1), ["0", "1"])).toEqual(fails("invalid"));
    expect(read(bool().withDefault(true), ["", ""])).toEqual(gives(true));
  });
});

describe("blank items", () => {
  test("are left out, and an issue keeps the item's own index", () => {
    for (const list of [array(int()), nonEmptyArray(int()), jsonPath("$[*]").into(int()), D.array(json(int()))]) {
      expect(read(list, ["", "1", ""])).toEqual(gives([1]));
      expect(read(list, ["", "1", "x"]).issues).toMatchObject([{ path: [2] }]);
    }
    expect(read(First("ids").each().into(int()), { ids: ["", "1"] })).toEqual(gives([1]));
    expect(read(array(int()), ["", ""])).toEqual(gives([]));
    expect(read(nonEmptyArray(int()), [""])).toEqual(fails("invalid"));
    expect(read(array(int()).min(2), ["", "1"])).toEqual(fails("invalid"));
  });

  test("are counted in the path that a check gives", () => {
    const at =
      (...path) =>
      () => [{ message: "no", path }];
    const items = ["", "-1", "", "2", ""];
    for (const list of [
      array(int()),
      nonEmptyArray(int()),
      jsonPath("$[*]").into(int()),
      lazy(() => array(int())),
    ] as any[]) {
      expect(read(list.check(at(0)), items)).toEqual(fails("invalid", 1));
      expect(
        read(
          list.refine(() => false, "no", -1),
          items,
        ),
      ).toEqual(fails("invalid", 3));
      expect(read(object({ a: list }).check(at("a", 1)), { a: items })).toEqual(fails("invalid", "a", 3));
      expect(outcome(fromStrings(list).check(at(1)), JSON.stringify(items))).toEqual(fails("invalid", 3));
    }
    expect(read(First("a").each().into(int()).check(at(0)), { a: items })).toEqual(fails("invalid", "a", 1));
    expect(read(array(array(int())).check(at(0, 0)), ["", items])).toEqual(fails("invalid", 1, 1));
    expect(read(array(int().optional()).check(at(0)), items)).toEqual(fails("invalid", 0));
  });

  test("stay if the decoder has a result for them, or if positions count", () => {
    expect(read(array(int().optional()), ["", "1"])).toEqual(gives([undefined, 1]));
    expect(read(array(literal("", "a")), ["", "a"])).toEqual(gives(["", "a"]));
    expect(read(D.tuple([int(), int()]), ["", "1"])).toEqual(fails("missing", 0));
    expect(outcome(array(fromStrings(int())), '[""]')).toEqual(fails("missing", 0));
  });
});

test("to a query, a blank is the same as an absent value", () => {
  const queries = [
    jsonPath("$.a").first(int()).withDefault(3),
    jsonPath("$..a").first(int()).optional(),
    jsonPath("$.a").into(int()),
    First("a").each().into(int()),
    First("a").each().first(int()).withDefault(3),
  ];
  for (const query of queries) expect(read(query, { a: "" })).toEqual(read(query, {}));
  expect(read(queries[0], { a: "" })).toEqual(gives(3));
  expect(read(First("rows").each().Then("a").into(int()), { rows: [{ a: "" }] })).toEqual(
    fails("missing", "rows", 0, "a"),
  );
});

describe("files", () => {
  const photo = new File(["x"], "me.png");
  const none = new File([], "");

  test("one is a list of one", () => {
    expect(valueOf(array(value()), photo)).toEqual([photo]);
    expect(valueOf(oneOf([array(value()), value()]), photo)).toBe(photo);
    const endless = lazy(() => oneOf([array(endless), int()]));
    expect(errorOf(() => valueOf(endless, photo)).code).toBe("no_match");
  });

  test("an input that was left empty is absent", () => {
    for (const decoder of [value(), string(), array(value()), D.fromSchema(z.instanceof(File)), json(int())]) {
      expect(errorOf(() => valueOf(object({ a: decoder }), { a: none })).message).toBe("$.a: missing");
      expect(valueOf(object({ a: decoder.optional() }), { a: none })).toStrictEqual({});
    }
    expect(valueOf(array(value()), [none, photo])).toEqual([photo]);
    expect([valueOf(strictObject({}), { a: none }), valueOf(dict(value()), { a: none })]).toEqual([{}, {}]);
  });

  test("a file with a name or with bytes is there, and so is data that looks like a file", () => {
    for (const file of [new File([], "empty.txt"), new File(["x"], ""), { name: "", size: 0, type: "", slice: "" }])
      expect(valueOf(value().optional(), file)).toBe(file);
  });
});

describe("a form of another implementation", () => {
  class Form {
    reads = 0;
    constructor(private readonly fields: [string, string][]) {}
    append(key, text) {
      this.fields.push([key, text]);
    }
    getAll(wanted) {
      return this.fields.filter(([key]) => key === wanted).map(([, text]) => text);
    }
    [Symbol.iterator]() {
      this.reads++;
      return this.fields.values();
    }
  }

  test("gives its fields, as they are at each call", () => {
    const form = new Form([["tag", "a"]]);
    const decoder = fromStrings(strictObject({ tag: array(string()) }));
    expect(decoder.decodeValue(form)).toEqual({ tag: ["a"] });
    form.append("tag", "b");
    expect(decoder.decodeValue(form)).toEqual({ tag: ["a", "b"] });
  });

  const keys = Array.from({ length: 50 }, (_, index) => `k${index}`);
  const each = (make) => D.combine(keys.map(make));
  test.each<any>([
    [fromStrings(each((key) => Field(key, int()).optional())), (form) => form],
    [fromStrings(each((key) => First("query").Then(key).into(int()))), (query) => ({ query })],
    [compile(each((key) => fromStrings(Field(key, int())))), (form) => form],
  ])("case %#: is converted once", (decoder, place) => {
    const form = new Form(keys.map((key) => [key, "1"]));
    expect(decoder.decodeValue(place(form))).toEqual(keys.map(() => 1));
    expect(form.reads).toBe(1);
  });
});

test("a tag is read by the rules of literal", () => {
  const cases = (...tags) => Object.fromEntries(tags.map((tag) => [tag, D.succeed(tag)]));
  const pick = (tag, ...tags) => read(tagged("t", cases(...tags), D.succeed("other")), { t: tag }).value;
  expect([pick("on", "true"), pick("NO", "true", "false"), pick("1", "true"), pick(["on"], "true")]).toEqual([
    "true",
    "false",
    "true",
    "true",
  ]);
  expect([pick("on", "true", "on"), pick("01", "true", "1"), pick(["card"], "card")]).toEqual(["on", "1", "card"]);
  expect([pick("1.10", "1.1"), pick("x", "undefined"), pick("off", "true")]).toEqual(["other", "other", "other"]);
  expect(read(tagged("t", cases("a", "b")), { t: ["a", "b"] })).toEqual(fails("wrong_type", "t"));
});

describe("the message for a missing key", () => {
  const environment = { HOME: "/", SECRET_NAME: "x", DATABASE_URI: "x", EMPTY: "" };

  test.each<any>([
    fromStrings(object({ PORT: int() })),
    fromStrings(strictObject({ PORT: json(int()) })),
    fromStrings(First("PORT").Then("a").into(int())),
    fromStrings(tagged("PORT", { a: int() })),
    fromStrings(oneOf([Field("PORT", int()), Field("PORT", bool())])),
    object({ PORT: fromStrings(int()) }),
  ])("case %#: lists no other keys", (decoder) => {
    expect(errorOf(() => decoder.decodeValue(environment)).issues[0].message).toBe("missing");
    expect(errorOf(() => decoder.decode(JSON.stringify(environment))).issues[0].message).toBe("missing");
  });

  test("names a similar key, but not a blank key itself", () => {
    expect(messageOf(object({ DATABASE_URL: string() }), environment)).toBe(
      'missing; found a similar key, "DATABASE_URI"',
    );
    expect(messageOf(First("EMPTY").Then("a").into(int()), environment)).toBe("missing");
  });
});

describe('a "+" that a query string has made a space', () => {
  const note = '; a "+" may have become a space, so write it as %2B in a query string';
  const refusal = (decoder, text) => messageOf(object({ a: decoder }), new URLSearchParams(`a=${text}`));

  test.each<any>([
    [date(), "2024-02-29T12:00:00+01:00"],
    [date(), "2024-02-29%2012:00:00.5+0100"],
    [D.timestamp(), "2024-02-29T12:00:00+01:00"],
    [D.base64(), "+/8+"],
    [D.email(), "ada+shop@example.com"],
    [D.url(), "https://example.com/a+b"],
    [float64(), "1e+5"],
    [literal("c++"), "c++"],
    [string().pattern(/^\+\d+$/), "+4930123"],
  ])("case %#: is named, and the advice works", (decoder, text) => {
    expect(refusal(decoder, text).slice(-note.length)).toBe(note);
    expect(refusal(decoder, text).split("%2B")).toHaveLength(2);
    const mended = new URLSearchParams(`a=${text.replaceAll("+", "%2B")}`);
    expect(fromStrings(object({ a: decoder })).tryDecodeValue(mended).ok).toBe(true);
  });

  test("is named for a tag, and for a time or base64 outside fromStrings", () => {
    expect(messageOf(tagged("t", { "c++": int() }), { t: "c  " })).toContain(note);
    for (const decoder of [date(), D.timestamp()])
      expect(errorOf(() => decoder.decodeValue("2024-02-29T12:00:00 01:00")).message).toContain(note);
    expect(errorOf(() => D.base64().decodeValue(" /8 ")).message).toContain(note);
  });

  test.each<any>([
    [date(), "2024-02-29+12:00:00"],
    [date(), "next+week"],
    [D.base64(), "not+base64!"],
    [int(), "1+2"],
    [string().pattern(/^\S+$/), "a+b"],
    [string().pattern(/^\+\d+$/, "Enter a number"), "+49"],
    [date().withMessage("Enter a time"), "2024-02-29T12:00:00+01:00"],
  ])("case %#: is not named if it is not the cause, or the message is the user's", (decoder, text) => {
    expect(refusal(decoder, text)).not.toContain("%2B");
  });
});
