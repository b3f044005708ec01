import { Decoders as D, Exists, Field, First, Int, String } from "dcode-ts";
import { errorOf, fails, fromText, gives, nested, outcome } from "../helpers/outcomes.js";

const alternative = (code, ...path) => [{ code, path }];

describe("oneOf", () => {
  test("gives the first success", () => {
    expect(outcome(D.oneOf([String(), Int(), D.succeed("late")]), "1")).toEqual(gives(1));
  });

  test("keeps the first issue of each alternative and all of the one that was meant, and a chain is one oneOf", () => {
    const decoder = D.object({ a: Int(), b: Int() }).orElse(Int()).orElse(D.dict(Int()));
    expect(outcome(Field("x", decoder), '{"x":{"c":"","d":""}}').issues).toEqual([
      {
        code: "no_match",
        path: ["x"],
        alternatives: [
          alternative("missing", "x", "a"),
          alternative("wrong_type", "x"),
          [...alternative("wrong_type", "x", "c"), ...alternative("wrong_type", "x", "d")],
        ],
      },
    ]);
  });

  test("is missing where all miss the same path", () => {
    expect(outcome(Field("a", Int().orElse(String())), "{}")).toEqual(fails("missing", "a"));
    expect(outcome(Field("a", Int()).orElse(D.object({ a: String() })), "{}")).toEqual(fails("missing", "a"));
    expect(outcome(First("a").orElse(D.value().into(First("a"))), "{}")).toEqual(fails("missing", "a"));
    expect(outcome(D.json(First("a")).orElse(D.json(First("a"))), '"{}"')).toEqual(fails("missing", "a"));
    expect(outcome(First("a").orElse(First("b")), "{}").issues[0].code).toBe("no_match");
  });

  test("hides no syntax, encoding or limit", () => {
    const lenient = Int().orElse(0).withDefault(0);
    expect(errorOf(() => lenient.decode("[1")).code).toBe("syntax");
    expect(errorOf(() => lenient.decode(Uint8Array.of(0x22, 0xe9, 0x22))).code).toBe("encoding");
    expect(errorOf(() => lenient.decode(nested(1001))).code).toBe("limit");
    const self = D.lazy(() => self);
    expect(outcome(self.orElse(0), "1")).toEqual(fails("limit"));
  });
});

describe("tagged", () => {
  const shape = D.tagged("type", { circle: Field("r", Int()), 2: D.object({ type: Int() }) });
  test.each([
    ['{"r":5,"type":"circle"}', gives(5)],
    ['{"type":2}', gives({ type: 2 })],
    ['{"type":"circle"}', fails("missing", "r")],
    ['{"type":"oval"}', fails("invalid", "type")],
    ['{"type":"toString"}', fails("invalid", "type")],
    ['{"type":null}', fails("wrong_type", "type")],
    ["{}", fails("missing", "type")],
    ["[]", fails("wrong_type")],
  ])("%s", (text, expected) => {
    expect(outcome(shape, text)).toEqual(expected);
  });

  test("lists the known tags", () => {
    expect(errorOf(() => shape.decode('{"type":"oval"}')).message).toContain('one of "2", "circle", got "oval"');
  });

  test("finds the tag by an index or a path", () => {
    expect(outcome(D.tagged(0, { ok: First(1) }), '["ok",7]')).toEqual(gives(7));
    expect(outcome(D.tagged(First("meta").Then("v"), { 1: First("x") }), '{"x":7,"meta":{"v":1}}')).toEqual(gives(7));
  });
});

describe("andThen", () => {
  test("runs the next decoder on the same input", () => {
    const decoder = Field(
      "in",
      Field("key", String()).andThen((key) => Field(key, Int())),
    );
    expect(outcome(decoder, '{"in":{"é":1,"key":"é"}}')).toEqual(gives(1));
    expect(outcome(decoder, '{"in":{"key":"x"}}')).toEqual(fails("missing", "in", "x"));
  });

  test("passes on an absent input", () => {
    expect(
      outcome(
        Field(
          "a",
          Int()
            .optional()
            .andThen(() => Int().withDefault(5)),
        ),
        "{}",
      ),
    ).toEqual(gives(5));
  });
});

describe("lazy", () => {
  test("is expanded on demand, and once in each of the two builds", () => {
    const get = jest.fn(Int);
    const decoder = Field("a", D.array(D.lazy(get)));
    decoder.decode('{"a":[]}');
    expect(get).not.toHaveBeenCalled();
    expect(outcome(decoder, '{"a":[1,2]}')).toEqual(gives([1, 2]));
    expect(get).toHaveBeenCalledTimes(2);
  });

  test("under alternatives, gives each use a result of its own", () => {
    const list = D.lazy(() => D.array(Int()).withDefault([]));
    const [first, second] = D.array(list).orElse([]).decode("[null,null]");
    expect(first).not.toBe(second);
    expect(outcome(list.refine((items) => items.reverse()[0] === 0, "no").orElse(list), "[1,2]")).toEqual(
      gives([1, 2]),
    );
  });

  test("may be one of very many at a place", () => {
    const cases = Array.from({ length: 300 }, (_, index) => D.lazy(() => Field(`k${index}`, Field(-1, Int()))));
    const decoder = D.oneOf(cases).optional();
    expect(outcome(decoder, '{"k299":[0,7]}')).toEqual(gives(7));
    expect(outcome(decoder, "{}")).toEqual(gives(undefined));
    expect(
      outcome(
        decoder.refine((n) => n === 0, "no"),
        '{"k299":[0,7]}',
      ),
    ).toEqual(fails("invalid", "k299", 1));
  });

  test("may make a new decoder at each level", () => {
    const depth = (level) =>
      D.oneOf([
        Field(
          0,
          D.lazy(() => depth(level + 1)),
        ),
        D.succeed(level),
      ]);
    expect(outcome(depth(0), nested(30))).toEqual(gives(30));
  });
});

describe("callbacks", () => {
  const thrown = errorOf(() => Int().decode("x"));
  const boom = (): any => {
    throw thrown;
  };
  test.each([
    ["map", Int().map(boom)],
    ["tryMap", Int().tryMap(boom)],
    ["refine", Int().refine(boom, "")],
    ["andThen", Int().andThen(boom)],
    ["mapN", D.mapN(boom, Int())],
    ["lazy", D.lazy(boom)],
  ])("what %s throws passes through, even a DecodeError", (_, decoder) => {
    const lenient = decoder.orElse(0);
    expect(errorOf(() => lenient.tryDecode("1"))).toBe(thrown);
    expect(errorOf(() => lenient.tryDecodeValue(1))).toBe(thrown);
    expect(errorOf(() => Exists(lenient, "1"))).toBe(thrown);
    expect(errorOf(() => D.json(lenient).tryDecode('"1"'))).toBe(thrown);
  });

  test("may decode, even in the middle of a scan", () => {
    const other = JSON.stringify("x".repeat(200));
    const decoder = D.object({
      a: D.lazy(() => D.literal(String().decode(other).length)),
      b: String().map(Field(0, Int()).decode),
      c: D.raw(),
    });
    expect(fromText(decoder, '{"a":200,"b":"[7]","c":[ 1 ]}')).toEqual(gives({ a: 200, b: 7, c: "[ 1 ]" }));
  });
});
