import { inspect } from "node:util";
import fc from "fast-check";
import { compile, Decoders as D, Field, First, jsonPath, Path } from "dcode-ts";
import { Cases } from "../generator/cases.js";
import { runs } from "../helpers/documents.js";

test.each([
  [D.object({ id: D.int() }), "Decoder object({ id: int() })"],
  [First("a").Then("b"), "Path $.a.b"],
  [Field("a", D.array(D.literal("x", 1))).optional(), 'Decoder Field("a", array(literal("x", 1))).optional()'],
  [D.string().min(1).pattern(/a/i).map(Number), "Decoder string().min(1).pattern(/a/i).map(…)"],
  [
    D.date()
      .gt(new Date(0))
      .check(() => []),
    "Decoder date().gt(…).check(…)",
  ],
  [compile(D.oneOf([D.bool(), D.succeed("secret")])), "Decoder compile(oneOf([bool(), succeed(…)]))"],
  [D.combine({ "a b": D.raw().into(D.json(D.int())) }), 'Decoder combine({ "a b": raw().into(json(int())) })'],
  [jsonPath("$.a[*]..b").into(D.int()), "Decoder $.a[*]..b.into(int())"],
  [
    First(0).each().where(Path.of()).anywhere("b").first(D.int()),
    'Decoder $[0].each().where(…).anywhere("b").first(int())',
  ],
  [D.tuple(Array(9).fill(D.int())), "Decoder tuple([int(), int(), int(), int(), int(), int(), …])"],
])("console.log prints %#", (decoder, expected) => {
  expect(inspect(decoder)).toBe(expected);
});

test("String and JSON.stringify give the description too, but a path keeps its own forms", () => {
  const both = [D.int(), First("a")];
  expect(both.map(String)).toEqual(["Decoder int()", "$.a"]);
  expect(JSON.stringify(both)).toBe('["Decoder int()",{"steps":["a"]}]');
});

test("a description is short, however large the decoder", () => {
  let doubled: any = D.int();
  for (let level = 0; level < 200; level++) doubled = D.object({ left: doubled, right: doubled });
  expect(inspect(doubled)).toMatch(/^Decoder object\(\{ left: .{1,200}$/);
  fc.assert(
    fc.property(new Cases(), ({ decoder }) => /^(Decoder|Path) .{1,200}$/s.test(inspect(decoder))),
    runs(300),
  );
});

test("without the entry point for servers, the internals are still hidden", () => {
  jest.isolateModules(() => expect(inspect(jest.requireActual("../../src/index.js").Int())).toBe("Decoder"));
});
