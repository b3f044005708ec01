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

test("the matchers fail, and say why", () => {
  expect(() => expect({ x: "1" }).toMatchDecoder(point)).toThrow('$.x is "1"');
  expect(() => expect('{"x":1}').toDecodeWith(point, { x: 2 })).toThrow(/Expected.*"x": 2.*"x": 1/s);
});
