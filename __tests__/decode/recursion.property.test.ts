import assert from "node:assert/strict";
import fc from "fast-check";
import { compile, Decoders as D, decodeStream, Field, Int } from "dcode-ts";
import { forAllCases } from "../generator/for-all.js";
import { SEES_THE_TEXT } from "../generator/maker.js";
import { document, runs } from "../helpers/documents.js";
import { nested, sharingIn, summary, utf8 } from "../helpers/outcomes.js";
import { settle } from "../helpers/streams.js";

/** Every route, each several times, since a decoder may change its route after a call. */
async function resultsOf(decoder, text, compiled = compile(decoder)) {
  const results: any[] = [];
  for (const each of [decoder, compiled]) {
    results.push(each.tryDecode(text), each.tryDecode(text), await settle(decodeStream([text], each)));
    if (text.isWellFormed()) results.push(each.tryDecode(utf8(text)));
  }
  return { fromText: results, fromValue: [decoder, compiled].map((d) => d.tryDecodeValue(JSON.parse(text))) };
}

/** As text, since Jest's own comparison recurs too deeply. */
const describeResult = (result) => JSON.stringify(summary(result));

const wide = Object.fromEntries(Array.from({ length: 15 }, (_, index) => [`k${index}`, Int().optional()]));
const refusing = Array.from({ length: 256 }, () => D.lazy(() => D.fail("no")));
const unreached = D.lazy(() => {
  throw new Error("reached");
});

/** Ways to put more between a decoder and its input, without changing what it accepts. */
const detours = {
  none: (d) => d,
  lazy: (d) => D.lazy(() => d),
  andThen: (d) => D.succeed(0).andThen(() => d),
  "andThen, with a new decoder": (d) => D.succeed(0).andThen(() => D.combine([d]).map(([result]) => result)),
  "after a key": (d) =>
    Field("v", Int().optional())
      .orElse(0)
      .andThen(() => d),
  oneOf: (d) => D.oneOf([D.fail("no"), d]),
  compile,
  "beside a lazy that throws": (d) => D.combine([d, D.succeed(0).orElse(unreached)]).map(([result]) => result),
};
const detour = fc.constantFrom(...Object.values(detours));

test("a detour changes no result", async () => {
  const crowded = (d) => D.oneOf([...refusing, D.lazy(() => d)]);
  const ways = fc.array(fc.oneof({ weight: 20, arbitrary: detour }, fc.constant(crowded)), { maxLength: 3 });
  await forAllCases({ without: SEES_THE_TEXT, and: [ways] }, async ({ decoder, texts }, ways) => {
    const reads = Field("a", decoder);
    const withDetours = ways.reduce((d, way) => way(d), reads);
    const compiled = compile(withDetours);
    for (const text of texts.map((inner) => `{"v":1,"a":${inner}}`)) {
      const expected = reads.tryDecode(text);
      const { fromText, fromValue } = await resultsOf(withDetours, text, compiled);
      for (const result of [...fromText, ...fromValue]) assert.deepEqual(result.ok && result, expected.ok && expected);
    }
  });
});

test("recursion ends soon and alike on every route, up to and past the limit", async () => {
  const seen = new Set();
  const depth = fc.oneof(fc.nat(60), fc.integer({ min: 200, max: 499 }));
  await fc.assert(
    fc.asyncProperty(
      detour,
      detour,
      detour,
      fc.boolean(),
      depth,
      fc.constantFrom("1", "true"),
      async (outer, middle, inner, isWide, levels, leaf) => {
        let visits = 0;
        const counted = D.succeed(0).map(() => {
          if (++visits > 1000 + 200 * levels) throw new Error("exponential");
        });
        const next = inner(D.lazy(() => tree));
        const level = (name) => Field("p", middle(D.object({ counted, next, [name]: Int(), ...(isWide && wide) })));
        const tree = outer(D.oneOf([level("a"), level("b"), Int()]));
        const { fromText, fromValue } = await resultsOf(tree, nested(levels, leaf, '{"p":{"next":', ',"b":1}}'));
        expect(new Set([...fromText, ...fromValue].map(describeResult)).size).toBe(1);
        seen.add(fromText[0].error?.code ?? "ok");
      },
    ),
    runs(16),
  );
  expect([...seen].sort()).toEqual(["limit", "no_match", "ok"]);
}, 60_000);

describe("which parts of a result are one object", () => {
  const sharings = (results) => new Set(results.map((result) => JSON.stringify(sharingIn(result.value))));

  test("is the same for every call on text", async () => {
    await forAllCases({ and: [fc.constantFrom(D.value(), D.array(D.value()))] }, async ({ decoder, texts }, whole) => {
      const twice = D.combine([decoder.orElse(0), decoder.orElse(0), whole.orElse(0), whole.orElse(0)]);
      const compiled = compile(twice);
      for (const text of texts) expect(sharings((await resultsOf(twice, text, compiled)).fromText).size).toBe(1);
    });
  });

  test("and for values too, where no part of the input is handed on", async () => {
    let shared = 0;
    await fc.assert(
      fc.asyncProperty(detour, detour, document, async (first, second, text) => {
        const self = D.lazy(() => tree);
        const twice = (container) => D.combine([first(container(self)), second(container(self))]);
        const tree = D.oneOf([twice(D.array), twice(D.dict), D.succeed(0).map(() => [])]);
        const { fromText, fromValue } = await resultsOf(tree, text);
        expect(sharings([...fromText, ...fromValue]).size).toBe(1);
        const numbers = sharingIn(fromText[0].value);
        if (new Set(numbers).size < numbers.length) shared++;
      }),
      runs(150),
    );
    expect(shared).toBeGreaterThan(10);
  });
});
