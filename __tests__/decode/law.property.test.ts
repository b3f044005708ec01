import assert from "node:assert/strict";
import { compile, Decoders as D, type Decoder } from "dcode-ts";
import { Cases } from "../generator/cases.js";
import { forAllCases } from "../generator/for-all.js";
import { SEES_THE_TEXT } from "../generator/maker.js";
import { fromText, outcome, summary } from "../helpers/outcomes.js";

test("a string, bytes and the parsed value give one outcome, compiled or not, in either build", async () => {
  const seen = new Set();
  await forAllCases({ without: SEES_THE_TEXT, runs: 1800 }, ({ decoder, texts }) => {
    const compiled = compile(decoder);
    for (const text of texts) seen.add(outcome(decoder, text, compiled).issues?.[0].code ?? "ok");
  });
  expect([...seen].sort()).toEqual(["invalid", "missing", "no_match", "ok", "wrong_type"]);
});

test("a decoder that can tell a text from its parsed value gives one outcome for each of the two", async () => {
  await forAllCases({}, ({ decoder, texts }) => {
    const compiled = compile(decoder);
    for (const text of texts) {
      fromText(decoder, text, compiled);
      const value = JSON.parse(text);
      assert.deepEqual(summary(compiled.tryDecodeValue(value)), summary(decoder.tryDecodeValue(value)));
    }
  });
});

test("the laws of a functor and of a monad hold", async () => {
  const f = (value) => [value];
  const g = (value) => ({ value });
  const either = (a, b) => (value) => (typeof value === "object" ? a : b).map((next) => [value, next]);
  const laws: Record<string, (a: Decoder, b: Decoder) => Decoder[]> = {
    "functor identity": (a) => [a.map((value) => value), a],
    "functor composition": (a) => [a.map(f).map(g), a.map((value) => g(f(value)))],
    "monad left identity": (a, b) => [D.succeed({}).andThen(either(a, b)), either(a, b)({})],
    "monad right identity": (a) => [a.andThen((value) => D.succeed(value)), a],
    "monad associativity": (a, b) => [
      a.andThen(either(a, b)).andThen(either(a, b)),
      a.andThen((value) => either(a, b)(value).andThen(either(a, b))),
    ],
    "ap of a constant function is map": (a) => [D.succeed(f).ap(a), a.map(f)],
  };
  await forAllCases({ and: [new Cases()] }, ({ decoder, texts }, other) => {
    for (const [law, sidesOf] of Object.entries(laws)) {
      const [left, right] = sidesOf(decoder, other.decoder).map((side) => texts.map(side.tryDecode).map(summary));
      assert.deepEqual({ law, results: left }, { law, results: right });
    }
  });
});
