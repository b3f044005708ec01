import assert from "node:assert/strict";
import { inspect } from "node:util";
import fc from "fast-check";
import { compile, Decoders as D, deserialize, encode, serialize } from "dcode-ts";
import { functions } from "../generator/callbacks.js";
import { forAllCases } from "../generator/for-all.js";
import { ONE_WAY, type Feature } from "../generator/maker.js";
import { runs } from "../helpers/documents.js";
import { nearValues, resultsOf, Row, SECRET, withoutUndefined, withSecrets } from "../helpers/near-values.js";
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

function expectToReadBack(decoder, text, value) {
  expect(withoutUndefined(decoder.decode(text))).toEqual(withoutUndefined(value));
}

/** Checks each result of a case on every route, and counts how many were written. */
function checkResults({ decoder, texts }, counts) {
  const others = [compile(decoder), deserialize(serialize(decoder, { functions }), { functions })];
  for (const value of resultsOf(decoder, texts)) {
    const text = tryEncode(decoder, value);
    counts[text === undefined ? "refused" : "written"]++;
    if (text !== undefined) expectToReadBack(decoder, text, value);
    for (const same of others) assert.equal(tryEncode(same, value), text);
    assert.equal(tryEncode(decoder, value, otherBuild().encode), text);
  }
}

test("what a two-way decoder gave is written so that it reads back the same, and is seldom refused", async () => {
  const counts = { written: 0, refused: 0 };
  await forAllCases({ without: ONE_WAY, runs: 2400 }, (each) => checkResults(each, counts));
  // What is left are unions whose alternatives read each other's text, numbers such as 1e999 in value(), and the like.
  expect(counts.refused).toBeLessThan(0.05 * counts.written);
});

test("what any decoder gave is written so that it reads back the same, or is refused", async () => {
  const counts = { written: 0, refused: 0 };
  await forAllCases({}, (each) => checkResults(each, counts));
  expect(Math.min(counts.written, counts.refused)).toBeGreaterThan(500);
});

/** Without these, no text can be misread, so no result has a reason to be refused. */
const AMBIGUOUS: Feature[] = [
  "oneOf",
  "fallback",
  "fromStrings",
  "into",
  "taggedOr",
  "succeed",
  "what encode may refuse",
];

test("an unambiguous decoder writes all that it gave", async () => {
  await forAllCases({ without: [...ONE_WAY, ...AMBIGUOUS] }, ({ decoder, texts }) => {
    for (const value of resultsOf(decoder, texts.slice(0, 5))) expectToReadBack(decoder, encode(decoder, value), value);
  });
});

const TAKES_OTHER_KEYS: Feature[] = [
  "looseObject",
  "strictObject",
  "dict",
  "keyedDict",
  "value",
  "tryMap",
  "fromSchema",
];

test("keys that no decoder names change nothing in the text", async () => {
  let withSecret = 0;
  await forAllCases({ without: [...ONE_WAY, ...AMBIGUOUS, ...TAKES_OTHER_KEYS] }, ({ decoder, texts }) => {
    for (const value of resultsOf(decoder, texts.slice(0, 3))) {
      for (const each of [decoder, compile(decoder)])
        assert.equal(encode(each, withSecrets(value)), encode(decoder, value));
      if (inspect(withSecrets(value), { depth: null }).includes(SECRET)) withSecret++;
    }
  });
  expect(withSecret).toBeGreaterThan(500);
});

test("any other value is refused, or is written as text that the decoder accepts", async () => {
  const anything = fc.anything({
    key: fc.constantFrom("a", "b", "__proto__"),
    maxDepth: 2,
    withBigInt: true,
    withDate: true,
    withMap: true,
  });
  const counts = { written: 0, refused: 0 };
  const and = [fc.nat(), fc.array(anything, { maxLength: 2 })];
  await forAllCases({ without: ONE_WAY, and }, ({ decoder, texts }, place, strangers) => {
    // The generator's `back` takes only an array, and outside a union what it throws passes through.
    const safe = D.oneOf([decoder]);
    for (const value of [...nearValues(decoder, texts, place), ...strangers]) {
      const text = tryEncode(safe, value);
      counts[text === undefined ? "refused" : "written"]++;
      if (text !== undefined) decoder.decode(text);
    }
  });
  expect(Math.min(counts.written, counts.refused)).toBeGreaterThan(1000);
});

test("a sibling that drops a key does not change what the rest gives", async () => {
  const counts = { written: 0, refused: 0 };
  await forAllCases({ without: ONE_WAY, and: [fc.nat()] }, ({ decoder: part, texts }, place) => {
    const holder = D.object({ before: D.object({}), part: D.oneOf([part]), after: D.object({}) });
    const decoders = [holder, D.oneOf([D.int(), holder])];
    for (const value of nearValues(part, texts, place)) {
      const text = tryEncode(holder, { before: {}, part: value, after: {} });
      counts[text === undefined ? "refused" : "written"]++;
      for (const decoder of decoders)
        assert.equal(tryEncode(decoder, { before: { x: 1 }, part: value, after: { x: 1 }, x: 1 }), text);
    }
  });
  expect(Math.min(counts.written, counts.refused)).toBeGreaterThan(800);
});

test("a member that fails a check is not dropped by another alternative", async () => {
  let refused = 0;
  await forAllCases({ without: ONE_WAY, and: [fc.nat(), fc.boolean()] }, ({ decoder: part, texts }, place, isFirst) => {
    const bare = D.object({ id: D.int() });
    const full = (member) => D.object({ id: D.int(), part: member });
    const alternatives = [full(part.refine(() => false, "never")), bare];
    const [union, unchecked] = [D.oneOf(isFirst ? alternatives : alternatives.reverse()), D.oneOf([full(part)])];
    for (const value of nearValues(part, texts, place)) {
      // The value has the types of the full alternative, if that can write it without the check.
      if (value === undefined || tryEncode(unchecked, { id: 1, part: value }) === undefined) continue;
      refused++;
      assert.equal(tryEncode(union, { id: 1, part: value }), undefined);
      assert.equal(tryEncode(union, { id: 1, part: value, extra: 1 }), undefined);
    }
  });
  expect(refused).toBeGreaterThan(1000);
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
