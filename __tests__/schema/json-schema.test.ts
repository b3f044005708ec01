import { Decoders as D, Field, Int, String, toJSONSchema } from "dcode-ts";

function schemaOf(decoder) {
  const { $schema, ...rest } = toJSONSchema(decoder);
  expect($schema).toBe("https://json-schema.org/draft/2020-12/schema");
  return rest;
}

const string = { type: "string" };

test("reads plainly", () => {
  expect(schemaOf(D.strictObject({ a: String(), b: String().optional(), c: String().nullable() }))).toEqual({
    type: "object",
    properties: { a: string, b: string, c: { anyOf: [string, { type: "null" }] } },
    required: ["a", "c"],
    additionalProperties: false,
  });
});

test("recursion is a definition", () => {
  const tree = D.array(D.lazy(() => tree));
  const list = { type: "array", items: { $ref: "#/$defs/decoder1" } };
  expect(schemaOf(tree)).toEqual({ ...list, $defs: { decoder1: list } });
});

test("into adds its schema while the value is unchanged", () => {
  expect(schemaOf(String().refine(Boolean, "").into(D.literal("a")))).toEqual({ allOf: [string, { const: "a" }] });
  expect(schemaOf(String().map(Number).into(Int()))).toEqual(string);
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
