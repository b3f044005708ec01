import { expect, test } from "vitest";
import { compile, DecodeError, Decoders, First, Int, jsonPath } from "dcode-ts";
import { matchers } from "dcode-ts/testing";

expect.extend(matchers);
const point = Decoders.object({ x: Int() });

test("the matchers pass", () => {
  expect('{"x":1}').toDecodeWith(point, { x: 1 });
  expect("{}").toFailDecoding(point, { code: "missing" });
  expect([{ x: 1 }, 1]).toEqual([expect.toMatchDecoder(point), expect.not.toMatchDecoder(point)]);
});

test("they take parsed values, and the asymmetric form takes anything", () => {
  expect({ x: "1" }).toFailDecoding(point, { code: "wrong_type", path: ["x"] });
  expect([null, '{"x":1}']).toContainEqual(expect.toDecodeWith(point, { x: 1 }));
  expect(() => expect(null).not.toDecodeWith(point)).toThrow(TypeError);
});

test("they are typed", async () => {
  const pending: Promise<void> = expect(Promise.resolve("1")).resolves.toDecodeWith(Int(), 1);
  await pending;
  // @ts-expect-error no such code
  expect(() => expect("1").toFailDecoding(Int(), { code: "absent" })).toThrow(TypeError);
  // @ts-expect-error not a decoder
  expect(() => expect([1]).toEqual([expect.toMatchDecoder(Int)])).toThrow(TypeError);
});

test("the matchers fail, and say why", () => {
  expect(() => expect({ x: "1" }).toMatchDecoder(point)).toThrow('$.x is "1"');
  expect(() => expect('{"x":1}').toDecodeWith(point, { x: 2 })).toThrow(/Expected.*"x": 2.*"x": 1/s);
});

test("a mistake in the test does not pass", () => {
  const response = new Response("{}");
  expect(() => expect(response).toFailDecoding(point)).toThrow("pass await response.text()");
  expect(() => expect(response.text()).toFailDecoding(point)).toThrow("await it first");
  expect(() => expect(undefined).toFailDecoding(point)).toThrow("received undefined");
  expect(() => expect("<html>").not.toFailDecoding(point)).toThrow("found an HTML or XML page");
  expect(["<html>"]).not.toEqual([expect.not.toFailDecoding(point)]);
});

test("a long failure shows each kind of issue once", () => {
  const points = [...Array(150).fill({}), null];
  expect(() => expect(points).toMatchDecoder(Decoders.array(point))).toThrow(/x \(150 times\).*\$\[150\] is null/s);
});

type PrintDiff = (received: unknown, expected: unknown) => string | undefined;

/** Only a matcher's context offers this function in every version of Vitest. */
const printDiff = (
  expect.anything() as { getMatcherContext(): { utils: { printDiffOrStringify: PrintDiff } } }
).getMatcherContext().utils.printDiffOrStringify;

/** The diff that Vitest prints for a failed `toEqual`. It is made from clones of the two values. */
function diffOf(received: unknown, expected: unknown): string {
  expect(() => expect(received).toEqual(expected)).toThrow("to deeply equal");
  return printDiff(received, expected) ?? "";
}

test("a diff describes the decoder of a matcher", () => {
  expect(diffOf({ at: 1 }, { at: expect.toMatchDecoder(point) })).toContain(
    'toMatchDecoder<"Decoder object({ x: int() })">',
  );
});

const decoders = [
  Int(),
  compile(point),
  First("x"),
  jsonPath("$[?@.x > 1]").first(point),
  Decoders.lazy(() => point),
  Decoders.fromStrings(point),
];

test("a diff can hold any value of the library", () => {
  const results = [point.tryDecode("{}"), Int().orElse(point).tryDecode("{}"), point.tryDecode('{"x":1}')];
  const error = new DecodeError([{ code: "missing", path: [], message: "missing" }]);
  for (const value of [...decoders, ...results, error, First("x").each(), point["~standard"]]) {
    expect(diffOf({ value, n: 1 }, { value, n: 2 })).toMatch(/- +"n": 2/);
  }
});

// Vitest 3 has no such matcher.
const withSchemas = expect as unknown as { schemaMatching?: (schema: unknown) => unknown };

test.runIf(withSchemas.schemaMatching)("expect.schemaMatching fails as usual, and shows the issue", () => {
  for (const decoder of decoders) {
    expect(diffOf({ at: "x" }, { at: withSchemas.schemaMatching?.(decoder) })).toMatch(
      /"message": "(expected|missing)/,
    );
  }
});
