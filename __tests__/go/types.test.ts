import { compile, Decoders as D, encode, toJSONSchema } from "dcode-ts";
import * as go from "dcode-ts/go";
import { fails, gives, outcome } from "../helpers/outcomes.js";
import { typeErrorsOf } from "./drafts.js";

const { embed, field, marshal, pointer, slice, struct, zero } = go;
const Meta = struct({ apiVersion: field(go.string, "apiVersion"), id: field(go.int, "id") });

test.each([
  [go.uint8, "255", gives(255)],
  [go.uint8, "300", fails("invalid")],
  [go.uint64, "-1", fails("invalid")],
  [go.int8, "-129", fails("invalid")],
  [go.float32, "1e39", fails("invalid")],
  [go.array(2, go.int), "[1,2,true]", gives([1, 2])],
  [go.map(Meta), '{"a":null}', gives({ a: { apiVersion: "", id: 0 } })],
  [struct({ a: field(slice(go.int), "a,omitempty") }), "{}", gives({ a: null })],
  [struct({ a: field(go.int, "-"), b: field(go.int, "-,") }), '{"a":1,"-":2}', gives({ b: 2 })],
  [struct({ a: go.int, A: go.int }), '{"A":2}', gives({ a: 0, A: 2 })],
  [struct({ a: field(D.uuid(), "a,omitempty,string") }), "{}", fails("missing", "a")],
  [struct({ a: D.object({}) }), "{}", fails("missing", "a")],
  [struct({ a: field(D.int().optional(), ",string,omitempty") }), "{}", gives({})],
  [struct({ a: field(D.int(), ",string") }), '{"a":"1"}', gives({ a: 1 })],
])("%s on %s", (decoder, text, expected) => {
  expect(outcome(decoder, text)).toEqual(expected);
});

describe("embedding", () => {
  const [tagged, plain] = [struct({ one: field(go.int, "X") }), struct({ X: go.int })];
  const deeper = (inner) => struct({ inner: embed(inner) });
  const keysOf = (fields) => Object.keys(zero(struct(fields)));

  test.each([
    ["the outer field wins, at its own place", { own: field(go.bool, "id"), meta: embed(Meta) }, ["own", "apiVersion"]],
    ["a tag wins at one depth", { a: embed(plain), b: embed(tagged) }, ["one"]],
    ["depth goes before a tag", { a: embed(deeper(tagged)), b: embed(plain) }, ["X"]],
    ["two alike hide each other, and all below", { a: embed(plain), b: embed(plain), c: embed(deeper(tagged)) }, []],
    [
      "a reshaped struct counts as one level",
      { a: embed(deeper(tagged).pick("one" as never)), b: embed(plain) },
      ["one"],
    ],
    ["a nil pointer has no fields", { a: embed(pointer(Meta)) }, []],
  ])("%s", (_, fields, keys) => {
    expect(keysOf(fields)).toEqual(keys);
  });

  test("a style for the outer struct renames no tagged field", () => {
    const outer = struct({ meta: embed(Meta), diskSize: go.int }).jsonKeys("snake_case");
    expect(encode(outer, zero(outer))).toBe('{"apiVersion":"","id":0,"disk_size":0}');
  });
});

test("a struct is a plain object decoder", () => {
  expect(Meta.pick("id").extend({ more: go.bool }).decode('{"ID":1,"MORE":true}')).toEqual({ id: 1, more: true });
  const sparse = struct({ a: field(go.uint8, "a,omitempty"), b: field(pointer(go.string), "b") });
  expect(toJSONSchema(sparse, { io: "encoded" })).toMatchObject({
    properties: { a: { type: "integer", minimum: 0, maximum: 255 }, b: { type: ["string", "null"] } },
    required: ["b"],
  });
});

test("a zero value is fresh", () => {
  const outer = struct({ meta: Meta });
  zero(outer).meta.id = 1;
  expect(zero(outer).meta.id).toBe(0);
});

test.each<[any, unknown, string]>([
  [go.any, { "😀": 1, "～": { b: 1, 10: 2, 9: 3 } }, '{"～":{"10":2,"9":3,"b":1},"😀":1}'],
  [go.rawMessage, '[ "<", 1.0 ]', '["\\u003c",1.0]'],
  [go.time, "2024-02-29T01:02:00.500+00:00", '"2024-02-29T01:02:00.5Z"'],
  [go.float32, 0.123456789, "0.12345679"],
  [go.float32, 2 ** -12 * 1.5, "0.00036621094"],
  [go.number, "", "0"],
  [
    struct({
      a: field(slice(go.int).meta({ id: "A" }), "a,omitempty"),
      b: field(go.rawMessage.describe(""), "b,omitempty"),
    }),
    { a: [], b: "null" },
    '{"b":null}',
  ],
  [
    compile(slice(go.map(go.int))),
    Array(10_000).fill({ b: 1, a: 2 }),
    `[${Array(10_000).fill('{"a":2,"b":1}').join()}]`,
  ],
  [
    struct({ a: field(slice(go.int), "a,omitempty"), b: field(slice(go.int), "b,omitzero") }),
    { a: [], b: [] },
    '{"b":[]}',
  ],
])("marshal, case %#", (type, value, text) => {
  expect(marshal(type, value)).toBe(text);
});

test("marshal indents, and plain encode is not changed by it", () => {
  const value = { b: "<", a: "" };
  expect(marshal(go.map(go.string), value, { indent: "\t" })).toBe('{\n\t"a": "",\n\t"b": "\\u003c"\n}');
  expect(encode(go.map(go.string), value)).toBe('{"b":"<","a":""}');
});

test.each<[() => unknown, string]>([
  [() => marshal(go.uint8, 300), "Cannot encode $: must be at most 255"],
  [() => marshal(go.array(2, go.int), [1]), "Cannot encode $[1]"],
  [() => zero(struct({ id: D.uuid() })), "no zero value, since a value is required: $.id: missing"],
  [() => field(go.int, 'json:"id"'), "only the text inside"],
  [() => embed(go.string as any), "takes a struct"],
  [() => embed(Meta.refine(() => true, "")), "without checks"],
  [() => struct({ id: field(go.int, "other"), meta: embed(Meta) }), 'both have the key "id"'],
  [() => struct({ a: 1 } as any), '"a" in go.struct()'],
  [() => struct(Meta as any), "an object of fields"],
  [() => slice((() => 1) as any).decode("[1]"), "go.slice()'s function"],
  [() => go.array(-1, go.int), "a whole number up to 4096"],
])("misuse, case %#", (run, message) => {
  expect(run).toThrow(message);
});

test("the types of the results", () => {
  const program = `
    import { expectTypeOf } from "expect-type";
    import { Decoders } from "dcode-ts";
    import * as go from "dcode-ts/go";
    const Meta = go.struct({ id: go.int, source: go.string });
    const Host = go.struct({
      meta: go.embed(Meta),
      more: go.embed(go.pointer(go.struct({ note: go.string }))),
      id: go.field(go.int64, "id"),
      disks: go.slice(go.pointer(go.bool)),
      data: go.any,
      custom: Decoders.date().optional(),
      secret: go.field(go.string, "-"),
    });
    expectTypeOf(go.zero(Host)).toEqualTypeOf<{
      source: string; note?: string; id: bigint; disks: (boolean | null)[] | null; data: unknown; custom?: Date;
    }>();`;
  expect(typeErrorsOf(program)).toEqual([]);
});
