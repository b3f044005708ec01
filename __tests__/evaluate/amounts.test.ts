import fc from "fast-check";
import { Decoders as D, toJSONSchema } from "dcode-ts";
import { runs } from "../helpers/documents.js";
import { errorOf, fails, fromText, gives, outcome } from "../helpers/outcomes.js";

const { decimal, int, string } = D;

test.each<any>([
  [decimal().gte(0), "-0.00", "-1e-999", "must be at least 0"],
  [decimal().lte("99.99"), "99.990", "99.9900000000000000001", "must be at most 99.99"],
  [decimal().gt(0.1), "0.10000000000000000001", "1e-1", "must be greater than 0.1"],
  [decimal().lt(2n ** 63n), "9223372036854775807", "9223372036854775808", "must be less than 9223372036854775808"],
  [decimal().lte(1e21), "1000000000000000000000", "1e999999999", "must be at most 1e+21"],
  [decimal().lt(Infinity).gte(-5), "1e999", "-10", "must be at least -5"],
  [string().gte(0), '"5"', '"five"', "must be a number"],
  [string().gte(0, "Enter an amount"), '"5"', '"+5"', "Enter an amount"],
  [int().gte(1), "1", "0", "must be at least 1"],
  [D.bigint().lte(1n), "1", "2", "must be at most 1"],
  [D.date().gte(new Date(0)), '"1970-01-01"', '"1969-12-31"', "must be no earlier than 1970-01-01T00:00:00.000Z"],
])("bound %# accepts one value and refuses its neighbour", (decoder, good, bad, message) => {
  expect(fromText(decoder, good)).toHaveProperty("value");
  expect(fromText(decoder, bad)).toEqual(fails("invalid"));
  expect(errorOf(() => decoder.decode(bad)).issues[0].message).toBe(message);
});

test("strings compare as their exact values do", () => {
  const parts = fc.tuple(fc.bigInt({ min: -(10n ** 20n), max: 10n ** 20n }), fc.integer({ min: -3, max: 3 }));
  const scaled = ([digits, exponent]) => digits * 10n ** BigInt(exponent + 3);
  const text = ([digits, exponent]) => `${digits}.0e${exponent}`;
  fc.assert(
    fc.property(parts, parts, (a, b) => {
      expect(decimal().lte(text(b)).tryDecode(text(a)).ok).toBe(scaled(a) <= scaled(b));
      expect(decimal().lt(text(a)).tryDecode(text(a)).ok).toBe(false);
    }),
    runs(900),
  );
});

test("a huge string overflows nothing", () => {
  expect(string().gte(0).tryDecodeValue("1".repeat(2e7)).ok).toBe(true);
});

test("a bound that is no number, and a length, are misuse", () => {
  expect(() => decimal().gte("1,5")).toThrow(TypeError);
  expect(() => (decimal() as any).min("1")).toThrow(".gte()");
  expect(() => (D.array(int()) as any).gte(1).decode("[]")).toThrow(".min(number)");
});

test("the JSON Schema of decimal() has its amounts, and not its lengths", () => {
  const schemaOf = (decoder, io?) => toJSONSchema(decoder, { target: "openapi-3.0", io });
  const price = decimal().gte(0).lte("99.99").max(5);
  expect(schemaOf(price)).toEqual({ type: "number", minimum: 0, maximum: 99.99 });
  expect(schemaOf(price, "output")).toEqual({ type: "string", maxLength: 5 });
  expect(schemaOf(decimal().lt("0.10000000000000000001"))).toEqual({ type: "number", maximum: 0.1 });
  expect(schemaOf(string().gt(0))).toEqual({ type: "string" });
});

describe(".check", () => {
  const repeats = (list) =>
    list.flatMap((item, index) => (list.indexOf(item) < index ? [{ message: "is listed twice", path: [index] }] : []));
  const unique = D.array(int()).check(repeats);

  test("gives an issue for each entry, at its path and position", () => {
    expect(outcome(unique, "[1,2]")).toEqual(gives([1, 2]));
    expect(errorOf(() => D.object({ ids: unique }).decode('{"ids":[1,1,1]}')).message).toBe(
      "$.ids[1]: is listed twice (line 1, column 11)\n$.ids[2]: is listed twice (line 1, column 13)",
    );
    expect(
      outcome(
        int().check(() => [{ message: "no" }]),
        "1",
      ),
    ).toEqual(fails("invalid"));
    expect(outcome(unique, JSON.stringify(Array(500).fill(1))).issues).toHaveLength(100);
  });

  test("never runs on a value that has failed an earlier check", () => {
    expect(outcome(D.array(int()).max(1).check(repeats), "[1,1]")).toEqual(fails("invalid"));
    expect(outcome(unique.max(1), "[1,1]").issues).toHaveLength(2);
  });

  test.each([true, undefined, ["no"]])("a rule that returns %j is misuse", (answer: any) => {
    expect(() =>
      int()
        .check(() => answer)
        .decode("1"),
    ).toThrow("must return an array of { message, path?");
  });
});
