import { runInNewContext } from "node:vm";
import { Decoders as D, Field, First } from "dcode-ts";
import { errorOf, fails, fromText, gives, nested, outcome, summary } from "../helpers/outcomes.js";

const ofValue = (decoder, value) => summary(decoder.tryDecodeValue(value));

describe("values that JSON cannot hold", () => {
  test.each([
    [D.string(), undefined, "missing"],
    [D.value(), undefined, "missing"],
    [D.raw(), undefined, "missing"],
    [D.literal(1), undefined, "missing"],
    [D.int(), NaN, "invalid"],
    [D.float64(), NaN, "invalid"],
    [D.bigint(), NaN, "invalid"],
    [D.raw(), NaN, "invalid"],
    [D.float64(), -Infinity, "invalid"],
    [D.int(), 1n, "wrong_type"],
    [D.object({}), new Date(), "wrong_type"],
    [D.dict(D.int()), new Map(), "wrong_type"],
    [First("size"), new Set(), "wrong_type"],
    [D.array(D.int()), new Uint8Array(1), "wrong_type"],
  ])("case %#", (decoder, value, code) => {
    expect(ofValue(decoder, value)).toEqual(fails(code));
  });

  test("objects of a class, of no class and of another realm are objects", () => {
    class Point {
      x = 1;
    }
    for (const value of [new Point(), Object.assign(Object.create(null), { x: 1 }), runInNewContext("({ x: 1 })")]) {
      expect(D.object({ x: D.int() }).decodeValue(value)).toEqual({ x: 1 });
    }
  });
});

describe("bigint", () => {
  test.each([
    ["0", gives(0n)],
    ["-0", gives(0n)],
    ["-9007199254740993", gives(-9007199254740993n)],
    ["12.0", gives(12n)],
    ["1e3", gives(1000n)],
    ["-1.2300E+30", gives(-123n * 10n ** 28n)],
    ["1200e-2", gives(12n)],
    ["0.001e3", gives(1n)],
    ["0e999999999", gives(0n)],
    ["1e4095", gives(10n ** 4095n)],
    ["1e4096", fails("invalid")],
    ["1e999999999", fails("invalid")],
    ["1.5", fails("wrong_type")],
    ["1.0000000000000000001", fails("wrong_type")],
    ["1e-999999999", fails("wrong_type")],
    ['"1"', fails("wrong_type")],
  ])("%s", (text, expected) => {
    expect(fromText(D.bigint(), text)).toEqual(expected);
  });

  test("has at most 4,096 digits", () => {
    expect(D.bigint().decode("-" + "9".repeat(4096))).toBe(1n - 10n ** 4096n);
    expect(fromText(D.bigint(), "9".repeat(4097))).toEqual(fails("invalid"));
    expect(ofValue(D.bigint(), -(10n ** 4096n))).toEqual(fails("invalid"));
  });

  test("takes from a value only what is exact", () => {
    expect([7, 2n ** 70n].map(D.bigint().decodeValue)).toEqual([7n, 2n ** 70n]);
    expect(ofValue(D.bigint(), 2 ** 53)).toEqual(fails("invalid"));
  });

  const id = Field("id", D.bigint());
  test.each([
    ["oneOf", D.oneOf([Field("id", D.int()), id])],
    ["andThen", Field("type", D.string()).andThen(() => id)],
    ["andThen at the number", Field("id", D.float64().andThen(D.bigint))],
    ["tagged", D.tagged("type", { a: id })],
    ["lazy", D.lazy(() => id)],
    ["json", Field("inner", D.json(id))],
    ["a sibling that reads it all", D.mapN((_, exact) => exact, D.value(), id)],
    ["withDefault", id.withDefault(0n)],
  ])("stays exact under %s", (_, decoder) => {
    const text = '{"type":"a","id":9007199254740993,"inner":"{\\"id\\":9007199254740993}"}';
    expect(fromText(decoder, text)).toEqual(gives(9007199254740993n));
  });

  test("is what int() points to", () => {
    expect(errorOf(() => Field("id", D.int()).decode('{"id":9007199254740993}')).message).toContain(
      "Decoders.bigint()",
    );
  });
});

describe("date", () => {
  test.each([
    ["2024-02-29", "2024-02-29T00:00:00.000Z"],
    ["0001-01-01", "0001-01-01T00:00:00.000Z"],
    ["2024-02-29T12:30:45Z", "2024-02-29T12:30:45.000Z"],
    ["2024-02-29t12:30:45.5z", "2024-02-29T12:30:45.500Z"],
    ["2024-02-29 12:30:45.999999999-05:30", "2024-02-29T18:00:45.999Z"],
  ])("reads %s", (text, iso) => {
    expect(outcome(D.date(), `"${text}"`)).toEqual(gives(new Date(iso)));
  });

  test.each([
    ...[
      "2023-02-29",
      "2024-04-31T00:00:00Z",
      "2024-13-01",
      "0001-13-13",
      "0012-31-31",
      "2024-00-10",
      "2024-01-00",
      "2024-01-01T12:00:00",
    ],
    ...["2024-01-01T24:00:00Z", "2016-12-31T23:59:60Z", "2024-01-01T12:00Z", "2024-01-01T12:00:00+010"],
    ...["01/02/2024", "2024-1-1", "20240101", " 2024-01-01", "2024-01-01Z", "Jan 1 2024", ""],
  ])("refuses %j", (text) => {
    expect(outcome(D.date(), `"${text}"`)).toEqual(fails("invalid"));
  });

  test("names a leap second", () => {
    expect(errorOf(() => D.date().decode('"2016-12-31T23:59:60Z"')).message).toContain("leap second");
  });

  test("takes a valid Date, and no number", () => {
    expect(D.date().decodeValue(runInNewContext("new Date(5)"))).toEqual(new Date(5));
    expect(ofValue(D.date(), new Date(NaN))).toEqual(fails("invalid"));
    expect(outcome(D.date(), "1700000000")).toEqual(fails("wrong_type"));
  });
});

test("literal takes its values and no others", () => {
  const decoder = D.literal("a", 0, true, null);
  expect(['"a"', "-0", "true", "null"].map(decoder.decode)).toEqual(["a", 0, true, null]);
  for (const text of ['"0"', "1", "false", "[]", "{}"]) expect(outcome(decoder, text)).toEqual(fails("invalid"));
});

describe("raw", () => {
  test.each(["1.0", '"\\u00e9é😀\ud83d"', "[ 1 ,\n2 ]", '{"a":1,"a":2}', "null"])("keeps %j as written", (source) => {
    expect(fromText(Field("b", D.raw()), `{"a":"é😀", "b": ${source} }`)).toEqual(gives(source));
  });

  test("works beside decoders that read into the same value", () => {
    const both = D.combine([D.raw(), Field(0, D.raw()), Field(0, D.int()), D.value()]);
    expect(fromText(both, " [1e0] ")).toEqual(gives(["[1e0]", "1e0", 1, [1]]));
  });

  test("is JSON.stringify for a value", () => {
    const shared = {};
    expect(D.raw().decodeValue([shared, shared, new Date(0), undefined])).toBe(
      '[{},{},"1970-01-01T00:00:00.000Z",null]',
    );
    expect(D.raw().decodeValue(JSON.parse(nested(1000)))).toBe(nested(1000));
  });

  test("has an issue where JSON.stringify would throw", () => {
    const cycle: any = {};
    cycle.self = cycle;
    expect(ofValue(D.raw(), cycle)).toEqual(fails("limit"));
    expect(ofValue(D.raw(), JSON.parse(nested(50_000)))).toEqual(fails("limit"));
    expect(ofValue(D.raw(), { id: 1n })).toEqual(fails("invalid"));
    expect(ofValue(D.raw(), Symbol())).toEqual(fails("invalid"));
  });
});

describe("json", () => {
  const decoder = Field("body", D.json(Field("id", D.int())));
  test.each([
    ['{"id":1}', gives(1)],
    ['{"id":"1"}', fails("wrong_type", "body", "id")],
    ['{"id":1', fails("invalid", "body")],
    [{ id: 1 }, fails("wrong_type", "body")],
    [nested(1001), fails("limit")],
  ])("case %#", (body, expected) => {
    expect(outcome(decoder, JSON.stringify({ body }))).toEqual(expected);
  });
});

test("succeed, fail and fromResult ignore even an absent input", () => {
  const absent = (decoder) => outcome(Field("a", decoder), "{}");
  expect(absent(D.succeed(1))).toEqual(gives(1));
  expect(absent(D.fromResult({ ok: true, value: 1 }))).toEqual(gives(1));
  expect(absent(D.fail("no"))).toEqual(fails("invalid", "a"));
  for (const error of ["why", new Error("why")]) {
    expect(errorOf(() => D.fromResult({ ok: false, error }).decode("1")).issues[0].message).toBe("why");
  }
});
