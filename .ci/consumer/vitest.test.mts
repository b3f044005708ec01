import { expect, test } from "vitest";
import { Decoders, Int } from "dcode-ts";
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

test("a long failure is cut short", () => {
  expect(() => expect(Array(60).fill({})).toMatchDecoder(Decoders.array(point))).toThrow("and 50 more issues");
});
