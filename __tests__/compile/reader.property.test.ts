import assert from "node:assert/strict";
import fc from "fast-check";
import { decodeEntries, decodeItems, decodeLines, Decoders as D, decodeSequence, First } from "dcode-ts";
import { Cases } from "../generator/cases.js";
import { forAllCases } from "../generator/for-all.js";
import { mayGenerateCode } from "../helpers/code-generation.js";
import { byteEdits, document, editedBytes, mutatedBytes, mutatedText, runs } from "../helpers/documents.js";
import { observe, takeCalls } from "../helpers/observe.js";
import { utf8 } from "../helpers/outcomes.js";
import { byReader, byScanner, withReader } from "../helpers/routes.js";
import { cut, drain } from "../helpers/streams.js";

const testWithReader = mayGenerateCode ? test : test.skip;

/** Decodes each input by the scanner and by the decoder's reader, and adds up what the readers have done. */
function comparer() {
  const total = { read: 0, gaveUp: 0, inputs: 0 };
  function compare(decoder, inputs) {
    const counts = withReader(decoder);
    for (const input of inputs) {
      const decode = () => observe(() => decoder.tryDecode(input));
      assert.deepEqual(byReader(decode), byScanner(decode));
    }
    total.inputs += inputs.length;
    total.read += counts?.read ?? 0;
    total.gaveUp += counts?.gaveUp ?? 0;
  }
  return { total, compare };
}

testWithReader("a reader gives the scanner's value, issues and calls of callbacks", async () => {
  const { total, compare } = comparer();
  await forAllCases({}, ({ decoder, texts }) => compare(decoder, [...texts, ...texts.map(utf8)]));
  expect(total.read / total.inputs).toBeGreaterThan(0.75);
});

testWithReader("also on spoilt bytes", async () => {
  const { total, compare } = comparer();
  const and = [fc.array(byteEdits, { minLength: 8, maxLength: 8 }), mutatedBytes, mutatedText];
  await forAllCases({ and }, ({ decoder, texts }, edits, ...blind) =>
    compare(decoder, [...texts.map((text, index) => editedBytes(text, edits[index])), ...blind]),
  );
  expect(total.read / total.inputs).toBeGreaterThan(0.05);
  expect(total.gaveUp / total.inputs).toBeGreaterThan(0.5);
});

testWithReader("also on a text that is cut at every offset", () => {
  const { total, compare } = comparer();
  const property = fc.property(new Cases(), ({ decoder, texts }) => {
    const whole = utf8(texts.find((text) => text.length < 300) ?? "[]");
    // The longest comes first, so that the window holds the rest of the text behind each shorter one.
    const starts = Array.from(whole, (_, cutOff) => whole.subarray(0, whole.length - cutOff));
    compare(decoder, starts);
  });
  fc.assert(property, runs(180));
  expect(total.read).toBeGreaterThan(30);
  expect(total.gaveUp / total.inputs).toBeGreaterThan(0.75);
});

const STREAMS = [
  [(texts) => `{"a":[${texts.join()}]}`, (source, ...rest) => decodeItems(source, First("a"), ...rest)],
  [
    (texts) => `[{${texts.map((text, index) => `"é${index}":${text}`).join()}}]`,
    (source, ...rest) => decodeEntries(source, First(0), ...rest),
  ],
  [(texts) => texts.join(" "), decodeSequence],
  [(texts) => texts.map((text) => `\x1e${text}\n`).join(""), decodeSequence],
  [(texts) => texts.map((text) => text.replace(/[\r\n]/g, " ")).join("\n"), decodeLines],
] as any[];

testWithReader("also for the records of a stream, with their lines, columns and limits", async () => {
  const total = { streams: 0, read: 0, gaveUp: 0 };
  const and = [
    fc.constantFrom(...STREAMS),
    fc.array(fc.integer({ min: 1, max: 3000 }), { minLength: 1, maxLength: 3 }),
    fc.option(fc.integer({ min: 1, max: 300 }), { nil: undefined, freq: 2 }),
    fc.option(byteEdits, { freq: 2 }),
  ];
  await forAllCases({ and }, async ({ decoder, texts }, [layOut, decode], sizes, maxBytes, edits) => {
    const whole = edits ? editedBytes(layOut(texts), edits) : layOut(texts);
    async function read() {
      const issues: unknown[] = [];
      const onError = (error) => void issues.push(error.issues);
      takeCalls();
      const { values, error } = await drain(decode(cut(whole, sizes), decoder, { onError, maxBytes }));
      return { values, issues, error: error?.issues ?? error?.message, calls: takeCalls() };
    }
    const counts = withReader(decoder);
    assert.deepEqual(await byReader(read), await byScanner(read));
    total.streams++;
    total.read += counts?.read ?? 0;
    total.gaveUp += counts?.gaveUp ?? 0;
  });
  expect(total.read / total.streams).toBeGreaterThan(1.5);
  expect(total.gaveUp / total.streams).toBeGreaterThan(0.2);
});

testWithReader("a reader accepts what the scanner does, whether it reads a value or skips it", () => {
  const { total, compare } = comparer();
  const everything = D.lazy(() => D.oneOf([D.string(), D.decimal(), D.array(everything), D.dict(everything), D.raw()]));
  const any = D.lazy(() => D.oneOf([D.string(), D.float64(), D.bool().nullable(), D.array(any), D.dict(any)]));
  const property = fc.property(fc.oneof(document, mutatedBytes, mutatedText), (input) => {
    for (const decoder of [everything, any, D.succeed(1)]) compare(decoder, [input]);
  });
  fc.assert(property, runs(3600));
  expect(Math.min(total.read, total.gaveUp)).toBeGreaterThan(800);
});
