import assert from "node:assert/strict";
import {
  compile,
  Decode,
  decodeItems,
  decodeLines,
  Decoders as D,
  Field,
  jsonPath,
  Map as GoMap,
  Pair,
  Path,
} from "dcode-ts";
import * as builder from "../../src/input/input-builder.js";
import { CAPACITY } from "../../src/scan/window.js";
import { mayGenerateCode } from "../helpers/code-generation.js";
import { expectToFit } from "../helpers/memory.js";
import { nested, utf8 } from "../helpers/outcomes.js";
import { byReader, byScanner, watchReader, withReader } from "../helpers/routes.js";
import { drain } from "../helpers/streams.js";

afterEach(() => jest.restoreAllMocks());

const row = () => D.object({ id: D.bigint(), price: D.decimal(), name: D.string() });
const ROW = '{"id":9007199254740993,"price":19.90,"name":"Zoë","other":[1,{"a":null}]}';
const DECODED = { id: 9007199254740993n, price: "19.90", name: "Zoë" };
const listOf = (item, count) => `[${Array(count).fill(item).join()}]`;
const repeat = (count, run) => Array.from({ length: count }, run).at(-1);

/** How many of the next hundred texts the scanner gets, and how many `JSON.parse` does. */
function routesOf(decode, text) {
  const [scan, parse] = [jest.spyOn(builder, "buildFrom"), jest.spyOn(JSON, "parse")];
  repeat(100, () => decode(text));
  const [scanned, parsed] = [scan, parse].map(({ mock }) => mock.calls.filter(([given]) => given === text).length);
  jest.restoreAllMocks();
  return scanned > 90 ? "scanner" : parsed > 90 ? "JSON.parse" : scanned + parsed < 10 ? "reader" : "mixed";
}

/** What the reader makes of a text. That must be what the scanner makes of it. */
function read(decoder, text) {
  const counts = withReader(decoder)!;
  const decode = () => {
    const result = decoder.tryDecode(text);
    return result.ok ? result.value : result.error.issues;
  };
  const result = byReader(decode);
  assert.deepEqual(result, byScanner(decode));
  return counts.read === 1 ? result : "gave up";
}

test("where code cannot be generated, a hot decoder goes on with the scanner", () => {
  const decoder = row();
  expect(repeat(2000, () => decoder.decode(ROW))).toEqual(DECODED);
  expect(routesOf(decoder.decode, ROW)).toBe(mayGenerateCode ? "reader" : "scanner");
});

(mayGenerateCode ? describe : describe.skip)("a generated reader", () => {
  describe("starts", () => {
    test("not before its decoder is hot", () => expect(routesOf(row().decode, ROW)).toBe("scanner"));

    test("at once with compile", () => expect(routesOf(compile(row()).decode, ROW)).toBe("reader"));

    test("with compile around a lazy that names the result", () => {
      const tree = compile(D.object({ kids: D.array(D.lazy(() => tree)) }));
      expect(routesOf(tree.decode, '{"kids":[{"kids":[]}]}')).toBe("reader");
    });

    test("for a decoder that has got hot on parsed values", () => {
      const decoder = row();
      repeat(2000, () => decoder.decodeValue({ id: 1, price: 1, name: "" }));
      expect(routesOf(decoder.decode, ROW)).toBe("reader");
    });

    test("for Go's Decode and Map", () => {
      const name = Field("name", D.string());
      for (const decode of [(json) => Decode(json, name), (json) => GoMap(json, Pair(name, "name"))]) {
        repeat(3000, () => decode(ROW));
        expect(routesOf(decode, ROW)).toBe("reader");
      }
    });

    test.each([
      ["items", (decoder) => decodeItems([listOf(ROW, 3000)], Path.of(), decoder)],
      ["lines", (decoder) => decodeLines([`${ROW}\n`.repeat(3000)], decoder)],
    ])("in the middle of a stream of %s", async (_, stream) => {
      const decoder = row();
      expect(await drain(stream(decoder))).toEqual({ values: Array(3000).fill(DECODED) });
      const counts = watchReader(decoder)!;
      await drain(stream(decoder));
      expect(counts.read).toBeGreaterThan(2900);
    });
  });

  test.each<[string, any, string, string]>([
    ["short strings", D.array(D.string()), listOf('"abc"', 100), "reader"],
    ["long strings", D.array(D.string()), listOf(`"${"x".repeat(200)}"`, 100), "JSON.parse"],
    ["long decimals", D.array(D.float64()), listOf("-65.613616999999977", 100), "JSON.parse"],
    ["long decimals whose digits are wanted", D.array(D.decimal()), listOf("-65.613616999999977", 100), "reader"],
    ["a large text that is mostly skipped", Field("a", D.int()), `{"b":${listOf("1", 100_000)},"a":1}`, "scanner"],
    ["a large list of which little is wanted", D.array(Field("name", D.string())), listOf(ROW, 1000), "reader"],
    ["a descent", jsonPath("$..name").into(D.string()), ROW, "scanner"],
  ])("is chosen only where it wins: %s", (_, decoder, text, route) => {
    expect(routesOf(compile(decoder).decode, text)).toBe(route);
  });

  test.each([
    ["it gives up", row(), ROW.replace("Zoë", "\ufffd")],
    ["most of the text takes the slow way", Field("a", jsonPath("$..id").into(D.bigint())), `{"a":${ROW}}`],
  ])("rests while %s, and tries again later", (_, slow, text) => {
    const decoder = compile(slow);
    const counts = watchReader(decoder)!;
    repeat(200, () => decoder.decode(text));
    expect(counts.read + counts.gaveUp).toBe(16);
    repeat(200, () => decoder.decode(text));
    expect(counts.read + counts.gaveUp).toBe(32);
  });

  test("leaves only the part that it cannot read to the scanner", () => {
    const decoder = D.object({ a: D.string(), ids: jsonPath("$..id").into(D.int()), z: D.string() });
    const scan = jest.spyOn(builder, "buildFrom");
    const text = '{"a":"é","ids":[{"id":1},[{"id":2}]],"z":"z"}';
    expect(read(decoder, text)).toEqual({ a: "é", ids: [1, 2], z: "z" });
    expect(scan.mock.calls.map(([given]) => given)).toEqual(['[{"id":1},[{"id":2}]]', text]);
  });

  test("makes strings of every length and spelling", () => {
    for (const piece of ["a", "é", "日", "😀", "\\n", "\\u00e9", "\\ud83d", "\\/", "\ufeff"]) {
      const strings = Array.from(
        { length: 70 },
        (_, length) => `"${"x".repeat(length)}${piece}${length % 2 ? "y" : ""}"`,
      );
      const text = `["",${strings.join()}]`;
      expect(read(D.array(D.string()), text)).toEqual(JSON.parse(text));
    }
  });

  test.each<[any, string]>([
    [D.string(), '"\ud83d"'],
    [D.string(), `"${"x".repeat(100)}\ud83d"`],
    [D.raw(), '["\ud83d"]'],
    [D.dict(D.int()), '{"\ud83d":1}'],
    [D.object({ "\ufffd": D.int().optional() }), '{"\ud83d":1}'],
    [D.succeed(1), nested(101)],
    [D.succeed(1), nested(1001)],
    [D.succeed(1), `"${"é".repeat(CAPACITY / 2)}"x`],
    [D.succeed(1), `1${" ".repeat(CAPACITY)}x`],
  ])("gives up on lone surrogates, deep text and long text: %#", (decoder, text) => {
    expect(read(decoder, text)).toBe("gave up");
  });

  test("reads a text that fills the window", () => {
    expect(read(Field(1, D.int()), utf8(`["${"x".repeat(CAPACITY - 6)}",7]`))).toBe(7);
  });

  test.each(['a"b', "a\\", "a\nb", "é", "", "x".repeat(65), "__proto__", "constructor", "`${a}`", "*/"])(
    "finds the key %j, and accepts it only as JSON",
    (key) => {
      const decoder = D.object({ [key]: D.int() });
      expect(Object.entries(read(decoder, `{${JSON.stringify(key)}:1,"z":2}`))).toEqual([[key, 1]]);
      if (JSON.stringify(key) !== `"${key}"`) expect(read(decoder, `{"${key}":1}`)).toBe("gave up");
    },
  );

  test("has no key and no literal in its code", () => {
    const construct = jest.spyOn(Reflect, "construct");
    compile(D.object({ secretKey: D.literal("secretValue"), more: D.strictObject({ secretToo: D.int() }) }));
    const sources = construct.mock.calls.map(([, [, source]]: any) => source);
    expect(sources.some((source) => source.includes("function object0"))).toBe(true);
    expect(sources.join()).not.toMatch(/secret/);
  });

  test("has bounded code for a huge decoder and an endless one", () => {
    const keys = Array.from({ length: 150 }, (_, index) => `k${index}`);
    const each = (make) => Object.fromEntries(keys.map((key) => [key, make()]));
    const huge = D.object(each(() => D.object(each(D.int))));
    const endless = () => D.object({ a: D.lazy(() => endless()).optional(), b: D.lazy(() => endless()).optional() });
    const construct = jest.spyOn(Reflect, "construct");
    const value = each(() => each(() => 1));
    expect(read(huge, JSON.stringify(value))).toEqual(value);
    const deep = nested(30, "{}", '{"b":', "}");
    expect(read(endless(), deep)).toEqual(JSON.parse(deep));
    expect(Math.max(...construct.mock.calls.map(([, [, source]]: any) => source.length))).toBeLessThan(1_500_000);
  });

  test("lets a callback decode, also while a part takes the slow way", () => {
    const other = compile(D.array(D.int()));
    const decodeOther = () => repeat(3, () => other.decode(listOf(1, 20_000)));
    const decoder = D.object({
      first: D.int().map((id) => (decodeOther(), id)),
      slow: D.uniqueKeys(
        Field(
          "a",
          Field(
            "b",
            D.lazy(() => (decodeOther(), D.string())),
          ),
        ),
      ),
      last: D.raw(),
    });
    const text = '{"first":1,"slow":{"a":{"b":"x"}},"last":[1.0]}';
    expect(read(decoder, text)).toEqual({ first: 1, slow: "x", last: "[1.0]" });
  });

  test("is not misled by a key that is added to Object.prototype later", () => {
    const decoder = Field("added", D.int()).optional();
    const counts = withReader(decoder)!;
    Object.defineProperty(Object.prototype, "added", { get: () => 9, set() {}, configurable: true });
    try {
      expect(byReader(() => ["{}", '{"added":1}'].map(decoder.decode))).toEqual([undefined, 1]);
      expect(counts.read).toBe(2);
    } finally {
      delete (Object.prototype as any).added;
    }
  });

  test("gives results that do not keep the text alive", () => {
    const features = expectToFit(async ({ compile, Decoders: D }) => {
      const decoder = compile(D.object({ a: D.string(), b: D.decimal(), c: D.raw(), d: D.string() }));
      const kept: unknown[] = [];
      for (let round = 0; round < 60; round++) {
        const wanted = `"a":"${"a".repeat(30)}","b":1.2345678901234567890,"c":["${"c".repeat(30)}"],"d":"${"d".repeat(99)}"`;
        kept.push(decoder.decode(`{"pad":"${`${round}`.padEnd(1e6, "x")}",${wanted}}`));
      }
    }, 24);
    expect(features).toContain("generated code");
  });
});
