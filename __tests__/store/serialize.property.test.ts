import fc from "fast-check";
import { DecodeError, deserialize, serialize } from "dcode-ts";
import { functions } from "../generator/callbacks.js";
import { Cases } from "../generator/cases.js";
import { forAllCases } from "../generator/for-all.js";
import { runs } from "../helpers/documents.js";
import { everyKind, input } from "../helpers/every-kind.js";

const stored = (decoder) => JSON.parse(JSON.stringify(serialize(decoder, { functions })));

test("a round trip decodes the same, and is stored the same", async () => {
  const whole = (result) => (result.ok ? result : result.error.issues);
  await forAllCases({}, ({ decoder, texts }) => {
    const copy = deserialize(stored(decoder), { functions });
    expect(texts.map(copy.tryDecode).map(whole)).toEqual(texts.map(decoder.tryDecode).map(whole));
    expect(stored(copy)).toEqual(stored(decoder));
  });
});

function* slotsOf(value) {
  if (typeof value !== "object" || value === null) return;
  for (const key of Object.keys(value)) {
    yield [value, key];
    yield* slotsOf(value[key]);
  }
}

test("damaged data gives a DecodeError, or a decoder that runs", () => {
  const replacement = fc.oneof(
    fc.nat(12),
    fc.anything({ maxDepth: 1 }),
    fc.constantFrom("reference", "dictionary", "all"),
  );
  const outcomes = new Set();
  fc.assert(
    fc.property(
      fc.oneof(new Cases(), fc.constant({ decoder: everyKind, texts: [input] })),
      fc.nat(),
      replacement,
      fc.boolean(),
      ({ decoder, texts }, at, value, cyclic) => {
        const data = stored(decoder);
        const slots = [...slotsOf(data)];
        const [owner, key] = slots[at % slots.length];
        owner[key] = cyclic && at % 5 === 0 ? owner : value;
        try {
          deserialize(data, { functions }).tryDecode(texts[0]);
          outcomes.add("opened");
        } catch (error: any) {
          // What `.ap`, a check or the key of a `dict` is given can be known only when it runs.
          const isMisuse = /^\.ap\(\)|cannot check|^The key of dict/.test(error.message);
          if (!(error instanceof DecodeError) && !isMisuse) throw error;
          outcomes.add("refused");
        }
      },
    ),
    runs(2000),
  );
  expect(outcomes.size).toBe(2);
});
