import fc from "fast-check";
import { DecodeError, Decoders as D, deserialize, serialize } from "dcode-ts";
import { decoders, functions } from "../helpers/decoders.js";
import { document, runs } from "../helpers/documents.js";
import { everyKind } from "../helpers/every-kind.js";

const anyDecoder = decoders(D.bigint(), D.raw(), D.decimal());
const stored = (decoder) => JSON.parse(JSON.stringify(serialize(decoder, { functions })));

test("a round trip decodes the same", () => {
  const whole = (result) => (result.ok ? result : result.error.issues);
  fc.assert(
    fc.property(anyDecoder, fc.array(document, { maxLength: 4 }), (decoder, texts) => {
      const copy = deserialize(stored(decoder), { functions });
      expect(texts.map(copy.tryDecode).map(whole)).toEqual(texts.map(decoder.tryDecode).map(whole));
    }),
    runs(600),
  );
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
      fc.oneof(anyDecoder, fc.constant(everyKind)),
      fc.nat(),
      replacement,
      fc.boolean(),
      document,
      (decoder, at, value, cyclic, text) => {
        const data = stored(decoder);
        const slots = [...slotsOf(data)];
        const [owner, key] = slots[at % slots.length];
        owner[key] = cyclic && at % 5 === 0 ? owner : value;
        try {
          deserialize(data, { functions }).tryDecode(text);
          outcomes.add("opened");
        } catch (error: any) {
          // What `.ap` is given can be known only when it runs.
          if (!(error instanceof DecodeError) && !error.message.startsWith(".ap()")) throw error;
          outcomes.add("refused");
        }
      },
    ),
    runs(2000),
  );
  expect(outcomes.size).toBe(2);
});
