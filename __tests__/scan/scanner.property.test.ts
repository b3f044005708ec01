import fc from "fast-check";
import { Decoders, Path } from "dcode-ts";
import { WINDOW_SIZE } from "../../src/scan/window.js";
import { document, mutatedBytes, mutatedText, runs, step } from "../helpers/documents.js";
import { fromText, gives, outcome, summary, utf8 } from "../helpers/outcomes.js";

function parses(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Reads nothing, so that the scanner alone judges the text. */
const skipAll = Decoders.succeed(true);

/** Has the scanner build every value itself: `raw()` keeps it from handing the text to `JSON.parse`. */
const buildAll = Decoders.lazy(() =>
  Decoders.oneOf([Decoders.array(buildAll), Decoders.dict(buildAll), Decoders.value(), Decoders.raw()]),
);

test("builds what JSON.parse builds", () => {
  fc.assert(
    fc.property(document, (text) => {
      expect(outcome(buildAll, text)).toEqual(gives(JSON.parse(text)));
    }),
    runs(500),
  );
});

test("accepts exactly the strings that JSON.parse accepts", () => {
  fc.assert(
    fc.property(mutatedText, fc.constantFrom(skipAll, buildAll), (text, decoder) => {
      const result = decoder.tryDecode(text);
      expect(result.ok || result.error.code).toBe(parses(text) || "syntax");
    }),
    runs(3000),
  );
});

test("accepts exactly the bytes that are UTF-8 and JSON", () => {
  fc.assert(
    fc.property(mutatedBytes, fc.constantFrom(skipAll, buildAll), (bytes, decoder) => {
      const text = Buffer.from(bytes).toString();
      const valid = Buffer.from(text).equals(bytes) && parses(text);
      const result = decoder.tryDecode(bytes);
      expect(result.ok || result.error.code).toEqual(valid || expect.stringMatching(/^(syntax|encoding)$/));
    }),
    runs(3000),
  );
});

test("a path finds the same in text, bytes and the parsed value", () => {
  const leaf = fc.constantFrom(Decoders.value(), Decoders.int(), Decoders.float64(), Decoders.string());
  fc.assert(
    fc.property(document, fc.array(step, { maxLength: 3 }), leaf, (text, steps, decoder) => {
      const found = outcome(Path.of(...steps).into(decoder), text);
      const raw = fromText(Path.of(...steps).into(Decoders.raw()), text);
      if ("value" in raw) expect("value" in summary(decoder.tryDecode(raw.value))).toBe("value" in found);
    }),
    runs(1500),
  );
});

test("it makes no difference where the scanner's window ends", () => {
  const report = (result) => (result.ok ? result : { ...result.error.issues[0], column: 0 });
  const column = (result) => (result.ok || result.error.issues[0].line > 1 ? NaN : result.error.issues[0].column);
  fc.assert(
    fc.property(fc.oneof(document, mutatedText), fc.nat(), fc.boolean(), (body, cut, asBytes) => {
      const input = (padding) => (asBytes ? utf8(padding + body) : padding + body);
      const window = asBytes ? WINDOW_SIZE : Math.floor(WINDOW_SIZE / 3);
      const padding = " ".repeat(Math.max(4, window - (cut % (body.length + 1))));
      const [whole, split] = [input("    "), input(padding)].map(buildAll.tryDecode);
      expect(report(split)).toEqual(report(whole));
      expect(column(split)).toBe(column(whole) + padding.length - 4);
    }),
    runs(600),
  );
});
