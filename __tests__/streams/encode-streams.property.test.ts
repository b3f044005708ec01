import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { decodeItems, decodeLines, Decoders as D, encode, encodeItems, encodeLines, Path } from "dcode-ts";
import { forAllCases } from "../generator/for-all.js";
import { ONE_WAY } from "../generator/maker.js";
import { runs } from "../helpers/documents.js";
import { resultsOf } from "../helpers/near-values.js";
import { drain } from "../helpers/streams.js";

/** Before which records the source waits. Without any, it is an array. */
const pauses = fc.option(fc.array(fc.boolean(), { maxLength: 4 }));

async function* pausing(records, waits) {
  for (const [index, record] of records.entries()) yield waits[index] ? await setImmediate(record) : record;
}

/** The text of each record, up to the first that `encode` refuses. */
function encodeEach(decoder, records) {
  const each: string[] = [];
  try {
    for (const record of records) each.push(encode(decoder, record));
    return { each };
  } catch (error: any) {
    return { each, reason: error.message.split(": ").at(-1) };
  }
}

test("the chunks are what encode gives for each record, and the stream decoders read them back", async () => {
  const counts = { written: 0, refused: 0 };
  // The line breaks of a `raw()` are dropped, which the next test is about.
  await forAllCases({ without: [...ONE_WAY, "raw"], and: [pauses], runs: 1500 }, async ({ decoder, texts }, waits) => {
    const records = resultsOf(decoder, texts);
    const { each, reason } = encodeEach(decoder, records);
    const source = () => (waits ? pausing(records, waits) : records);
    const [items, lines] = [await drain(encodeItems(decoder, source())), await drain(encodeLines(decoder, source()))];
    expect(Buffer.concat(items.values).toString()).toBe(`[${each.join()}${reason ? "" : "]"}`);
    expect(Buffer.concat(lines.values).toString()).toBe(each.map((text) => `${text}\n`).join(""));
    if (reason) {
      for (const { error } of [items, lines]) {
        expect(error.message).toContain(`Cannot encode $[${each.length}]`);
        expect(error.message).toContain(reason);
      }
      counts.refused++;
    } else {
      expect(await drain(decodeItems(items.values, Path.of(), decoder))).toEqual({ values: records });
      expect(await drain(decodeLines(lines.values, decoder))).toEqual({ values: records });
      counts.written += records.length;
    }
  });
  expect(counts.written).toBeGreaterThan(1500);
  expect(counts.refused).toBeGreaterThan(0);
});

test("any text of a raw() keeps its value, and takes one line", async () => {
  const anyString = fc.string({ unit: fc.constantFrom("\ud83d", "\ude00", "\\", '"', "\n", " ", "é") });
  const value = fc.dictionary(anyString, fc.array(fc.oneof(anyString, fc.integer())), { noNullPrototype: true });
  const unescaped = (json) => json.replace(/\\ud83d/g, "\ud83d").replace(/\\ude00/g, "\ude00");
  await fc.assert(
    fc.asyncProperty(fc.array(value), fc.constantFrom("", " ", "\t", "\r", "\r\n"), async (values, indent) => {
      const records = values.map((each) => unescaped(JSON.stringify(each, null, indent)));
      const lines = Buffer.concat((await drain(encodeLines(D.raw(), records))).values)
        .toString()
        .split(/[\r\n]/);
      expect(lines.pop()).toBe("");
      expect(lines.map((line) => JSON.parse(line))).toEqual(values);
      expect(await drain(decodeItems(encodeItems(D.raw(), records), Path.of(), D.value()))).toEqual({ values });
    }),
    runs(300),
  );
});
