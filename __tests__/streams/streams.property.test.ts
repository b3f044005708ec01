import fc from "fast-check";
import { decodeItems, decodeLines, Decoders as D, decodeStream, Field, First } from "dcode-ts";
import { decoders } from "../helpers/decoders.js";
import { document, mutatedBytes, mutatedText, runs } from "../helpers/documents.js";
import { summary, utf8 } from "../helpers/outcomes.js";
import { cut, drain, settle } from "../helpers/streams.js";

const anyDecoder = fc.oneof(decoders(D.bigint(), D.raw()), fc.constantFrom(D.value(), D.raw(), D.dict(D.value())));
const sizes = fc.array(fc.nat(9), { maxLength: 6 });
const encodings = [
  (text) => text,
  (text) => "\ufeff" + text,
  utf8,
  (text) => utf8("\ufeff" + text),
  (text) => Buffer.from("\ufeff" + text, "utf16le"),
  (text) => Buffer.from("\ufeff" + text, "utf16le").swap16(),
];
const input = fc.oneof(
  {
    weight: 4,
    arbitrary: fc
      .tuple(fc.oneof(document, document, mutatedText), fc.constantFrom(...encodings))
      .map(([text, encode]) => encode(text)),
  },
  mutatedBytes,
);

/** For a fault in the text, even the wording and the position must be the same. */
const comparable = (result) => (/syntax|encoding/.test(result.error?.code) ? result.error.issues : summary(result));

test("a stream gives what the whole gives, wherever it is cut", async () => {
  await fc.assert(
    fc.asyncProperty(anyDecoder, input, sizes, async (decoder, whole, cuts) => {
      const streamed = await settle(decodeStream(cut(whole, cuts), decoder));
      expect(comparable(streamed)).toEqual(comparable(decoder.tryDecode(whole)));
    }),
    runs(1500),
  );
});

test("maxBytes does not depend on the cuts", async () => {
  let limited = 0;
  await fc.assert(
    fc.asyncProperty(
      anyDecoder,
      input,
      sizes,
      fc.integer({ min: 1, max: 40 }),
      async (decoder, whole, cuts, maxBytes) => {
        const [once, inPieces] = [[whole], cut(whole, cuts)].map((chunks) =>
          decodeStream(chunks, decoder, { maxBytes }),
        );
        const [expected, actual] = await Promise.all([once, inPieces].map(settle));
        expect(comparable(actual)).toEqual(comparable(expected));
        if (expected.error?.code === "limit") limited++;
      },
    ),
    runs(800),
  );
  expect(limited).toBeGreaterThan(20);
});

/** Each record's outcome in order, with failures skipped. */
async function recordsOf(decode) {
  const outcomes: any[] = [];
  for await (const value of decode({ onError: (error) => outcomes.push({ ok: false, error }) })) {
    outcomes.push({ ok: true, value });
  }
  return outcomes;
}

test("items are what each index gives", async () => {
  await fc.assert(
    fc.asyncProperty(anyDecoder, fc.array(document, { maxLength: 4 }), sizes, async (decoder, items, cuts) => {
      const text = `{"x":[0],"a":[${items.join()}],"y":{"a":1}}`;
      const outcomes = await recordsOf((options) => decodeItems(cut(text, cuts), First("a"), decoder, options));
      const expected = items.map((_, index) => Field("a", Field(index, decoder)).tryDecode(text));
      expect(outcomes.map(summary)).toEqual(expected.map(summary));
    }),
    runs(300),
  );
});

test("items before a fault do not depend on the cuts", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.oneof(document, mutatedText)),
      sizes,
      fc.integer({ min: 1, max: 200 }),
      async (items, cuts, maxBytes) => {
        const bytes = utf8(`{"a":[${items.join()}]}`);
        const read = (chunks) => drain(decodeItems(chunks, First("a"), D.raw(), { maxBytes }));
        expect(await read(cut(bytes, cuts))).toEqual(await read([bytes]));
      },
    ),
    runs(300),
  );
});

test("lines are what each line gives", async () => {
  const line = fc.oneof(document, mutatedText).map((text) => " " + text.replaceAll("\n", " "));
  await fc.assert(
    fc.asyncProperty(anyDecoder, fc.array(line, { maxLength: 4 }), sizes, async (decoder, lines, cuts) => {
      const outcomes = await recordsOf((options) => decodeLines(cut(lines.join("\n"), cuts), decoder, options));
      const expected = lines.flatMap((text, index) => {
        if (/^[ \t\r]*$/.test(text)) return [];
        const result = decoder.tryDecode(text);
        return [[summary(result), result.ok || index + 1]];
      });
      expect(outcomes.map((result) => [summary(result), result.ok || result.error.issues[0].line])).toEqual(expected);
    }),
    runs(300),
  );
});
