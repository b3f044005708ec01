import { compile, Decoders as D, decodeStream, Field, First, Int, String } from "dcode-ts";
import { fails, fromText, gives, nested, outcome, summary } from "../helpers/outcomes.js";

const repeat = (count, wrap, start): any => Array.from({ length: count }).reduce(wrap, start);
const chain = (links, end) => repeat(links, (next) => ({ next }), end);
const optionalKeys = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`k${index}`, Int().optional()]));

describe("depth is one count", () => {
  test("a compiled decoder succeeds on every call", () => {
    const list = D.object({ next: D.lazy(() => list).nullable() });
    const [compiled, text] = [compile(list), nested(800, "null", '{"next":', "}")];
    expect(Array.from({ length: 130 }, () => compiled.tryDecode(text).ok)).not.toContain(false);
  });

  test("wide objects take no more of it", () => {
    const wrapped = (decoder) => repeat(4, (inner) => inner.nullable(), decoder);
    const level = D.object({
      ...optionalKeys(15),
      a: D.object({ ...optionalKeys(15), b: wrapped(D.lazy(() => level)) }),
    });
    expect(outcome(level, nested(256, "null", '{"a":{"b":', "}}"))).toHaveProperty("value");
  });

  test("compiling inside the recursion takes none", () => {
    const deepest = (wrap) => {
      const list = wrap(D.combine([wrap(D.object({ next: wrap(D.lazy(() => list).nullable()) }))]));
      let links = 0;
      for (let step = 1024; step >= 1; step /= 2) if (list.tryDecodeValue(chain(links + step, null)).ok) links += step;
      return links;
    };
    expect(deepest(compile)).toBe(deepest((decoder) => decoder));
    expect(deepest(compile)).toBeGreaterThan(790);
  });
});

describe("the deepest recursion leaves room on the stack", () => {
  test("for raw() of a deep value", () => {
    const list = D.lazy(() => D.oneOf([D.object({ next: list }), D.raw()]));
    let result = list.decodeValue(chain(990, JSON.parse(nested(999))));
    while (typeof result !== "string") result = result.next;
    expect(result).toBe(nested(999));
  });

  test("for planning a tall decoder", () => {
    for (const links of [200, 600, 740, 990]) {
      const tall = repeat(1000, (inner) => D.object({ a: inner }), Int());
      const list = D.lazy(() => D.oneOf([D.object({ next: list }), D.lazy(() => tall), D.succeed(0)]));
      expect(list.tryDecodeValue(chain(links, 1)).error?.code).toBe(links > 740 ? "limit" : undefined);
    }
  });

  test("for JSON in a string", () => {
    const inner = D.json(repeat(3, (item) => D.array(item), D.succeed(0)));
    for (let call = 0; call < 2; call++) inner.decodeValue(`[${Array(2000).fill("[[0]]").join()}]`);
    const list = D.lazy(() => D.oneOf([D.object({ next: list }), inner]));
    expect(list.tryDecodeValue(chain(990, `[${nested(999)},${nested(999)}]`)).ok).toBe(true);
  });

  test("for a tall decoder of wide objects, compiled", () => {
    const others = optionalKeys(150);
    const tall = repeat(1000, (a) => D.object({ a, ...others }), Int());
    expect(compile(tall).tryDecodeValue(JSON.parse(nested(1000, "1", '{"a":', "}"))).ok).toBe(true);
  });
});

describe("alternatives share their work", () => {
  const next = (get) => D.lazy(get);
  test.each([
    [
      "through a lazy",
      (get) =>
        (
          (lazy) => () =>
            lazy
        )(next(get)),
    ],
    ["through andThen alone", (get) => get],
  ])("when each scans a part of its input again, %s", (_, reference) => {
    let calls = 0;
    const child = reference(() => tree);
    const body = (key) => {
      if (++calls > 20_000) throw new Error("exponential");
      return D.object({ next: child(), [key]: Int() });
    };
    const alternative = (key) =>
      Field(
        "p",
        Field("v", Int()).andThen(() => body(key)),
      );
    const tree = D.oneOf([alternative("a"), alternative("b"), Int()]);
    const document = (leaf) => nested(60, leaf, '{"p":{"v":1,"next":', ',"b":1}}');

    expect(outcome(tree, document("1"))).toEqual(gives(JSON.parse(nested(60, "1", '{"next":', ',"b":1}'))));
    expect(outcome(tree, document("true")).issues[0].code).toBe("no_match");
  });
});

test("a key that was not scanned is never taken for another", () => {
  const others = Array.from({ length: 256 }, (_, index) => D.lazy(() => D.literal(index)));
  const decoder = Field("t", String()).andThen(() => D.oneOf([...others, D.lazy(() => Field("x", String()))]));
  expect(outcome(decoder, '{"t":"TAG","x":"X"}')).toEqual(gives("X"));
});

test("values from text are never shared, however often the decoder has run", () => {
  const both = D.combine({ a: First("x"), b: First("x") });
  for (let call = 0; call < 3; call++) {
    const { a, b } = both.decode('{"x":[3,1,2]}');
    expect(a).toEqual(b);
    expect(a).not.toBe(b);
  }
});

describe("a lazy that throws", () => {
  const broken = D.lazy(() => {
    Int().decode("12345678901234");
    throw new Error("not yet");
  });

  test("is harmless until it is reached", async () => {
    const decoder = Field(0, D.tagged("t", { a: D.succeed(1), b: broken, c: D.lazy((): any => 5) }));
    expect(outcome(decoder, '[{"t":"a"}]')).toEqual(gives(1));
    expect(await decodeStream(['[{"t":"a"}]'], decoder)).toBe(1);
    expect(() => decoder.decode('[{"t":"b"}]')).toThrow("not yet");
    expect(() => decoder.decode('[{"t":"c"}]')).toThrow("must be a decoder");
  });

  test("does not come before a fault in the text", () => {
    expect(fromText(broken, "[1,")).toEqual(fails("syntax"));
  });

  test("works once it stops throwing", () => {
    const early = D.tagged("t", { a: D.succeed(1), b: D.lazy(() => late) });
    expect(early.decode('{"t":"a"}')).toBe(1);
    const late = Field("x", Int());
    expect(outcome(early, '{"t":"b","x":2}')).toEqual(gives(2));
  });
});

test.each([
  ["object", D.object({ a: Int() })],
  ["Field", Field("a", Int())],
])("%s runs no getter of a prototype, and an own one once", (_, decoder) => {
  for (const each of [decoder, compile(decoder)]) {
    const get = jest.fn(() => 1);
    const parent = Object.defineProperty({}, "a", { get, enumerable: true });
    expect(summary(each.tryDecodeValue(Object.create(parent)))).toEqual(fails("missing", "a"));
    expect(get).not.toHaveBeenCalled();
    each.decodeValue(Object.setPrototypeOf(parent, null));
    expect(get).toHaveBeenCalledTimes(1);
  }
});

describe("maxBytes counts what is kept", () => {
  const run = (text, decoder, maxBytes) =>
    decodeStream([text], decoder, { maxBytes }).then(
      () => "ok",
      ({ code }) => code,
    );

  test.each([
    ["[{},{},{}]", D.array(D.object(optionalKeys(16)))],
    ["[[],[1],[true,null,false]]", D.array(D.array(D.value()))],
    ['{"a":{"b":"xyz","c":12},"d":""}', D.dict(D.oneOf([D.dict(D.value()), String()]))],
  ])("all of %s", async (text, decoder) => {
    expect([await run(text, decoder, text.length), await run(text, decoder, text.length - 1)]).toEqual(["ok", "limit"]);
  });

  test.each([Field("a", D.value()), D.dict(D.value()), D.object({ ...optionalKeys(20), a: D.dict(Int()) })])(
    "only the last of duplicate keys (%#)",
    async (decoder) => {
      const text = `{${Array(1000).fill('"a":{"b":1,"b":1}').join()}}`;
      expect([await run(text, decoder, 30), await run(text, decoder, 12)]).toEqual(["ok", "limit"]);
    },
  );
});
