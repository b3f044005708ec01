import assert from "node:assert/strict";
import { test } from "node:test";
import { Decoders, toJSONSchema, type Decoder } from "dcode-ts";
import Fastify from "fastify";
import { app } from "./fastify-recipe.mts";
import * as samples from "./samples.mts";
import { issuesEvent, product as shopProduct, productPatch } from "./shop/decoders.mjs";

const { array, bool, date, int, lazy, literal, object, oneOf, strictObject, string, tagged, tuple } = Decoders;
const target = "draft-07";

const payment = object({
  pay: oneOf([
    strictObject({ k: literal("card"), card: string().optional() }),
    strictObject({ k: literal("bank"), iban: string().optional() }),
  ]),
  times: int().withDefault(1),
});

app.get("/stock", async () => int().decode('"an answer of another service"'));
app.post("/", { schema: { body: payment } }, async ({ body }) => body);

test("Fastify: a query keeps its repeated keys", async () => {
  const tagsOf = async (query: string) => (await app.inject(`/orders?${query}`)).json().tag;
  assert.deepEqual(await Promise.all(["tag=a&tag=b", "tag=a", "tag=&tag=a", ""].map(tagsOf)), [
    ["a", "b"],
    ["a"],
    ["a"],
    [],
  ]);
});

test("Fastify: a DecodeError that is not about the request is a 500", async () => {
  assert.equal((await app.inject("/stock")).statusCode, 500);
});

test("Fastify: with the decoder as the schema, a union loses nothing, and a 400 lists the fields", async () => {
  const post = async (payload: object | string) => {
    const response = await app.inject({
      method: "POST",
      url: "/",
      payload,
      headers: { "content-type": "application/json" },
    });
    return [response.statusCode, response.json()];
  };
  assert.deepEqual(await post({ pay: { k: "bank", iban: "X" } }), [200, { pay: { k: "bank", iban: "X" }, times: 1 }]);
  assert.deepEqual(await post({ pay: { k: "bank", iban: 1, card: "" }, times: "2" }), [
    400,
    {
      "pay.iban": ["expected a string, got a number"],
      "pay.card": ["unexpected key"],
      times: ["expected an integer, got a string"],
    },
  ]);
  assert.deepEqual(await post({ pay: { k: "cash" } }), [400, { pay: ['k: expected "card" or "bank"'] }]);
  assert.equal((await post("{"))[0], 400);
  const order = await app.inject({ method: "POST", url: "/orders", payload: { item: 1 } });
  assert.deepEqual([order.statusCode, order.json()], [400, { item: ["expected a string, got a number"] }]);
});

test("Fastify: its own validator removes keys while it tries a union, which is why the recipe replaces it", async () => {
  assert.deepEqual(await validated(payment, { pay: { k: "bank", iban: "X" } }), { pay: { k: "bank" }, times: 1 });
});

/** The body as a handler sees it after Fastify's validation, or the status if that refuses it. */
async function validated(decoder: Decoder, payload: object): Promise<unknown> {
  const schema = { body: toJSONSchema(decoder, { target }) };
  const app = Fastify().post("/", { schema }, async ({ body }) => body);
  const response = await app.inject({ method: "POST", url: "/", payload });
  return response.statusCode === 200 ? response.json() : response.statusCode;
}

test("Fastify: takes combine, tagged and recursion", async () => {
  assert.deepEqual(await validated(samples.trip, samples.tripInput), samples.tripInput);
  assert.equal(await validated(samples.trip, samples.badTripInput), 400);
  assert.deepEqual(await validated(samples.shape, { kind: "square", side: 1 }), { kind: "square", side: 1 });
  assert.deepEqual(await validated(samples.outline, samples.outlineInput), samples.outlineInput);
  assert.equal(await validated(samples.outline, { title: "a", parts: [{}] }), 400);
});

test("Fastify: takes tuples", async () => {
  const point = object({ at: tuple([int(), string()]) });
  assert.deepEqual(await validated(point, { at: [1, "a"] }), { at: [1, "a"] });
  assert.equal(await validated(point, { at: ["a", "a"] }), 400);
  assert.equal(await validated(point, { at: [1, "a", 2] }), 400);
});

test("Fastify: coerces neither null nor what looks like it", async () => {
  const cases: [Decoder, unknown][] = [
    [int(), 0],
    [string(), ""],
    [bool(), false],
    [literal(0, 1), 0],
    [array(int()), []],
    [object({}), {}],
    [lazy(int), 0],
    [oneOf([int(), string()]), "5"],
    [oneOf([string().max(0), date()]), ""],
  ];
  for (const [decoder, value] of cases) {
    const pair = object({ empty: decoder.nullable(), full: decoder.nullable() });
    assert.deepEqual(await validated(pair, { empty: null, full: value }), { empty: null, full: value });
  }
});

test("Fastify: starts with a default anywhere, and fills in only those that change no result", async () => {
  const page = object({
    size: int().withDefault(20),
    cents: int()
      .map((euros) => euros * 100)
      .withDefault(500),
  });
  assert.deepEqual(await validated(page, {}), { size: 20 });
  assert.deepEqual(await validated(tagged("t", { a: page, b: page }), { t: "a" }), { t: "a" });
  assert.deepEqual(await validated(object({ n: int() }).withDefault({ n: 1 }), { n: 2 }), { n: 2 });
});

test("Fastify: takes the example service's bodies", async () => {
  const product = { id: 1, name: "Pen", unit_price: 1.5, contact_email: "a@b", image_url: "https://example.com/é|" };
  assert.deepEqual(await validated(shopProduct, product), { ...product, stock: 0, status: "draft" });
  assert.equal(await validated(shopProduct, { ...product, contact_email: "nobody" }), 400);
  assert.deepEqual(await validated(productPatch, { image_url: null }), { image_url: null });
  assert.deepEqual(await validated(issuesEvent, { action: "closed" }), { action: "closed" });
  assert.equal(await validated(issuesEvent, { action: "deleted" }), 400);
});

test("Fastify: writes a response by the output schema", async () => {
  const response = { 200: toJSONSchema(samples.trip, { target, io: "output" }) };
  const app = Fastify().get("/", { schema: { response } }, async () => ({ ...samples.tripResult, secret: 1 }));
  assert.deepEqual((await app.inject("/")).json(), JSON.parse(JSON.stringify(samples.tripResult)));
});

test("Fastify: its validator and its serializer take named decoders", async () => {
  const [body, answer] = (["input", "encoded"] as const).map((io) => toJSONSchema(samples.route, { target, io }));
  const server = Fastify().post("/", { schema: { body, response: { 200: answer } } }, async (request) => request.body);
  const [good, , bad] = await Promise.all(
    samples.routeInputs.map((payload) => server.inject({ method: "POST", url: "/", payload })),
  );
  assert.deepEqual([good.json(), bad.statusCode], [samples.routeInputs[0], 400]);
});
