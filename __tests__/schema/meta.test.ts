import * as v from "valibot";
import { z } from "zod";
import { compile, Decoders as D, deserialize, Field, First, serialize, toJSONSchema } from "dcode-ts";
import { gives, outcome } from "../helpers/outcomes.js";

const { array, bool, date, fromSchema, int, lazy, literal, object, string, tagged } = D;
const ref = (name) => ({ $ref: `#/$defs/${name}` });
const address = object({ city: string() }).meta({ id: "Address" });
const addressSchema = { type: "object", properties: { city: { type: "string" } }, required: ["city"] };
const schemaOf = (decoder, options?): any => toJSONSchema(decoder, options);
const memberOf = (decoder, options?) => schemaOf(object({ a: decoder }), options).properties.a;

describe("meta", () => {
  const notes = {
    title: "T",
    description: "D",
    examples: ["a", "b"],
    deprecated: true,
    readOnly: true,
    "x-a": { b: 1 },
  };

  test("it adds its keywords, and changes no decoding", () => {
    expect(memberOf(string().meta(notes))).toEqual({ type: "string", ...notes });
    expect(outcome(object({ a: int().optional().meta(notes) }), "{}")).toEqual(gives({}));
    expect(outcome(First("a").meta(notes).into(int().optional()), "{}")).toEqual(gives(undefined));
  });

  test("OpenAPI 3.0 has one example", () => {
    expect(memberOf(string().meta({ examples: ["a", "b"] }), { target: "openapi-3.0" })).toEqual({
      type: "string",
      example: "a",
    });
  });

  test("the later call wins, key by key", () => {
    expect(memberOf(bool().meta({ title: "a", description: "a" }).describe("b"))).toEqual({
      type: "boolean",
      title: "a",
      description: "b",
    });
  });

  test("it stands on the member, and not in one branch", () => {
    expect(memberOf(array(bool()).nullable().meta({ deprecated: true })).deprecated).toBe(true);
  });

  test("it is copied, both in and out", () => {
    const examples = [{ a: 1 }];
    const decoder = D.value().meta({ examples });
    examples[0].a = 2;
    schemaOf(decoder).examples[0].a = 3;
    expect(schemaOf(decoder).examples).toEqual([{ a: 1 }]);
  });

  test.each([
    ["Address", "must be an object"],
    [{ id: "a/b" }, "may have only letters"],
    [{ id: "" }, "may have only letters"],
    [{ example: 1 }, 'has no key "example"'],
    [{ examples: 1 }, "must be an array"],
    [{ deprecated: "yes" }, "must be a boolean"],
    [{ examples: [{ a: Symbol() }] }, "$.examples[0].a is a symbol"],
  ])("%j is refused", (meta: any, message) => {
    expect(() => int().meta(meta)).toThrow(message);
  });
});

describe.each(["input", "output", "encoded"])("an id, in the %s schema", (io) => {
  test("is referred to by all that wraps it", () => {
    const wrappers = [
      address,
      address.optional(),
      lazy(() => address),
      compile(address),
      address.refine(() => true, ""),
    ];
    for (const decoder of wrappers) expect(memberOf(decoder, { io })).toEqual(ref("Address"));
    expect(memberOf(address.nullable().describe("d"), { io })).toEqual({
      anyOf: [ref("Address"), { type: "null" }],
      description: "d",
    });
    expect(Object.keys(schemaOf(array(lazy(() => address.nullable())), { io }).$defs)).toEqual(["Address"]);
  });

  test("has further checks beside it", () => {
    expect(memberOf(string().meta({ id: "Name" }).min(1), { io })).toEqual({
      type: "string",
      minLength: 1,
      anyOf: [ref("Name")],
    });
  });

  test("is written out at the root, which a recursion refers to", () => {
    const tree = object({ kids: array(lazy(() => tree)) }).meta({ id: "Tree" });
    expect(schemaOf(tree, { io })).toMatchObject({ type: "object", properties: { kids: { items: { $ref: "#" } } } });
    expect(schemaOf(array(tree), { io }).$defs.Tree.properties.kids.items).toEqual(ref("Tree"));
  });

  test("survives in the cases of a tagged that read their tag", () => {
    const [a, b] = ["a", "b"].map((id) => object({ type: literal(id) }).meta({ id }));
    expect(memberOf(tagged("type", { a, b: lazy(() => b) }), { io })).toEqual({ anyOf: [ref("a"), ref("b")] });
  });

  test("may come twice only for the same schema", () => {
    const make = (city) => object({ at: object({ city }).meta({ id: "Inner" }) }).meta({ id: "Outer" });
    expect(Object.keys(schemaOf(D.tuple([make(string()), make(string())]), { io }).$defs)).toEqual(["Outer", "Inner"]);
    expect(() => schemaOf(D.tuple([make(string()), make(bool())]), { io })).toThrow(
      /^Two different schemas have the id/,
    );
  });
});

test("reshaping drops the id", () => {
  const reshaped = [
    address.pick("city"),
    address.omit(),
    address.partial(),
    address.extend({}),
    address.jsonKeys("PascalCase"),
    address.anyKeyCase(),
  ];
  for (const decoder of reshaped) expect(schemaOf(array(decoder)).$defs).toBeUndefined();
});

test("an id is stored, and may be any name", () => {
  const decoder = D.tuple([
    address,
    bool().meta({ id: "__proto__" }),
    lazy(() => int()),
    bool().meta({ id: "decoder1" }),
  ]);
  expect(Object.keys(schemaOf(deserialize(serialize(decoder))).$defs)).toEqual([
    "Address",
    "__proto__",
    "decoder2",
    "decoder1",
  ]);
});

test("OpenAPI 3.0 has nothing beside a $ref", () => {
  expect(memberOf(address.ifAbsent({ city: "Oslo" }), { target: "openapi-3.0" })).toEqual({
    allOf: [{ $ref: "#/definitions/Address" }],
    default: { city: "Oslo" },
  });
});

test("a lazy that makes its named decoder anew each time has one definition", () => {
  const tree = () =>
    object({ left: lazy(() => tree()).optional(), right: lazy(() => tree()).optional() }).meta({ id: "Tree" });
  expect(Object.keys(schemaOf(array(tree())).$defs)).toEqual(["Tree"]);
});

describe("fromSchema keeps its library's definitions", () => {
  const named = z.object({ city: z.string() }).meta({ id: "Address" });

  test.each(["draft-2020-12", "draft-07", "openapi-3.0"])("and their names, in %s", (target) => {
    const schema = schemaOf(object({ a: fromSchema(named), b: fromSchema(z.object({ default: named })), c: address }), {
      target,
    });
    const keyword = target === "draft-2020-12" ? "$defs" : "definitions";
    const reference = { $ref: `#/${keyword}/Address` };
    expect(schema[keyword]).toEqual({ Address: addressSchema });
    expect([schema.properties.a, schema.properties.b.properties.default, schema.properties.c]).toEqual(
      Array(3).fill(reference),
    );
  });

  test("and keeps two recursions without a name apart", () => {
    const [a, b] = [z.string(), z.boolean()].map((leaf) => {
      const list = z.lazy(() => z.union([leaf, z.array(list)]));
      return fromSchema(z.object({ list }));
    });
    const { $defs } = schemaOf(object({ a, b }));
    expect($defs.decoder2).toEqual({ anyOf: [{ type: "boolean" }, { type: "array", items: ref("decoder2") }] });
  });

  test("but a library without JSON Schema still gives anything", () => {
    expect(memberOf(fromSchema(v.string()))).toEqual({});
  });
});

describe("the encoded schema", () => {
  const text = { type: "string" };
  const time = { type: "string", format: "date-time" };
  test.each<[any, object, boolean]>([
    [bool().withDefault(false), { type: "boolean" }, true],
    [bool().optional().withDefault(false), { type: "boolean" }, true],
    [bool().orElse(false), { type: "boolean" }, true],
    [bool().nullable().withDefault(null), { type: ["boolean", "null"] }, true],
    [D.decimal().withDefault("0.00"), { type: "number" }, true],
    [string().omitEmpty(""), text, false],
    [string().optional(), text, false],
    [date(), time, true],
    [date().withDefault(null), time, false],
    [array(string().withDefault(null)), { type: "array", items: { type: ["string", "null"] } }, true],
    [array(string().omitEmpty("")), { type: "array", items: text }, true],
    [
      D.combine({ b: Field("b", string()).withDefault("") }),
      { type: "object", properties: { b: text }, required: ["b"] },
      true,
    ],
  ])("of a member %s", (decoder, schema, isRequired) => {
    const { properties, required = [] } = schemaOf(object({ unitA: decoder }).jsonKeys("snake_case"), {
      io: "encoded",
    });
    expect(properties).toEqual({ unit_a: schema });
    expect(required).toEqual(isRequired ? ["unit_a"] : []);
  });
});
