import { z } from "zod";
import { Decoders as D, Field, jsonPath, toOpenAPI } from "dcode-ts";

const { array, bool, fromStrings, int, lazy, literal, object, string, tagged } = D;
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const body = (schema) => ({ content: { json: { schema } } });
const schemaIn = (holder) => holder.content.json.schema;
const convert = (parts, openapi = "3.1.0"): any => toOpenAPI({ openapi, ...parts });
const exchange = (request, response = request) => ({
  post: { requestBody: body(request), responses: { 200: body(response) } },
});
const namesIn = (document) => Object.keys(document.components.schemas).sort();

const address = object({ city: string() }).meta({ id: "Address" });
const flag = bool().withDefault(false);
const order = object({ to: address, gift: flag }).meta({ id: "Order" });

test("an id is one component, or two if the directions differ, also through what it refers to", () => {
  const batch = object({ orders: array(order) }).meta({ id: "Batch" });
  const document = convert({ paths: { "/": exchange(batch) }, components: { schemas: { Own: { type: "string" } } } });
  const { schemas } = document.components;
  expect(namesIn(document)).toEqual(["Address", "Batch", "BatchInput", "Order", "OrderInput", "Own"]);
  expect(document.paths["/"]).toEqual(exchange(ref("BatchInput"), ref("Batch")));
  expect(schemas.BatchInput.properties.orders.items).toEqual(ref("OrderInput"));
  expect(schemas.Order).toEqual({
    type: "object",
    properties: { to: ref("Address"), gift: { type: "boolean" } },
    required: ["to", "gift"],
  });
  expect(schemas.OrderInput.required).toEqual(["to"]);
});

test("an id that only requests use keeps its name", () => {
  expect(namesIn(convert({ paths: { "/": exchange(order, bool()) } }))).toEqual(["Address", "Order"]);
});

test("the argument is not changed, and the result is plain JSON", () => {
  const given = Object.freeze({
    paths: Object.freeze({ "/": exchange(flag) }),
    info: { at: new Date(0), gone: undefined },
  });
  const document = convert(given);
  expect(schemaIn(given.paths["/"].post.requestBody)).toBe(flag);
  expect(document.info).toStrictEqual({ at: "1970-01-01T00:00:00.000Z" });
  expect(Object.keys(document)).toEqual(["openapi", "paths", "info"]);
});

describe("the direction", () => {
  const at = (path) => (schema) => path.split(" ").reduceRight((inner, key) => ({ [key]: inner }), schema);
  test.each([
    ["paths / get responses 200 headers callbacks schema", "written"],
    ["paths / get requestBody content json schema properties responses", "read"],
    ["paths / get requestBody content json encoding a headers b schema", "read"],
    ["webhooks responses post requestBody content json schema", "written"],
    ["webhooks a post responses 200 content json schema", "read"],
    ["paths / post callbacks a url post requestBody content json schema items", "written"],
    ["paths / post callbacks a url post responses 200 content json schema", "read"],
    ["webhooks a post callbacks a url post requestBody content json schema", "read"],
    ["components responses a content json schema", "written"],
    ["components headers a schema", "written"],
    ["components requestBodies a content json schema", "read"],
    ["components callbacks a url post requestBody content json schema", "written"],
    ["components schemas A", "read"],
  ])("at %s a value is %s", (path, direction) => {
    const schema = direction === "read" ? { type: ["boolean", "null"], default: false } : { type: "boolean" };
    expect(convert(at(path)(flag))).toEqual({ openapi: "3.1.0", ...at(path)(schema) });
  });

  test("of a decoder that is listed under its own id is that of its uses", () => {
    const document = convert({ components: { schemas: { Order: order } }, paths: { "/": exchange(bool(), order) } });
    expect(namesIn(document)).toEqual(["Address", "Order"]);
    expect(document.components.schemas.Order.required).toEqual(["to", "gift"]);
    expect(convert({ components: { schemas: { Order: order } } }).components.schemas.Order.required).toEqual(["to"]);
  });
});

test.each(["3.0.3", "3.1.0"])("in %s, a recursive decoder without an id gets one name", (version) => {
  const tree = object({ kids: array(lazy(() => tree)) });
  const list = z.lazy(() => z.array(list));
  const paths = { "/a": exchange(tree), "/b": exchange(D.fromSchema(list), bool()) };
  const document = convert({ paths, components: { schemas: { Schema1: {} } } }, version);
  expect(document.paths["/a"]).toEqual(exchange(ref("Schema2")));
  expect(document.components.schemas.Schema2.properties.kids.items).toEqual(ref("Schema2"));
  expect(document.components.schemas.Schema3).toEqual({ type: "array", items: ref("Schema3") });
});

test("a parameter without a name becomes one for each member", () => {
  const search = fromStrings(
    object({ pageSize: bool().ifAbsent(true).meta({ description: "d", deprecated: true }), q: string() }),
  )
    .jsonKeys("snake_case")
    .refine(() => true, "");
  const parameters = [
    ref("a"),
    { in: "query", style: "form", schema: search },
    { in: "path", schema: D.combine([Field("id", string()).optional()]) },
    { in: "header", name: "whole", schema: object({}) },
  ];
  const notes = { description: "d", deprecated: true };
  expect(convert({ paths: { "/": { parameters } } }).paths["/"].parameters).toEqual([
    ref("a"),
    { name: "page_size", in: "query", style: "form", ...notes, schema: { type: "boolean", default: true, ...notes } },
    { name: "q", in: "query", style: "form", required: true, schema: { type: "string" } },
    { name: "id", in: "path", required: true, schema: { type: "string" } },
    { in: "header", name: "whole", schema: { type: "object", properties: {} } },
  ]);
});

describe("a tagged", () => {
  const [card, cash] = ["card", "cash"].map((id) => object({ type: literal(id), saved: flag }).meta({ id }));
  const written = (decoder) =>
    schemaIn(convert({ paths: { "/": exchange(bool(), decoder) } }).paths["/"].post.responses[200]);
  const discriminator = { propertyName: "type", mapping: { card: ref("card").$ref, cash: ref("cash").$ref } };
  const union = { oneOf: [ref("card"), ref("cash")], discriminator };

  test("of named cases that read the tag has a discriminator, in each direction", () => {
    const payment = tagged("type", { card, cash: lazy(() => cash) });
    expect(written(payment)).toEqual(union);
    const combined = D.combine({ how: Field("type", literal("cash")) }).meta({ id: "cash" });
    expect(written(tagged("type", { card, cash: combined }))).toEqual(union);
    expect(written(payment.nullable())).toEqual({ anyOf: [union, { type: "null" }] });
    const { schemas } = convert({ paths: { "/": exchange(payment.meta({ id: "Payment" })) } }).components;
    expect(schemas.PaymentInput.discriminator.mapping.card).toBe(ref("cardInput").$ref);
  });

  test("lists a case with two tags once", () => {
    const both = object({ type: literal("a", "b") }).meta({ id: "Both" });
    expect(written(tagged("type", { a: both, b: both, card })).oneOf).toEqual([ref("Both"), ref("card")]);
  });

  test("has none otherwise, but keeps the names", () => {
    const one = object({ type: literal(1) }).meta({ id: "One" });
    for (const cases of [
      { card, other: object({}) },
      { card, 1: one },
      { card, address },
    ] as any[]) {
      expect(written(tagged("type", cases))).toEqual({ anyOf: expect.arrayContaining([ref("card")]) });
    }
    expect(written(tagged("type", { address })).allOf).toEqual([ref("Address")]);
    expect(written(tagged("type", { card }, cash)).discriminator).toBeUndefined();
  });
});

describe("a mistake names its place", () => {
  const cyclic: any = {};
  cyclic.self = cyclic;
  const parameters = (...list) => ({ paths: { a: { parameters: list } } });
  test.each<[object, string | RegExp]>([
    [{ openapi: "2.0" }, '$.openapi must be 3.0 or 3.1, written as "3.0.3" or "3.1.0", not "2.0"'],
    [{ openapi: "3.2.0" }, "$.openapi"],
    [{ openapi: 3.1 }, "not a number"],
    [
      { paths: { a: exchange(address), b: exchange(int().meta({ id: "Address" })) } },
      /id "Address", at \$\.paths\.a\.post.* and at \$\.paths\.b\.post/,
    ],
    [
      { paths: { a: exchange(address, int().meta({ id: "Address" })) } },
      /id "Address", at \$\.paths\.a\.post\.responses.* and at \$\.paths\.a\.post\.requestBody/,
    ],
    [
      { paths: { a: exchange(order), b: exchange(int().meta({ id: "OrderInput" })) } },
      /at \$\.paths\.a.* needs the name "OrderInput"/,
    ],
    [{ paths: { a: exchange(address) }, components: { schemas: { Address: {} } } }, /at \$\.paths\.a.* has already/],
    [{ paths: { a: { post: { requestBody: order } } } }, "$.paths.a.post.requestBody stands where no schema belongs"],
    [{ paths: { a: exchange(z.string()) } }, "Decoders.fromSchema()"],
    [{ paths: { a: exchange(jsonPath("$.a")) } }, "$.paths.a.post.requestBody.content.json.schema"],
    [{ info: { version: 1n } }, "$.info.version is a bigint"],
    [{ info: cyclic }, "$.info.self is cyclic"],
    [parameters({ in: "query", schema: int() }), "$.paths.a.parameters[0] has no name"],
    [
      parameters({ in: "query", schema: address }, { in: "query", name: "city" }),
      '"city" comes twice at $.paths.a.parameters',
    ],
    [{ components: { parameters: { a: { in: "query", schema: address } } } }, "$.components.parameters.a needs a name"],
  ])("case %#", (parts, message) => {
    expect(() => convert(parts)).toThrow(message);
    expect(() => convert(parts)).toThrow(TypeError);
  });
});

test("the text for schemas that refer to each other grows in line with their number", () => {
  const sizeFor = (count) => {
    const link = (index) => lazy(() => all[index % count]).optional();
    const all = Array.from({ length: count }, (_, at) =>
      object({ a: link(at + 1), b: link(at * 7), flag }).meta({ id: `S${at}` }),
    );
    const document = convert({ paths: { "/": exchange(all[0]) } });
    expect(namesIn(document)).toHaveLength(2 * count);
    return JSON.stringify(document).length;
  };
  expect(sizeFor(2000) / sizeFor(200)).toBeLessThan(11);
});
