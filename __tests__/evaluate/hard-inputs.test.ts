import { Decoders as D, Field, Int, Path } from "dcode-ts";
import { errorOf, fails, fromText, gives, nested, outcome, summary } from "../helpers/outcomes.js";

const MILLION = 1_000_000;

function expectSmall(error, code) {
  expect(error.code).toBe(code);
  expect(JSON.stringify(error.issues).length).toBeLessThan(20_000);
}

test("a million brackets", () => {
  expectSmall(
    errorOf(() => D.value().decode("[".repeat(MILLION))),
    "limit",
  );
});

test("a million wrong items are not all looked at", () => {
  const test = jest.fn(() => false);
  const decoder = D.array(Int().refine(test, "no"));
  expectSmall(
    errorOf(() => decoder.decodeValue(Array(MILLION).fill(0))),
    "invalid",
  );
  expect(test).toHaveBeenCalledTimes(100);
});

test("very many wrong or unknown keys", () => {
  const object = Object.fromEntries(Array.from({ length: 20_000 }, (_, index) => [`k${index}`, 0]));
  for (const decoder of [D.dict(D.bool()), D.strictObject({})]) {
    expect(outcome(decoder, JSON.stringify(object)).issues).toHaveLength(100);
  }
});

test.each(["1" + "0".repeat(MILLION), "1e" + "9".repeat(MILLION)])("a huge number as bigint (%#)", (text) => {
  expectSmall(
    errorOf(() => D.bigint().decode(text)),
    "invalid",
  );
});

describe("recursive alternatives are not exponential", () => {
  const through = {
    lazy: (get) => D.lazy(get),
    andThen: (get) => D.succeed(0).andThen(get),
    "lazy and optional": (get) => D.lazy(get).optional(),
  };

  test.each(Object.entries(through))("through %s", (_, recur) => {
    let visits = 0;
    const counted = D.value().refine(() => ++visits < 20_000 || expect(visits).toBe(0)!, "");
    const shape = (key) => D.object({ id: counted, next: recur(() => tree), [key]: Int() });
    const tree = D.oneOf([shape("a"), shape("b"), Int()]);
    const document = (leaf) => nested(200, leaf, '{"id":0,"next":', ',"b":1}');

    expect(outcome(tree, document("1"))).toHaveProperty("value");
    expect(outcome(tree, document("true")).issues[0].code).toBe("no_match");
  });

  test("when a function makes the decoder", () => {
    const tree = () => D.oneOf([D.tuple([D.lazy(tree), Int()]), D.tuple([D.lazy(tree), D.bool()]), Int()]);
    expect(outcome(tree(), nested(200, "1", "[", ",true]"))).toHaveProperty("value");
  });

  test("when each alternative scans the text again", () => {
    const shape = (key) => {
      const body = D.object({ next: D.lazy(() => tree), [key]: Int() });
      return Field("v", Int()).andThen(() => body);
    };
    const tree = D.oneOf([shape("a"), shape("b"), Int()]);
    expect(outcome(tree, nested(200, "1", '{"v":1,"next":', ',"b":1}'))).toHaveProperty("value");
  });

  test("when each level makes new ones, of which the first matches", () => {
    const next = (leaf) => D.lazy(() => Field("n", tree(leaf))).optional();
    const tree = (leaf) =>
      D.oneOf([D.object({ x: next(leaf), a: Int() }), D.object({ x: next(leaf), b: Int() }), leaf]);
    const text = nested(60, "1", '{"x":{"n":', '},"a":1}');
    expect(outcome(tree(Int()), text)).toEqual(gives(JSON.parse(nested(60, "1", '{"x":', ',"a":1}'))));
  });

  test("when issues are at the place of an alternative", () => {
    const level = D.oneOf([D.object({ next: D.lazy(() => tree) }), Field(0, Int())]);
    const tree = D.oneOf([D.oneOf([level.into(Field("x", Int())), Field("y", Int())]), D.succeed(0)]);
    expect(outcome(tree, nested(60, "[1]", '{"next":', "}"))).toEqual(gives(0));
  });

  test("when their place is asked for", () => {
    const chain = D.lazy(() => D.oneOf([Field("a", chain), Field("a", chain)]));
    expect(outcome(chain.optional(), nested(200, "{}", '{"a":', "}"))).toEqual(gives(undefined));
  });
});

describe("recursion", () => {
  const cycle: any = { bad: "" };
  cycle.next = cycle;
  const repeat = (count, wrap, start) => Array.from({ length: count }).reduce(wrap, start);
  const levels = {
    plain: (self) => D.object({ next: self.nullable() }),
    "through andThen": (self) =>
      D.object({
        next: D.succeed(0)
          .andThen(() => self)
          .nullable(),
      }),
    "with long chains": (self) => repeat(300, (d) => d.map((x) => x), D.object({ next: self.nullable() })),
    "with many wrappers": (self) =>
      repeat(4, (d) => D.combine([D.oneOf([d, D.fail("no")])]), D.object({ next: self.nullable() })),
    "after an issue": (self) => D.object({ bad: Int().optional(), next: self.nullable() }),
  };

  test.each(Object.entries(levels))("%s: 256 levels work, and a cycle is a limit", (_, level) => {
    const self = D.lazy(() => level(self));
    expect(outcome(self, nested(256, "null", '{"next":', "}"))).toHaveProperty("value");
    expect(summary(self.tryDecodeValue(cycle))).toEqual(fails("limit"));
  });

  test("that reads no input is a limit", () => {
    const self = D.lazy(() => self);
    const optional = D.lazy(() => optional.optional());
    const loop = D.succeed(0).andThen(() => loop);
    const endless = () => D.lazy(() => endless());
    for (const decoder of [self, optional, loop, endless()]) expect(outcome(decoder, "[1]")).toEqual(fails("limit"));
  });
});

describe("big decoders", () => {
  test("long chains and paths take no stack", () => {
    let chain = Int();
    for (let count = 0; count < 20_000; count++) chain = chain.map((n) => n + 1);
    expect(chain.decode("0")).toBe(20_000);
    expect(outcome(Path.of(...Array(20_000).fill(0)), "[[]]")).toEqual(fails("missing", 0, 0));
  });

  test("nesting is a limit past 1,024 levels", () => {
    const arrays = (depth) => Array.from({ length: depth }).reduce((inner: any) => D.array(inner), Int());
    expect(fromText(arrays(1000), nested(1000, "1"))).toHaveProperty("value");
    expect(outcome(arrays(20_000), "[]")).toEqual(fails("limit"));
  });
});
