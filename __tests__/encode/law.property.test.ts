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

const isRecord = (value) =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value)?.constructor === Object;

class Row {}
/** The value with each of its objects changed by `change`, from the inside out. */
function mapObjects(value, change) {
  if (Array.isArray(value)) return value.map((item) => mapObjects(item, change));
  if (!isRecord(value)) return value;
  return change(Object.fromEntries(Object.entries(value).map(([key, member]) => [key, mapObjects(member, change)])));
}

/** What a decoder gave, and values near it that it never gives: with extra keys, as instances, or with other scalars. */
function valuesFor(decoder, inputs) {
  const given = inputs.map(decoder.tryDecode).flatMap((result) => (result.ok ? [result.value] : []));
  const nudged = (member) => (typeof member === "number" ? member - 2.5 : typeof member === "string" ? "" : member);
  return given
    .slice(0, 2)
    .flatMap((value) => [
      value,
      nudged(value),
      mapObjects(value, (object) => ({ ...object, secret: "hunter2" })),
      mapObjects(value, (object) => Object.setPrototypeOf(object, Row.prototype)),
      mapObjects(value, (object) =>
        Object.fromEntries(Object.entries(object).map(([key, each]) => [key, nudged(each)])),
      ),
    ]);
}

test("a sibling that drops a key does not change what the rest gives", () => {
  const outcomes = new Set();
  fc.assert(
    fc.property(anyDecoder, texts, (part, inputs) => {
      const holder = D.object({ before: D.object({}), part: D.oneOf([part]), after: D.object({}) });
      for (const value of valuesFor(part, inputs)) {
        const text = tryEncode(holder, { before: {}, part: value, after: {} });
        outcomes.add(text === undefined);
        for (const decoder of [holder, D.oneOf([D.int(), holder])])
          expect(tryEncode(decoder, { before: { x: 1 }, part: value, after: { x: 1 }, x: 1 })).toBe(text);
      }
    }),
    runs(1500),
  );
  expect(outcomes.size).toBe(2);
});

test("a member that fails a check is not dropped by another alternative", () => {
  let refused = 0;
  fc.assert(
    fc.property(anyDecoder, texts, fc.boolean(), (part, inputs, isFirst) => {
      const bare = D.object({ id: D.int() });
      const full = (member) => D.object({ id: D.int(), part: member });
      const alternatives = [full(part.refine(() => false, "never")), bare];
      const union = D.oneOf(isFirst ? alternatives : alternatives.reverse());
      for (const value of valuesFor(part, inputs)) {
        // The value has the types of the full alternative, if that can write it without the check.
        if (value === undefined || tryEncode(D.oneOf([full(part)]), { id: 1, part: value }) === undefined) continue;
        refused++;
        expect(tryEncode(union, { id: 1, part: value })).toBeUndefined();
        expect(tryEncode(union, { id: 1, part: value, extra: 1 })).toBeUndefined();
      }
    }),
    runs(1500),
  );
  expect(refused).toBeGreaterThan(400);
});

test("a value is left out only if it is known to equal the default", () => {
  class Box {
    #content;
    constructor(content) {
      this.#content = content;
    }
    open() {
      return this.#content;
    }
  }
  const wrapper = fc.constantFrom<any>(
    (content) => new Box(content),
    (content) => [{ box: new Box(content) }],
    (content) => new Map([[1, new Box(content)]]),
    (content) => Object.assign(new Box(content), { label: "same" }),
    (content) => ({ content }),
    (content) => Object.assign(new Row(), { content }),
  );
  const method = fc.constantFrom("withDefault", "orElse");
  fc.assert(
    fc.property(wrapper, method, fc.jsonValue(), fc.jsonValue(), (wrap, name, fallback, content) => {
      const oneWay = D.value().map(wrap);
      const holder = D.object({ a: oneWay[name](wrap([fallback])) });
      expect(tryEncode(holder, holder.decode("{}"))).toBe("{}");
      expect(tryEncode(holder, { a: wrap([fallback, content]) })).toBeUndefined();
    }),
    runs(300),
  );
});
