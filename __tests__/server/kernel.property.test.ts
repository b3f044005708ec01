import assert from "node:assert/strict";
import fc from "fast-check";
import { Decoders as D, decodeSequence, decodeStream, Field, First, jsonPath } from "dcode-ts";
import { Scanner } from "../../src/scan/scanner.js";
import { skipWithKernel } from "../../src/server/kernel.js";
import { serverFeatures } from "../../src/support/server-features.js";
import { document, mutatedBytes, mutatedText, runs } from "../helpers/documents.js";
import { nested } from "../helpers/outcomes.js";
import { cut, drain, settle } from "../helpers/streams.js";

let skippedBytes = 0;
const counting: typeof skipWithKernel = (scanner, window, at, ...rest) => {
  const after = skipWithKernel(scanner, window, at, ...rest);
  skippedBytes += after - at;
  return after;
};
beforeEach(() => (skippedBytes = 0));

async function expectSameWithAndWithout(run) {
  serverFeatures.skip = undefined;
  const expected = await run();
  serverFeatures.skip = counting;
  assert.deepEqual(await run(), expected);
}

const detailed = (result) => (result.ok ? result : result.error.issues);

/** Each skips a part of `{ skipped: [...], last: "é" }`. The failing ones have a line and a column after that part. */
const decoders = [
  Field("last", D.string()),
  Field("last", D.int()),
  D.object({ skipped: D.raw(), last: D.raw() }),
  Field("skipped", D.array(D.raw())),
  First("skipped").Then(-1).into(D.bool()),
  jsonPath("$.skipped[*][0]").withPaths(D.raw()),
];

/** The kernel starts after 32 KiB. A window holds 32 KiB of bytes, and a third of that of a string. */
const padding = fc
  .tuple(fc.constantFrom(32_800, 43_300, 65_100), fc.nat(400))
  .map(([size, more]) => " ".repeat(size + more));
const some = fc.array(document, { minLength: 2, maxLength: 6 }).map((texts) => texts.join());
const middle = fc.oneof(document, mutatedText, mutatedBytes);
const depth = fc.oneof({ weight: 5, arbitrary: fc.nat(2) }, fc.integer({ min: 10, max: 40 }));

const text = fc.tuple(padding, some, middle, some, depth).map(([spaces, before, part, after, levels]) => {
  const [open, close] = nested(levels, "|", '[0,{"k":', "},1]").split("|");
  const parts = [
    `{${spaces}"skipped":[[1,2,3,${before},${open}`,
    part,
    `${close},${after}],[${before}]],"last":"é"${" ".repeat(200)}}`,
  ];
  return typeof part === "string" ? parts.join("") : Buffer.concat(parts.map((each) => Buffer.from(each)));
});

test("the kernel changes no value, issue or position, in large and damaged documents cut anywhere", async () => {
  const sizes = fc.array(fc.integer({ min: 200, max: 12_000 }), { minLength: 1, maxLength: 5 });
  const cutOff = fc.oneof({ weight: 9, arbitrary: fc.constant(0) }, fc.nat(1000));
  const property = fc.asyncProperty(
    text,
    cutOff,
    fc.constantFrom(...decoders),
    sizes,
    (whole, lost, decoder: any, chunks) => {
      const json = whole.slice(0, whole.length - lost);
      return expectSameWithAndWithout(async () => {
        const sequence = await drain(decodeSequence([json, "\n", json], decoder));
        return [
          // A decoder that was just made does not switch to `JSON.parse`.
          ...[json, Buffer.from(json)].map((input) => detailed(decoder.describe("").tryDecode(input))),
          detailed(await settle(decodeStream(cut(json, chunks), decoder))),
          scanned(json),
          [sequence.values, sequence.error?.issues],
        ];
      });
    },
  );
  await fc.assert(property, runs(600));
  expect(skippedBytes).toBeGreaterThan(100_000);
});

test("it passes the items before and after those that are read by index, and counts them", async () => {
  const items = fc.array(fc.oneof(document, fc.constantFrom("1", "[]", '"é,"')), { minLength: 1, maxLength: 8 });
  const indexes = fc.array(fc.nat(420), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(
    padding,
    items,
    indexes,
    middle,
    fc.nat(800),
    (spaces, some, wanted, odd, oddAt) => {
      const list = Array.from({ length: 400 }, (_, index) => (index % 5 ? some[index % some.length] : index));
      const json = `${spaces}[[${list.map((item, index) => (index === oddAt ? odd : item)).join()}],{"a":1,"b":2}]`;
      const decoder = D.combine([
        ...wanted.map((index) => First(0).Then(index).into(D.raw())),
        First(1).Then("b").into(D.raw()),
      ]);
      return expectSameWithAndWithout(async () => [
        ...[json, Buffer.from(json)].map((input) => detailed(decoder.tryDecode(input))),
        detailed(await settle(decodeStream(cut(json, [9000, 700]), decoder))),
      ]);
    },
  );
  await fc.assert(property, runs(300));
});

test.each([1, 64, 65, 3000])("%i indexes of an array of numbers are each found", (count) => {
  serverFeatures.skip = counting;
  const numbers = Array.from({ length: 30_000 }, (_, index) => index);
  const wanted = numbers.slice(0, count).map((index) => 29_000 - 7 * index);
  expect(D.combine(wanted.map((index) => Field(index, D.int()))).decode(Buffer.from(JSON.stringify(numbers)))).toEqual(
    wanted,
  );
  if (count <= 64) expect(skippedBytes).toBeGreaterThan(150_000);
});

/** What the scanner has counted at the end of text that it skips, or its error. */
function scanned(input) {
  const scanner = new Scanner({ onKey: () => false, onStart: () => false, onEnd() {}, onLeave() {} });
  scanner.windowOffset = 1e6;
  try {
    scanner.write(input, true);
    return [scanner.endPosition(), scanner.offset(0), scanner.containers];
  } catch (halt: any) {
    return halt.issue;
  }
}

/** `part` stands between others, `shift` bytes before the end of one of the kernel's blocks. */
function atBlockEnd(part: Buffer, shift: number, [open, close] = ["[", "]"]) {
  const before = `[0,0,0,${open}`.padEnd(6 + 64 - shift);
  return Buffer.concat([Buffer.from(before), part, Buffer.from(`${close},${"0,".repeat(80)}0]`)]);
}

const tokens = ["{", "}", "[", "]", ",", ":", '"a"', '"a":', "1", "null", " ", "\n"];
const numberParts = [..."-+.019eE", "true", "false", "tru", "x", " ", ",", "\v"];
const stringParts = [...'\\"/nux0aG\t\0é😀', "\\u00", ","];
const wideBytes = [
  0x22, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xef, 0xf0, 0xf1, 0xf4,
  0xf5,
];
const joined = (parts, maxLength) =>
  fc.array(fc.constantFrom(...parts), { maxLength }).map((each) => Buffer.from(each.join("")));

test.each([
  ["tokens in an array", joined(tokens, 6), ["[", "]"]],
  ["tokens in an object", joined(tokens, 6), ["{", "}"]],
  ["numbers and literals", joined(numberParts, 6), ["[", "]"]],
  ["escapes", joined(stringParts, 6), ['"', '"']],
  ["UTF-8", fc.array(fc.constantFrom(...wideBytes), { maxLength: 4 }).map((bytes) => Buffer.from(bytes)), ['"', '"']],
])("it agrees with the scanner on %s, also across blocks", async (_, parts, around: any) => {
  const property = fc.asyncProperty(parts, fc.nat(8), async (part, shift) => {
    const input = atBlockEnd(part, shift, around);
    await expectSameWithAndWithout(() => scanned(input));
  });
  await fc.assert(property, runs(9000));
  expect(skippedBytes).toBeGreaterThan(10_000);
});

test("it gives up on nothing that is valid", () => {
  const property = fc.property(some, (texts) => {
    const input = Buffer.from(`[0,0,0,${texts},${" ".repeat(200)}0]`);
    const skip = jest.fn(skipWithKernel);
    serverFeatures.skip = skip;
    scanned(input);
    expect(skip.mock.results[0].value).toBeGreaterThanOrEqual(input.lastIndexOf(","));
  });
  fc.assert(property, runs(300));
});

test.each([995, 999, 1000, 1001])("the limit on nesting holds at %i levels", (levels) =>
  expectSameWithAndWithout(() => scanned(nested(levels, "0", "[0,0,0,", ",0]"))),
);

test("a callback may decode other text in the middle of a scan", () => {
  serverFeatures.skip = counting;
  const long = (item) => `[${Array(5000).fill(item).join()}]`;
  const other = D.lazy(() => D.succeed(D.raw().decode(long("[]")).length));
  const decoder = Field("b", Field("c", other));
  expect(decoder.decode(`{"a":${long(1)},"b":{"c":1},"d":${long(1)}}`)).toBe(15_001);
  const again = Field(
    "b",
    Field(
      "c",
      D.lazy(() => D.succeed(D.raw().decode(long(1)))),
    ),
  );
  expect(again.tryDecode(`{"a":${long(1).slice(0, 200)}],"b":{"c":1},"d":[1,1,1,1,x,${long(1)}]}`)).toMatchObject({
    error: { code: "syntax" },
  });
});
