import fc from "fast-check";
import { compile, Decoders as D } from "dcode-ts";
import { forAllCases } from "../generator/for-all.js";
import { SEES_THE_TEXT } from "../generator/maker.js";
import { outcome } from "../helpers/outcomes.js";

/** What a form may send in the place of a scalar. */
const disguises = [
  (value) => String(value),
  (value) => String(value),
  (value) => [String(value)],
  (value) => ["", String(value)],
  (value) => [value],
  () => "",
  () => [""],
];

/** The document with each scalar as a string, and the one at `place` in a disguise. */
function asForm(text, place, disguise) {
  const scalars = JSON.stringify(JSON.parse(text)).split(",").length;
  let index = 0;
  return JSON.stringify(JSON.parse(text), (_, value) => {
    if (typeof value === "object") return value;
    return index++ === place % scalars ? disguise(value) : String(value);
  });
}

test("under fromStrings, strings, short lists and blanks give one outcome on every route", async () => {
  const outcomes: string[] = [];
  const and = [fc.nat(), fc.constantFrom(...disguises)];
  await forAllCases({ without: SEES_THE_TEXT, and }, ({ decoder, texts }, place, disguise) => {
    const form = D.fromStrings(decoder);
    const compiled = compile(form);
    for (const [index, text] of texts.entries())
      outcomes.push(
        outcome(form, asForm(text, place, index % 2 ? disguise : String), compiled).issues?.[0].code ?? "ok",
      );
  });
  expect([...new Set(outcomes)].sort()).toEqual(["invalid", "missing", "no_match", "ok", "wrong_type"]);
  expect(outcomes.filter((code) => code === "ok").length).toBeGreaterThan(outcomes.length / 2);
});
