import express from "express";
import { Hono } from "hono";
import { once } from "node:events";
import { z } from "zod";
import { compile, Decoders as D, decodeStream, Field, First, toJSONSchema } from "dcode-ts";
import { errorOf, fails, fromText, gives, nested, outcome } from "../helpers/outcomes.js";

const { array, bigint, bool, decimal, float64, fromStrings, int, literal, object, string } = D;
const read = (decoder, value) => outcome(fromStrings(decoder), JSON.stringify(value));

test.each<any>([
  [int(), " +007 ", 7],
  [int(), "-1e3", -1000],
  [int(), 5, 5],
  [float64(), ".5", 0.5],
  [float64(), "5.", 5],
  [bigint(), "09007199254740993", 9007199254740993n],
  [decimal(), "+019.90", "19.90"],
  [decimal(), "-.50", "-0.50"],
  [decimal(), "000", "0"],
  ...["true", "1", "ON", "Yes"].map((text) => [bool(), text, true]),
  ...["FALSE", "0", "off", "no"].map((text) => [bool(), text, false]),
  [literal(1, 2), "02", 2],
  [literal(true), "on", true],
  [literal(1, "1"), "1", "1"],
  [D.enumOf({ A: 0 }), "0", 0],
  [string(), " 1", " 1"],
  [array(int()), "1", [1]],
  [D.nonEmptyArray(int()), ["1", "2"], [1, 2]],
  [D.dict(int(), bool()), { "01": "on", 2: "" }, { 1: true }],
  [D.strictObject({ a: int() }), { a: "1", other: "" }, { a: 1 }],
  [D.tagged("t", { 1: Field("n", int()) }), { t: "1", n: "2" }, 2],
  [Field("k", string()).andThen((key) => Field(key, int())), { k: "n", n: "2" }, 2],
  [D.lazy(() => compile(object({ n: int() }))), { n: "2" }, { n: 2 }],
  [First("a").each().into(int()), { a: ["1"] }, [1]],
  [
    string()
      .map((s) => s.split(","))
      .into(array(int())),
    "1,2",
    [1, 2],
  ],
])("case %#: reads the string", (decoder, given, expected) => {
  expect(read(decoder, given)).toEqual(gives(expected));
});

test.each([
  "0x10",
  "1,5",
  "1,000",
  "12px",
  "Infinity",
  ".",
  "+",
  "--1",
  "1 2",
  " ",
  "1e",
  "٣",
  "1e5.",
  "1E-2.",
  "0e0.",
  "1.5.",
  "1..",
])("%j is no number", (text) => {
  for (const decoder of [int(), float64(), bigint(), decimal()])
    expect(read(decoder, text)).toEqual(fails("wrong_type"));
});

test("messages are fit for a client", () => {
  const form = fromStrings(object({ a: int(), b: int(), c: bool(), d: string(), e: int().min(1) }));
  expect(errorOf(() => form.decodeValue({ a: "x", b: "1.5", c: "maybe", d: "", e: "0" })).byField()).toEqual({
    a: ["expected an integer"],
    b: ["expected an integer"],
    c: ["expected a boolean"],
    d: ["missing"],
    e: ["must be at least 1"],
  });
});

test("an empty string is absent", () => {
  const shape = {
    a: int().withDefault(3),
    b: string().optional(),
    c: int().optional().nullable(),
    d: array(int()).withDefault([]),
  };
  expect(read(object(shape), { a: "", b: "", c: "", d: "" }).value).toStrictEqual({ a: 3, d: [] });
  expect(outcome(object({ a: fromStrings(int().optional()) }), '{"a":""}').value).toStrictEqual({});
  const deep = First("a").Then("b").into(int());
  expect([read(deep.optional(), { a: { b: "" } }), read(deep, { a: "" })]).toEqual([
    gives(undefined),
    fails("missing", "a"),
  ]);
  expect(read(D.tagged("t", { a: int() }), { t: "" })).toEqual(fails("missing", "t"));
  expect(read(D.value(), "")).toEqual(fails("missing"));
});

test("json() and fromSchema() get their input unchanged", () => {
  expect(read(D.json(object({ n: int() })), '{"n":"1"}')).toEqual(fails("wrong_type", "n"));
  expect(read(object({ a: D.fromSchema(z.string()) }), { a: "" })).toEqual(gives({ a: "" }));
});

test("what is not a string keeps its digits, also in a stream", async () => {
  const ids = fromStrings(array(object({ id: bigint() })));
  const text = '[{"id":9007199254740993},{"id":"9007199254740995"}]';
  const expected = [{ id: 9007199254740993n }, { id: 9007199254740995n }];
  expect([fromText(ids, text), await decodeStream([text], ids)]).toEqual([gives(expected), expected]);
});

test("one decoder keeps its two meanings, inside and outside", () => {
  const tree = D.lazy(() => object({ n: int(), kid: tree.optional() }));
  expect(outcome(D.oneOf([tree, fromStrings(tree)]), '{"n":1,"kid":{"n":"2"}}')).toEqual(
    gives({ n: 1, kid: { n: 2 } }),
  );
});

test("a union reports the alternative that was meant", () => {
  const union = D.oneOf([object({ n: int(), v: literal(1) }), object({ n: int(), m: int(), v: literal(2) })]);
  expect(errorOf(() => fromStrings(union).decodeValue({ n: "x", m: "1", v: "2" })).byField()).toEqual({
    n: ["expected an integer"],
  });
});

test("endless recursion is a limit", () => {
  const list = D.lazy(() => array(list));
  const endless = D.lazy(() => D.oneOf([int(), endless]));
  expect(fromStrings(list).tryDecode(nested(400)).ok).toBe(true);
  expect(errorOf(() => fromStrings(endless).decodeValue("a")).code).toBe("limit");
});

describe("a recursive decoder makes a string a list of one only once", () => {
  const reused = D.lazy(() => D.oneOf([int(), array(reused)]));
  const madeAnew = () => D.oneOf([int(), D.nonEmptyArray(D.lazy(madeAnew))]);

  test.each([reused, madeAnew()])("so a bad string is reported as that: %#", (tree) => {
    expect(read(tree, ["1", ["2"]])).toEqual(gives([1, [2]]));
    expect(errorOf(() => fromStrings(tree).decodeValue("x")).byField()).toEqual({
      0: ["expected an integer or an array"],
    });
  });

  test("so a later alternative gets its turn, for each string", () => {
    const tree = D.lazy(() => D.oneOf([array(tree), string()]));
    expect(read(object({ a: tree, b: object({ c: D.lazy(() => tree) }) }), { a: "x", b: { c: "x" } })).toEqual(
      gives({ a: ["x"], b: { c: ["x"] } }),
    );
  });

  test("but lists that are written out all count, and so does another string", () => {
    expect(read(array(array(int())), "1")).toEqual(gives([[1]]));
    expect(read(array(D.json(fromStrings(array(int())))), '"1"')).toEqual(gives([[1]]));
  });
});

test("the JSON Schema is that of the decoder", () => {
  const page = object({ size: int().min(1).withDefault(20) });
  for (const io of ["input", "output"] as const)
    expect(toJSONSchema(fromStrings(page), { io })).toEqual(toJSONSchema(page, { io }));
});

describe("real sources", () => {
  const search = fromStrings(object({ page: int().min(1), tag: array(string()).withDefault([]) }));

  test("process.env", () => {
    Object.assign(process.env, { SHOP_PORT: "80", SHOP_DEBUG: "" });
    const config = fromStrings(object({ SHOP_PORT: int(), SHOP_DEBUG: bool().withDefault(false) }));
    expect(config.decodeValue(process.env)).toEqual({ SHOP_PORT: 80, SHOP_DEBUG: false });
  });

  test("URLSearchParams", () => {
    const decode = (query) => compile(search).decodeValue(new URLSearchParams(query));
    expect(decode("page=2&tag=a")).toEqual({ page: 2, tag: ["a"] });
    expect(decode("tag=a&page=2&tag=b&__proto__=x")).toEqual({ page: 2, tag: ["a", "b"] });
    expect(errorOf(() => decode("page=1&page=2"))).toMatchObject({ code: "wrong_type", path: ["page"] });
    expect(fromStrings(Field("n", int()).withDefault(1)).decodeValue(new URLSearchParams("n="))).toBe(1);
  });

  test("FormData, whose files pass as they are", () => {
    const form = new FormData();
    form.append("age", "36");
    form.append("photo", new Blob(["x"]), "me.png");
    expect(fromStrings(object({ age: int(), photo: D.value() })).decodeValue(form)).toEqual({
      age: 36,
      photo: form.get("photo"),
    });
  });

  test("the query of Express", async () => {
    const server = express()
      .get("/", (request, response) => void response.json(search.decodeValue(request.query)))
      .listen(0, "127.0.0.1");
    await once(server, "listening");
    const answer = await fetch(`http://127.0.0.1:${(server.address() as any).port}/?page=2&tag=a&tag=b`).then(
      (response) => response.json(),
    );
    server.close();
    expect(answer).toEqual({ page: 2, tag: ["a", "b"] });
  });

  test("the query of Hono", async () => {
    const app = new Hono().get("/", (context) => context.json(search.decodeValue(context.req.query())));
    expect(await (await app.request("/?page=2&tag=a")).json()).toEqual({ page: 2, tag: ["a"] });
  });
});
