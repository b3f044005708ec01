import fc from "fast-check";
import { Decoders as D } from "dcode-ts";
import { decoders } from "../helpers/decoders.js";
import { key, runs } from "../helpers/documents.js";
import { outcome } from "../helpers/outcomes.js";

const text = fc.constantFrom("", "0", "1", "on", "a", "2024-02-29", '{"a":1}');
const field = fc.oneof(text, fc.array(fc.oneof({ weight: 5, arbitrary: text }, fc.nat(2)), { maxLength: 2 }));
const form = fc.dictionary(key, field, { maxKeys: 3 });
const input = fc.oneof(field, form, fc.array(form, { maxLength: 2 }), fc.dictionary(key, form, { maxKeys: 2 }));

test("under fromStrings, short lists and blanks give one outcome on every route", () => {
  const seen = new Set();
  fc.assert(
    fc.property(decoders(), fc.array(input, { minLength: 5, maxLength: 5 }), (decoder, inputs) => {
      for (const each of inputs)
        seen.add(outcome(D.fromStrings(decoder), JSON.stringify(each)).issues?.[0].code ?? "ok");
    }),
    runs(600),
  );
  expect([...seen].sort()).toEqual(["invalid", "missing", "no_match", "ok", "wrong_type"]);
});
