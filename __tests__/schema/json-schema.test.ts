import { z } from "zod";
import { compile, Decoders as D, Field, First, Int, Path, String, toJSONSchema } from "dcode-ts";
import { targets, testWithAjv, validatorFor } from "./validators.js";

function schemaOf(decoder, options?) {
  const schema = toJSONSchema(decoder, options);
  delete schema.$schema;
  return schema;
}
const draft7 = (decoder) => schemaOf(decoder, { target: "draft-07" });
const openApi = (decoder, id?) => schemaOf(decoder, { target: "openapi-3.0", id });
const output = (decoder) => schemaOf(decoder, { io: "output" });

const string = { type: "string" };
const number = { type: "number" };
const object = (properties, required = Object.keys(properties)) => ({
  type: "object",
  properties,
  ...(required.length > 0 && { required }),
});
const closed = (properties, required?) => ({ ...object(properties, required), additionalProperties: false });
const float = D.float64();
const tree = D.object({ kids: D.array(D.lazy(() => tree)) });
const treeOf = ($ref) => object({ kids: { type: "array", items: { $ref } } });

describe("options", () => {
  test("each target names its dialect", () => {
    expect(targets.map((target) => toJSONSchema(String(), { target }))).toStrictEqual([
      { $schema: "https://json-schema.org/draft/2020-12/schema", ...string },
      { $schema: "http://json-schema.org/draft-07/schema#", ...string },
      string,
    ]);
  });

  test("an index is not taken for options", () => {
    expect([String(), float].map(toJSONSchema)).toEqual([toJSONSchema(String()), toJSONSchema(float)]);
  });

  test.each([
    ["draft-07", "The options of toJSONSchema() must be an object, not a string"],
    ["input", "must be an object, not a string"],
    [null, "must be an object, not null"],
    [Int(), "must be an object, not a decoder"],
    [{ target: "draft-04" }, 'must be one of "draft-2020-12", "draft-07", "openapi-3.0", not "draft-04"'],
    [{ io: true }, 'must be one of "input", "output", "encoded", not a boolean'],
    [{ $id: "a" }, 'must be one of "target", "io", "id", not "$id"'],
    [{ id: 1 }, "must be a string, not a number"],
    [{ id: "" }, "must be a URI with no fragment"],
    [{ id: "#/components/schemas/Tree" }, "must be a URI with no fragment"],
    [{ id: "urn:tree", target: "openapi-3.0" }, "must be its name in components.schemas"],
  ])("%j is refused", (options: any, message) => {
    expect(() => toJSONSchema(Int(), options)).toThrow(TypeError);
    expect(() => toJSONSchema(Int(), options)).toThrow(message);
  });

  test("a schema shares nothing with its decoder, another schema or itself", () => {
    const list = D.array(D.literal("a", "b")).withDefault(["a"]);
    const decoder = D.object({ a: list, b: list });
    const [first, second]: any[] = [schemaOf(decoder), schemaOf(decoder)];
    first.properties.a.default.pop();
    first.properties.a.anyOf[0].items.enum.pop();
    expect([first.properties.b, schemaOf(decoder)]).toEqual([second.properties.b, second]);
  });
});

describe("keywords", () => {
  const safe = Number.MAX_SAFE_INTEGER;
  const wrap = (value) => [value];
  test.each<[string, any, object]>([
    ["a length", String().min(0.5).max(80).max(90), { ...string, minLength: 1, maxLength: 80 }],
    ["a count", D.nonEmptyArray(float).max(3), { type: "array", items: number, minItems: 1, maxItems: 3 }],
    ["entries", D.entries(float).min(1), { type: "object", additionalProperties: number, minProperties: 1 }],
    ["the tighter bound", Int().gt(0).lt(1e20), { type: "integer", exclusiveMinimum: 0, maximum: safe }],
    [
      "a bigint's bound",
      D.bigint()
        .min(1n)
        .max(2n ** 64n),
      { type: "integer", minimum: 1 },
    ],
    ["an endless bound", float.max(Infinity), number],
    ["a check after a path", Field("a", float).min(1), object({ a: { ...number, minimum: 1 } })],
    ["a check after map", String().min(1).map(Number).min(5), { ...string, minLength: 1 }],
    ["a check on digits", D.decimal().max(3), number],
    ["a pattern", String().pattern(/^[^@]+@\S+$/g), { ...string, pattern: "^[^@]+@\\S+$" }],
    ["a sticky pattern", String().pattern(/a|b/y), { ...string, pattern: "^(?:a|b)" }],
    ["a pattern in either case", String().pattern(/a/i), string],
    [
      "two patterns",
      String().pattern(/a/).pattern(/b/),
      { ...string, pattern: "b", allOf: [{ ...string, pattern: "a" }] },
    ],
    ["a UUID", D.uuid(), { ...string, format: "uuid", pattern: expect.any(globalThis.String) }],
    ["a literal", D.literal("a"), { ...string, const: "a" }],
    ["mixed literals", D.literal("a", 1, null), { enum: ["a", 1, null] }],
    ["into", String().refine(Boolean, "").into(D.literal("a")), { ...string, const: "a" }],
    ["into after map", String().map(Number).into(Int()), string],
    ["json", D.json(float), { ...string, contentMediaType: "application/json", contentSchema: number }],
    [
      "a message",
      compile(
        String()
          .withMessage("No")
          .refine(wrap as any, "No", 0),
      ),
      string,
    ],
    ["other keys", D.looseObject({ a: float }), { ...object({ a: number }), additionalProperties: {} }],
    ["any keys", D.dict(String(), float), { type: "object", additionalProperties: number }],
    [
      "some keys",
      D.dict(D.literal("a", "b"), float),
      { type: "object", propertyNames: { ...string, enum: ["a", "b"] }, additionalProperties: number },
    ],
  ])("%s", (_, decoder, expected) => {
    expect(schemaOf(decoder)).toStrictEqual(expected);
  });

  test("a description stands at the place, and the outermost counts", () => {
    const text = { ...string, description: "Text" };
    expect(schemaOf(Field("a", String().describe("Inner")).map(wrap).optional().describe("Text")).anyOf).toEqual([
      object({ a: text }, []),
      { type: "null" },
    ]);
    expect(schemaOf(String().describe("Text").nullable())).toEqual({ ...text, type: ["string", "null"] });
    expect(schemaOf(D.oneOf([String().describe("Text"), float]).describe("Either"))).toEqual({
      anyOf: [text, number],
      description: "Either",
    });
    expect(schemaOf(D.value().describe("Any"))).toEqual({ description: "Any" });
    expect(schemaOf(D.lazy(String).describe("Text"))).toEqual(text);
  });

  test("a default stands at the place, as JSON", () => {
    const { properties, required } = schemaOf(
      D.combine([
        D.object({
          count: float.withDefault(1).min(0),
          name: String().withDefault(null),
          since: D.date().withDefault(new Date(0)),
          id: D.bigint().withDefault(7n),
          list: D.array(String().map(wrap)).withDefault([]),
          outer: float.withDefault(1).withDefault(2),
        }),
        First("page").Then("size").into(float).withDefault(20),
      ]),
    );
    expect(required).toBeUndefined();
    expect(properties).toMatchObject({
      count: { type: ["number", "null"], minimum: 0, default: 1 },
      name: { default: null },
      since: { default: "1970-01-01T00:00:00.000Z" },
      id: { default: 7 },
      list: { default: [] },
      outer: { default: 2 },
      page: { type: ["object", "null"], properties: { size: { default: 20 } } },
    });
  });

  test("a default is left out unless sending it is the same as sending nothing, and no callback runs", () => {
    const cents = jest.fn((euros) => euros * 100);
    const cycle: unknown[] = [];
    cycle.push(cycle);
    const members = [
      float.map(cents).withDefault(500),
      D.succeed(cents).ap(float).withDefault(500),
      float.min(1).withDefault(0),
      float.withDefault("none"),
      float.withDefault(1).optional(),
      D.value().withDefault(cycle),
    ];
    expect(JSON.stringify(members.map((a) => schemaOf(D.object({ a }))))).not.toMatch(/default|required/);
    expect(cents).not.toHaveBeenCalled();
  });

  test("a default that fails a later check makes its key required", () => {
    expect(schemaOf(D.object({ a: float.withDefault(0).min(1) }))).toEqual(object({ a: { ...number, minimum: 1 } }));
  });

  test("fromSchema has what its library says, unless that fails", () => {
    const shape = {
      a: D.fromSchema(z.string().min(1)),
      b: D.fromSchema(z.string().optional()),
      c: D.fromSchema(z.date()),
    };
    expect(schemaOf(D.object(shape))).toEqual(object({ a: { ...string, minLength: 1 }, b: string, c: {} }, ["a"]));
    expect(output(D.fromSchema(z.string().transform(Number).pipe(z.number())))).toEqual(number);
  });
});

describe("plainness", () => {
  test("what is nullable has a list of types, unless it is an array", () => {
    const shape = {
      a: String().optional(),
      b: D.literal("x").nullable(),
      c: D.oneOf([float, D.array(float)]).nullable(),
    };
    expect(schemaOf(D.strictObject(shape))).toStrictEqual(
      closed(
        {
          a: string,
          b: { type: ["string", "null"], enum: ["x", null] },
          c: { anyOf: [number, { type: "array", items: number }, { type: "null" }] },
        },
        ["b", "c"],
      ),
    );
  });

  test("objects that read the same input are one", () => {
    const parts = {
      a: Path.of("user", "a").into(String()),
      b: Path.of("user", "b").into(float).optional(),
      c: D.lazy(() => D.object({ c: String() })),
    };
    expect(schemaOf(D.combine(parts))).toStrictEqual(
      object({ user: object({ a: string, b: number }, ["a"]), c: string }),
    );
  });

  const shape = D.tagged("kind", { circle: Field("r", float), dot: D.lazy(() => D.object({})) });
  const cases = [
    object({ kind: { ...string, const: "circle" }, r: number }),
    object({ kind: { ...string, const: "dot" } }),
  ];

  test("a root union of objects has a type, and each case has its tag", () => {
    expect(schemaOf(shape)).toStrictEqual({ type: "object", anyOf: cases });
    expect(draft7(shape)).toStrictEqual({ type: "object", additionalProperties: {}, anyOf: cases });
  });

  test("recursion refers to the root, or else to a definition", () => {
    expect([schemaOf(tree), schemaOf(D.lazy(() => tree))]).toEqual([treeOf("#"), treeOf("#")]);
    const $ref = "#/$defs/decoder1";
    expect(
      schemaOf(
        Field(
          "a",
          D.lazy(() => tree),
        ),
        { id: "urn:forest" },
      ),
    ).toEqual({
      $id: "urn:forest",
      ...object({ a: { $ref } }),
      $defs: { decoder1: treeOf($ref) },
    });
  });

  testWithAjv("cases that recur are merged with their tags too", () => {
    const sum = D.object({ terms: D.array(D.lazy(() => term)) });
    const term = D.tagged("op", { sum: D.lazy(() => sum), one: D.succeed(1) });
    expect(JSON.stringify(schemaOf(term))).not.toContain("allOf");
    const terms = [
      { op: "sum", terms: [{ op: "one" }] },
      { op: "sum", terms: [{ op: "sum" }] },
    ];
    expect(terms.map(validatorFor(term))).toEqual([true, false]);
  });

  testWithAjv("unions do not multiply without end", () => {
    const keys = Array.from({ length: 16 }, (_, index) => `k${index}`);
    const all = D.combine(keys.map((key) => D.oneOf([Field(key, float), Field(`other ${key}`, float)])));
    const value = Object.fromEntries(keys.map((key) => [key, 1]));
    expect(JSON.stringify(schemaOf(all)).length).toBeLessThan(100_000);
    expect([value, { ...value, k15: "" }].map(validatorFor(all))).toEqual([true, false]);
  });
});

describe("draft-07", () => {
  test("a tuple is a list of items", () => {
    expect(draft7(D.tuple([String(), float.optional()]))).toStrictEqual({
      type: "array",
      items: [string, number],
      minItems: 1,
      maxItems: 2,
    });
  });

  test("a root that recurs is a definition too", () => {
    const recurring = treeOf("#/definitions/decoder1");
    expect(draft7(tree)).toStrictEqual({ ...recurring, definitions: { decoder1: recurring } });
  });

  test("null comes first in an anyOf, with no type to coerce to", () => {
    expect(draft7(D.lazy(() => D.array(D.lazy(() => float).nullable())))).toStrictEqual({
      type: "array",
      items: { anyOf: [{ const: null }, { $ref: "#/definitions/decoder1" }] },
      definitions: { decoder1: number },
    });
  });

  test("a default is kept where a validator can apply it", () => {
    const page = D.object({ size: float.withDefault(20) });
    expect(draft7(page)).toHaveProperty("properties.size.default", 20);
    expect(JSON.stringify(draft7(D.tagged("t", { a: page, b: page })))).not.toContain("default");
  });
});

describe("openapi-3.0", () => {
  test.each<[string, any, object]>([
    ["nullable", D.literal("a").nullable(), { ...string, nullable: true, enum: ["a", null] }],
    [
      "a union",
      D.oneOf([String(), float]).nullable(),
      { anyOf: [string, number, { ...string, nullable: true, enum: [null] }] },
    ],
    ["an exclusive bound", float.gt(0).max(1), { ...number, minimum: 0, exclusiveMinimum: true, maximum: 1 }],
    ["a tuple", D.tuple([float, float]), { type: "array", items: number, minItems: 2, maxItems: 2 }],
    ["an index", Field(0, float), { type: "array", items: {}, minItems: 1 }],
    ["json", D.json(float), string],
  ])("%s", (_, decoder, expected) => {
    expect(openApi(decoder)).toStrictEqual(expected);
  });

  test("the id is the component that references start from", () => {
    expect(openApi(tree, "Tree")).toStrictEqual(treeOf("#/components/schemas/Tree"));
    const $ref = "#/components/schemas/Forest/x-definitions/decoder1";
    expect(openApi(D.array(D.lazy(() => tree).describe("A tree")), "Forest")).toStrictEqual({
      type: "array",
      items: { allOf: [{ $ref }], description: "A tree" },
      "x-definitions": { decoder1: treeOf($ref) },
    });
  });
});

describe("output", () => {
  const pair = (...prefixItems) => ({ type: "array", prefixItems, minItems: 2, maxItems: 2 });
  test.each<[string, any, object]>([
    ["a date", Field("a", D.date()).describe("When"), { ...string, format: "date-time", description: "When" }],
    ["a bigint", D.json(D.bigint()).min(0), { type: "integer", minimum: 0 }],
    ["digits", D.decimal().max(5), { ...string, maxLength: 5 }],
    ["a callback", String().map(Number).min(1), {}],
    ["into after a callback", String().map(Number).into(float), number],
    ["a default", Field("a", float).optional().withDefault(0), number],
    ["a fallback", String().orElse("none"), string],
    ["a default of another type", float.withDefault("none"), { anyOf: [number, { ...string, const: "none" }] }],
    ["a constant", D.succeed({ at: new Date(0) }), { type: "object", const: { at: "1970-01-01T00:00:00.000Z" } }],
    [
      "a record",
      D.combine({ a: Field(0, float), b: Field(1, float).optional() }),
      closed({ a: number, b: number }, ["a"]),
    ],
    ["a list", D.combine([float, float.optional()]), pair(number, { type: ["number", "null"] })],
    ["a constant twice", D.succeed([]).orElse([]), { type: "array", const: [] }],
    ["entries", D.entries(float), { type: "array", items: pair(string, number) }],
    ["cases", D.tagged("t", { a: Field("a", String()) }, Field("b", float)), { type: ["string", "number"] }],
    ["recursion", tree, { ...treeOf("#"), additionalProperties: false }],
  ])("%s", (_, decoder, expected) => {
    expect(output(decoder)).toStrictEqual(expected);
  });

  test("recursion that only looks deeper gives what it finds", () => {
    const deepest = D.lazy(() => D.oneOf([Field("a", deepest), float]));
    expect(output(deepest)).toEqual(number);
  });
});

test("long chains, long paths and the tallest decoders take no more stack than there is", () => {
  const repeat = (count, wrap): any => Array.from({ length: count }).reduce(wrap, float);
  expect(schemaOf(repeat(5000, (d) => d.min(0)))).toEqual({ ...number, minimum: 0 });
  expect(schemaOf(repeat(20_000, (d) => Field("a", d)).optional())).toEqual({});
  for (const tall of [repeat(1020, (d) => D.array(d)), repeat(1020, (a) => D.object({ a }))]) {
    const twice = D.combine([tall, D.lazy(() => tall)]);
    expect([schemaOf(twice), output(tall), openApi(tall)].every(({ type }) => type)).toBe(true);
  }
});

test("a far or negative index is wider", () => {
  expect(schemaOf(Field(-2, String()))).toEqual({ type: "array", minItems: 2, contains: string });
  expect(schemaOf(Field(2 ** 40, String().optional()))).toEqual({ type: "array" });
});

test("recursion without end accepts anything there", () => {
  const self = D.lazy(() => self);
  const endless = () =>
    D.oneOf(
      [0, 1].map((index) =>
        Field(
          index,
          D.lazy(() => endless()),
        ),
      ),
    ).optional();
  const piped = D.lazy(() => Int().orElse(String().into(piped)));
  expect([schemaOf(self.optional()), schemaOf(piped)]).toEqual([{}, {}]);
  expect(Object.keys(schemaOf(endless()).$defs as object).length).toBeLessThan(3000);
});

test("references neither multiply the work nor add up on the stack", () => {
  const repeat = (count, wrap, start): any => Array.from({ length: count }).reduce(wrap, start);
  const doubled = repeat(60, (inner) => D.oneOf([D.lazy(() => inner), D.lazy(() => inner)]), Int());
  expect(schemaOf(Field("a", doubled)).required).toEqual(["a"]);
  const tall = (inner) =>
    repeat(
      480,
      (below) => D.oneOf([Field("a", below)]),
      D.lazy(() => inner),
    );
  expect(schemaOf(repeat(8, tall, Int()).optional())).toHaveProperty("$defs");
});

test("a decoder that is too deep to run is refused", () => {
  const deep = Array.from({ length: 5000 }).reduce((inner: any) => D.array(inner), Int());
  expect(() => toJSONSchema(deep as any)).toThrow(TypeError);
});

test.each([
  ["email", D.email()],
  ["uri", D.url()],
])("the format %s is named, except in draft-07, where it would refuse what the decoder accepts", (format, decoder) => {
  const formats = (["draft-2020-12", "openapi-3.0", "draft-07"] as const).map(
    (target) => toJSONSchema(decoder, { target }).format,
  );
  expect(formats).toEqual([format, format, undefined]);
});

describe.each(targets)("%s: fromStrings where only a string can stand", (target) => {
  const number = D.fromStrings(D.int());

  testWithAjv.each<any>([
    [D.dict(number, D.string()), { 1: "a" }],
    [D.dict(D.fromStrings(D.literal(1, "b")), D.string()), { 1: "a", b: "a" }],
    [D.dict(D.oneOf([D.literal("b"), D.lazy(() => number)]), D.string()), { 1: "a", b: "a" }],
    [D.fromStrings(D.object({ in: D.dict(D.int(), D.string()) })), { in: { 1: "a" } }],
    [D.string().into(number), "1"],
    [D.fromStrings(D.string().into(D.bool())), "on"],
  ])("case %#", (decoder, input) => {
    expect([decoder.tryDecodeValue(input).ok, validatorFor(decoder, target)(input)]).toEqual([true, true]);
  });
});

test("a key that is a string under fromStrings too keeps its schema", () => {
  const { propertyNames } = toJSONSchema(D.dict(D.fromStrings(D.literal("a", "b")), D.int()));
  expect(propertyNames).toEqual({ type: "string", enum: ["a", "b"] });
});

describe("the output schema of a member with a default", () => {
  const maybe = D.int().nullable().optional();
  const outputOf = (member) => toJSONSchema(D.object({ a: member.withDefault(1) }), { io: "output" });

  test.each<any>([
    maybe.describe("x"),
    maybe.withMessage("x"),
    maybe.refine(() => true, "x"),
    D.lazy(() => maybe),
    D.uniqueKeys(maybe).describe("x"),
    D.oneOf([maybe, D.bool()]),
    D.combine({ b: D.int() }).describe("x").optional(),
    Field("b", maybe),
  ])("is required and not null: %#", (member) => {
    expect(outputOf(member).required).toEqual(["a"]);
    expect(JSON.stringify(outputOf(member))).not.toContain("null");
  });

  test("unless the decoder can still give undefined", () => {
    for (const [member, input] of [
      [D.fromStrings(maybe), ""],
      [D.oneOf([Field("b", maybe), Field("c", D.int())]), { c: 1 }],
    ] as any[]) {
      expect(member.withDefault(1).decodeValue(input)).toBeUndefined();
      expect(outputOf(member).required).toBeUndefined();
    }
  });
});
