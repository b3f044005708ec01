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
import { decoders } from "../helpers/decoders.js";
import { document, key, mutatedBytes, mutatedText, runs } from "../helpers/documents.js";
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

/** Positions and suggested keys count too. */
const inFull = (result) => (result.ok ? result : result.error.issues);

test("items are what each index gives", async () => {
  await fc.assert(
    fc.asyncProperty(anyDecoder, fc.array(document, { maxLength: 4 }), sizes, async (decoder, items, cuts) => {
      const text = `{"x":[0],"a":[${items.join()}],"y":{"a":1}}`;
      const outcomes = await recordsOf((options) => decodeItems(cut(text, cuts), First("a"), decoder, options));
      const expected = items.map((_, index) => Field("a", Field(index, decoder)).tryDecode(text));
      expect(outcomes.map(inFull)).toEqual(expected.map(inFull));
    }),
    runs(300),
  );
});

test("entries are what each key gives", async () => {
  const members = fc.uniqueArray(fc.tuple(key, document), { selector: ([name]) => name, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(anyDecoder, members, sizes, async (decoder, entries, cuts) => {
      const text = `{"x":{"a":0},"a":{${entries.map(([name, value]) => `${JSON.stringify(name)}:${value}`).join()}}}`;
      const outcomes = await recordsOf((options) => decodeEntries(cut(text, cuts), First("a"), decoder, options));
      const expected = entries.map(([name]) =>
        Field("a", Field(name, decoder))
          .map((value) => [name, value])
          .tryDecode(text),
      );
      expect(outcomes.map(inFull)).toEqual(expected.map(inFull));
    }),
    runs(300),
  );
});

test("a sequence is what each document gives in its place", async () => {
  const framed = fc.tuple(fc.constantFrom("", " ", "\n", "\x1e", "\x1e\x1e "), document);
  await fc.assert(
    fc.asyncProperty(anyDecoder, fc.array(framed, { maxLength: 4 }), sizes, async (decoder, documents, cuts) => {
      let text = "";
      const expected = documents.map(([given, body]) => {
        // Once a record separator has come, each document needs one.
        const before = text.includes("\x1e") ? `${given}\x1e` : given;
        const blank = (text + before).replace(/[^\n]/gu, " ");
        text += before + body + (/\d$/.test(body) ? "\n" : "");
        return decoder.tryDecode(blank + body);
      });
      const outcomes = await recordsOf((options) => decodeSequence(cut(text, cuts), decoder, options));
      expect(outcomes.map(inFull)).toEqual(expected.map(inFull));
    }),
    runs(200),
  );
});

test("rest is what the document gives with an empty container", async () => {
  const containers = fc.constantFrom<any>([decodeItems, "[", "", "]"], [decodeEntries, "{", '"k":', "}"]);
  const parts = fc.tuple(document, document, document);
  await fc.assert(
    fc.asyncProperty(anyDecoder, containers, parts, sizes, async (rest, container, [before, record, after], cuts) => {
      const [decode, open, name, close] = container;
      const around = (records) => `{"a":${before},"b":${open}${records}${close},"c":${after}}`;
      const records = decode(cut(around(name + record), cuts), First("b"), D.raw(), { rest });
      const { values, error } = await drain(records);
      expect(values).toHaveLength(1);
      expect(summary(error ? { error } : { ok: true, value: records.rest() })).toEqual(
        summary(rest.tryDecode(around(""))),
      );
    }),
    runs(200),
  );
});

const part = fc.oneof(
  { weight: 6, arbitrary: document },
  { weight: 2, arbitrary: mutatedText },
  fc.constantFrom("data: 1", "retry: 1", "\x1e12", "[", " {", "1{}", "tru"),
);
const parts = fc.array(part, { maxLength: 4 });
const inPlace = (container) =>
  fc
    .tuple(part, fc.oneof({ weight: 4, arbitrary: container }, fc.constant("null"), part), fc.constantFrom(..."aaab"))
    .map(([other, records, name]: any) => `{"b":${other},"${name}":${records},"c":${other}}`);
const joined = (separators) => fc.tuple(parts, separators).map(([texts, separator]: any) => texts.join(separator));

test.each<any>([
  [
    "decodeItems",
    (source, ...rest) => decodeItems(source, First("a"), ...(rest as [any])),
    inPlace(parts.map((items) => `[${items.join()}]`)),
  ],
  [
    "decodeEntries",
    (source, ...rest) => decodeEntries(source, First("a"), ...(rest as [any])),
    inPlace(
      fc
        .array(fc.tuple(key, part), { maxLength: 4 })
        .map((all) => `{${all.map(([name, value]) => `"${name}":${value}`).join()}}`),
    ),
  ],
  ["decodeSequence", decodeSequence, joined(fc.constantFrom("", "\n", "\x1e", "\n\x1e"))],
  ["decodeLines", decodeLines, joined(fc.constantFrom("\n", "\r\n"))],
])("nothing that %s does depends on the cuts, with any options", async (_, decode, texts) => {
  const settings = fc.record(
    {
      maxBytes: fc.integer({ min: 1, max: 120 }),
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
  const wholes = fc.tuple(texts, fc.constantFrom(...encodings)).map(([text, encode]) => encode(text));
  await fc.assert(
    fc.asyncProperty(anyDecoder, wholes, sizes, settings, async (decoder, whole, cuts, given) => {
      expect(await eventsOf(cut(whole, cuts), decoder, given)).toEqual(await eventsOf([whole], decoder, given));
    }),
    runs(200),
  );
});

test("lines are what each line gives", async () => {
  const line = fc
    .oneof(document, mutatedText)
    .map((text) => " " + text.replaceAll("\n", " "))
    .filter((text) => !/^\s*[[{][[{\s]*$/.test(text));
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
