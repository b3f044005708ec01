import fc from "fast-check";
import { compile, Decoders as D, deserialize, encode, serialize } from "dcode-ts";
import { decoders, functions } from "../helpers/decoders.js";
import { document, runs } from "../helpers/documents.js";
import { otherBuild } from "../helpers/other-build.js";

/** The text, or `undefined` for a refusal. Any other error fails the test. */
function tryEncode(decoder, value, write = encode) {
  try {
    return write(decoder, value);
  } catch (error: any) {
    if (error instanceof TypeError && error.message.startsWith("Cannot encode $")) return undefined;
    throw error;
  }
}

const ONE_WAY = /"(transform|try-transform|chain|call|apply|query.*?)"|"step":-|"tagAt":\[-/;
const anyDecoder = decoders(D.bigint(), D.decimal(), D.raw());
const texts = fc.array(document, { minLength: 12, maxLength: 12 });

test("what a decoder gave is written so that it reads back the same, or is refused", () => {
  const twoWay = { written: 0, refused: 0 };
  fc.assert(
    fc.property(anyDecoder, texts, (decoder, inputs) => {
      const stored = serialize(decoder, { functions });
      const counts = ONE_WAY.test(JSON.stringify(stored)) ? { ...twoWay } : twoWay;
      const results = inputs.map(decoder.tryDecode).filter((result) => result.ok);
      for (const { value } of results.slice(0, 3)) {
        const text = tryEncode(decoder, value);
        counts[text === undefined ? "refused" : "written"]++;
        if (text !== undefined) expect(decoder.decode(text)).toEqual(value);
        for (const same of [compile(decoder), deserialize(stored, { functions })])
          expect(tryEncode(same, value)).toBe(text);
        expect(tryEncode(decoder, value, otherBuild().encode)).toBe(text);
      }
    }),
    runs(3000),
  );
  // What is left are gaps between indexes, numbers such as 1e999 in value(), and the like.
  expect(twoWay.written).toBeGreaterThan(400);
  expect(twoWay.refused).toBeLessThan(0.1 * twoWay.written);
});

test("any other value is refused, or is written as text that the decoder accepts", () => {
  const anything = fc.anything({
    key: fc.constantFrom("a", "b", "__proto__"),
    maxDepth: 2,
    withBigInt: true,
    withDate: true,
    withMap: true,
  });
  fc.assert(
    fc.property(anyDecoder, fc.array(anything, { maxLength: 6 }), (decoder, values) => {
      // The generator's `back` takes only an array, and outside a union what it throws passes through.
      const safe = D.oneOf([decoder]);
      for (const text of values.map((value) => tryEncode(safe, value)))
        expect(text === undefined || decoder.tryDecode(text).ok).toBe(true);
    }),
    runs(1500),
  );
});
