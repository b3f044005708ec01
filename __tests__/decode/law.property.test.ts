import fc from "fast-check";
import { Decoders as D, type Decoder } from "dcode-ts";
import { decoders } from "../helpers/decoders.js";
import { document, exactDocument, runs } from "../helpers/documents.js";
import { outcome } from "../helpers/outcomes.js";

describe("text, bytes and the parsed value give one outcome", () => {
  test.each([
    ["with any number", decoders(), document],
    ["with bigint(), on numbers that a double holds", decoders(D.bigint()), exactDocument],
  ])("%s", (_, decoder, text) => {
    const seen = new Set();
    fc.assert(
      fc.property(decoder, fc.array(text, { minLength: 3, maxLength: 3 }), (d, texts) => {
        for (const each of texts) seen.add(outcome(d, each).issues?.[0].code ?? "ok");
      }),
      runs(1000),
    );
    expect([...seen].sort()).toEqual(["invalid", "missing", "no_match", "ok", "wrong_type"]);
  });
});

describe("algebraic laws", () => {
  const f = (value) => [value];
  const g = (value) => ({ value });
  const either = (a, b) => (value) => (typeof value === "object" ? a : b).map((next) => [value, next]);
  const laws: Record<string, (a: Decoder, b: Decoder, c: Decoder) => Decoder[]> = {
    "functor identity": (a) => [a.map((value) => value), a],
    "functor composition": (a) => [a.map(f).map(g), a.map((value) => g(f(value)))],
    "monad left identity": (a, b) => [D.succeed(1).andThen(either(a, b)), either(a, b)(1)],
    "monad right identity": (a) => [a.andThen((value) => D.succeed(value)), a],
    "monad associativity": (a, b, c) => [
      a.andThen(either(b, c)).andThen(either(c, a)),
      a.andThen((value) => either(b, c)(value).andThen(either(c, a))),
    ],
    "ap of a constant function is map": (a) => [D.succeed(f).ap(a), a.map(f)],
  };

  test.each(Object.entries(laws))("%s", (_, sides) => {
    fc.assert(
      fc.property(decoders(), decoders(), decoders(), document, (a, b, c, text) => {
        const [left, right] = sides(a, b, c);
        expect(outcome(left, text)).toEqual(outcome(right, text));
      }),
      runs(150),
    );
  });
});
