import assert from "node:assert/strict";
import fc from "fast-check";
import {
  decodeEntries,
  decodeItems,
  decodeLines,
  Decoders as D,
  decodeSequence,
  decodeStream,
  Field,
  First,
} from "dcode-ts";
import { Cases } from "../generator/cases.js";
import { forAllCases } from "../generator/for-all.js";
import { document, key, mutatedBytes, mutatedText, runs } from "../helpers/documents.js";
import { summary, utf8 } from "../helpers/outcomes.js";
import { cut, drain, settle } from "../helpers/streams.js";

/** For text that is mostly broken, where the decoder only says what is built before the fault. */
const anyDecoder = fc.oneof(
  new Cases().map(({ decoder }) => decoder),
  fc.constantFrom(D.value(), D.raw(), D.dict(D.value())),
);
const sizes = fc.array(fc.oneof(fc.nat(9), fc.nat(200)), { minLength: 1, maxLength: 6 });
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

const encoding = fc.constantFrom<any>(...encodings);

async function expectSameAsWhole(decoder, whole, cuts) {
  const streamed = await settle(decodeStream(cut(whole, cuts), decoder));
  assert.deepEqual(comparable(streamed), comparable(decoder.tryDecode(whole)));
  return streamed.error?.code;
}

test("a stream gives what the whole gives, wherever it is cut", async () => {
  await forAllCases({ and: [encoding, sizes] }, async ({ decoder, texts }, encode, cuts) => {
    for (const text of texts) await expectSameAsWhole(decoder, encode(text), cuts);
  });
});

test("also if the text is broken", async () => {
  const codes: unknown[] = [];
  await fc.assert(
    fc.asyncProperty(anyDecoder, input, sizes, async (decoder, whole, cuts) => {
      codes.push(await expectSameAsWhole(decoder, whole, cuts));
    }),
    runs(1500),
  );
  expect(codes.filter((code) => code === "syntax").length).toBeGreaterThan(100);
  expect(codes.filter((code) => code === "encoding").length).toBeGreaterThan(10);
});

test("maxBytes does not depend on the cuts", async () => {
  const counts = { limit: 0, ok: 0 };
  const and = [encoding, input, sizes, fc.integer({ min: 1, max: 300 })];
  await forAllCases({ and }, async ({ decoder, texts }, encode, blind, cuts, maxBytes) => {
    for (const whole of [...texts.map(encode), blind]) {
      const [once, inPieces] = [[whole], cut(whole, cuts)].map((chunks) => decodeStream(chunks, decoder, { maxBytes }));
      const [expected, actual] = await Promise.all([once, inPieces].map(settle));
      assert.deepEqual(comparable(actual), comparable(expected));
      counts[expected.error?.code ?? "ok"]++;
    }
  });
  expect(Math.min(counts.limit, counts.ok)).toBeGreaterThan(500);
});

/** Each record's outcome in order, with failures skipped. */
async function recordsOf(decode) {
  const outcomes: any[] = [];
  for await (const value of decode({ onError: (error) => outcomes.push({ ok: false, error }) })) {
    outcomes.push({ ok: true, value });
  }
  return outcomes;
}

/** Positions and suggested keys count too. */
const inFull = (result) => (result.ok ? result : result.error.issues);

test("items are what each index gives", async () => {
  await forAllCases({ and: [sizes] }, async ({ decoder, texts }, cuts) => {
    const text = `{"x":[0],"a":[${texts.join()}],"y":{"a":1}}`;
    const outcomes = await recordsOf((options) => decodeItems(cut(text, cuts), First("a"), decoder, options));
    const expected = texts.map((_, index) => Field("a", Field(index, decoder)).tryDecode(text));
    assert.deepEqual(outcomes.map(inFull), expected.map(inFull));
  });
});

test("entries are what each key gives", async () => {
  const keys = fc.uniqueArray(key, { minLength: 8, maxLength: 8 });
  await forAllCases({ and: [keys, sizes] }, async ({ decoder, texts }, names, cuts) => {
    const text = `{"x":{"a":0},"a":{${names.map((name, at) => `${JSON.stringify(name)}:${texts[at]}`).join()}}}`;
    const outcomes = await recordsOf((options) => decodeEntries(cut(text, cuts), First("a"), decoder, options));
    const expected = names.map((name) =>
      Field("a", Field(name, decoder))
        .map((value) => [name, value])
        .tryDecode(text),
    );
    assert.deepEqual(outcomes.map(inFull), expected.map(inFull));
  });
});

test("a sequence is what each document gives in its place", async () => {
  const separators = fc.array(fc.constantFrom("", " ", "\n", "\x1e", "\x1e\x1e "), { minLength: 8, maxLength: 8 });
  await forAllCases({ and: [separators, sizes] }, async ({ decoder, texts }, given, cuts) => {
    let text = "";
    const expected = texts.map((body, index) => {
      // Once a record separator has come, each document needs one.
      const before = text.includes("\x1e") ? `${given[index]}\x1e` : given[index];
      const blank = (text + before).replace(/[^\n]/gu, " ");
      text += before + body + (/\d$/.test(body) ? "\n" : "");
      return decoder.tryDecode(blank + body);
    });
    const outcomes = await recordsOf((options) => decodeSequence(cut(text, cuts), decoder, options));
    assert.deepEqual(outcomes.map(inFull), expected.map(inFull));
  });
});

test("rest is what the document gives with an empty container", async () => {
  const containers = fc.constantFrom<any>([decodeItems, "[", "", "]"], [decodeEntries, "{", '"k":', "}"]);
  const and = [containers, fc.constantFrom("a", "c"), document, sizes];
  await forAllCases({ and }, async ({ decoder, texts }, [decode, open, name, close], side, record, cuts) => {
    const rest = D.object({ [side]: decoder, b: D.value() });
    for (const text of texts) {
      const around = (records) => `{"a":${text},"b":${open}${records}${close},"c":${text}}`;
      const records = decode(cut(around(name + record), cuts), First("b"), D.raw(), { rest });
      const { values, error } = await drain(records);
      assert.equal(values.length, 1);
      assert.deepEqual(
        summary(error ? { error } : { ok: true, value: records.rest() }),
        summary(rest.tryDecode(around(""))),
      );
    }
  });
});

const brokenPart = fc.oneof(
  { weight: 2, arbitrary: mutatedText },
  fc.constantFrom("data: 1", "retry: 1", "\x1e12", "[", " {", "1{}", "tru"),
);
const part = fc.oneof({ weight: 2, arbitrary: document }, brokenPart);

/** Puts the text of a container of records at the key "a" of a document, or now and then something else. */
const inPlace = (containerOf) =>
  fc
    .tuple(
      fc.oneof({ weight: 5, arbitrary: document }, part),
      fc.oneof({ weight: 8, arbitrary: fc.constant(undefined) }, fc.constant("null"), part),
      fc.constantFrom(..."aaaaab"),
    )
    .map(
      ([other, instead, name]) =>
        (texts) =>
          `{"b":${other},"${name}":${instead ?? containerOf(texts)},"c":${other}}`,
    );
const joined = (...separators) => fc.constantFrom(...separators).map((separator) => (texts) => texts.join(separator));

test.each<any>([
  [
    "decodeItems",
    (source, ...rest) => decodeItems(source, First("a"), ...(rest as [any])),
    inPlace((items) => `[${items.join()}]`),
  ],
  [
    "decodeEntries",
    (source, ...rest) => decodeEntries(source, First("a"), ...(rest as [any])),
    inPlace((members) => `{${members.map((value, index) => `"é${index % 5}":${value}`).join()}}`),
  ],
  ["decodeSequence", decodeSequence, joined("", "\n", "\x1e", "\n\x1e")],
  ["decodeLines", decodeLines, joined("\n", "\r\n")],
])("nothing that %s does depends on the cuts, with any options", async (_, decode, framings) => {
  const settings = fc.record(
    {
      maxBytes: fc.integer({ min: 1, max: 400 }),
      optional: fc.boolean(),
      rest: anyDecoder,
      onError: fc.constant(0),
      onBadLine: fc.constant(0),
    },
    { requiredKeys: [] },
  );
  async function eventsOf(chunks, decoder, given) {
    const events: any[] = [];
    const options = { ...given };
    if ("onError" in given) options.onError = (error) => events.push(error.issues);
    if ("onBadLine" in given) options.onBadLine = (line, error) => events.push([line, error.issues]);
    const records = decode(chunks, decoder, options);
    try {
      for await (const value of records) events.push({ value });
      if (given.rest && records.rest) events.push({ rest: records.rest() });
    } catch (error: any) {
      if (!error.issues) throw error;
      events.push({ thrown: error.issues });
    }
    return events;
  }
  let values = 0;
  const and = [framings, fc.option(brokenPart, { freq: 2 }), fc.nat(7), encoding, sizes, settings];
  await forAllCases({ and }, async ({ decoder, texts }, frame, broken, at, encode, cuts, given) => {
    const whole = encode(frame(texts.map((text, index) => (index === at && broken) || text)));
    const expected = await eventsOf([whole], decoder, given);
    assert.deepEqual(await eventsOf(cut(whole, cuts), decoder, given), expected);
    values += expected.filter((event) => "value" in event).length;
  });
  expect(values).toBeGreaterThan(500);
});

test("lines are what each line gives", async () => {
  const isWholeLine = (text) => !/^\s*[[{][[{\s]*$/.test(text);
  await forAllCases(
    { and: [mutatedText.filter(isWholeLine), fc.nat(8), sizes] },
    async ({ decoder, texts }, broken, at, cuts) => {
      const lines = [...texts.slice(0, at), broken, ...texts.slice(at)].map((text) => " " + text.replaceAll("\n", " "));
      const outcomes = await recordsOf((options) => decodeLines(cut(lines.join("\n"), cuts), decoder, options));
      const expected = lines.flatMap((text, index) => {
        if (/^[ \t\r]*$/.test(text)) return [];
        const result = decoder.tryDecode(text);
        return [[summary(result), result.ok || index + 1]];
      });
      assert.deepEqual(
        outcomes.map((result) => [summary(result), result.ok || result.error.issues[0].line]),
        expected,
      );
    },
  );
});
