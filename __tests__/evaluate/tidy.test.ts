import { Decoders as D, deserialize, encode, Field, serialize, toJSONSchema } from "dcode-ts";
import { fails, gives, outcome } from "../helpers/outcomes.js";

const { email, int, literal, object, oneOf, string } = D;
const schemaOf = (decoder, io: any = "input") => toJSONSchema(decoder, { target: "openapi-3.0", io });

test.each([
  [string().trim(), " a\n", gives("a")],
  [string().toLowerCase(), "ÄB", gives("äb")],
  [string().toUpperCase(), "straße", gives("STRASSE")],
  [string().trim().min(1), "  ", fails("invalid")],
  [string().min(1).trim(), "  ", gives("")],
  [string().toLowerCase().into(literal("a")), "A", gives("a")],
  [string().trim(), 1, fails("wrong_type")],
  [email().trim().toLowerCase(), " Ada@Example.com ", gives("ada@example.com")],
  [email().toLowerCase().max(3).describe("").trim(), " A@b ", gives("a@b")],
  [email().trim(), "a b@c", fails("invalid")],
  [email().withDefault(" x ").trim(), null, gives("x")],
  [Field("a", email()).trim(), { a: " a@b " }, gives("a@b")],
  [Field("a", email()).trim(), { a: "a" }, fails("invalid", "a")],
  [D.day().trim(), " 2024-02-29", gives("2024-02-29")],
  [D.timestamp().trim(), "2024-02-29T00:00:00Z ", gives("2024-02-29T00:00:00Z")],
  [D.url().trim(), " https://a.b ", gives("https://a.b")],
  [
    D.uuid().trim(),
    ` ${"0".repeat(8)}-0000-0000-0000-${"0".repeat(12)}`,
    gives("00000000-0000-0000-0000-000000000000"),
  ],
  [D.fromStrings(object({ a: email().trim().optional() })), { a: [" a@b"] }, gives({ a: "a@b" })],
  [D.fromStrings(object({ a: email().trim().optional() })), { a: "" }, gives({})],
])("%s on %j", (decoder, input, expected) => {
  expect(outcome(decoder, JSON.stringify(input))).toEqual(expected);
  expect(outcome(deserialize(serialize(decoder)), JSON.stringify(input))).toEqual(expected);
});

test("a result that is no string is the program's mistake", () => {
  expect(() => (int() as any).trim().decode("1")).toThrow(".trim() cannot change a number");
});

describe("encode", () => {
  test.each([
    [string().trim().max(1), " a ", '"a"'],
    [email().trim().toLowerCase(), " A@B ", '"a@b"'],
    [D.lazy(() => string().trim()).max(1), " a ", '"a"'],
    [
      D.array(string().trim()).map(
        ([a]) => a,
        (a) => [a],
      ),
      " a ",
      '["a"]',
    ],
    [string().toLowerCase().toUpperCase(), "a", '"A"'],
    [string().trim().map(Number, String), 1, '"1"'],
    [int().map(String, Number).trim(), " 1 ", "1"],
    [oneOf([string().trim().min(2), string()]), " a ", '" a "'],
  ])("%s writes %j as %s", (decoder: any, value, text) => {
    expect(encode(decoder, value)).toBe(text);
  });

  test.each([
    [string().trim().min(1), "  ", "must have at least 1 character"],
    [string().min(3).trim(), " a ", "must have at least 3 characters"],
    [string().trim().ifAbsent("xxx").min(3), " a ", "must have at least 3 characters"],
    [D.array(string().toLowerCase()).refine(([a, b]) => a !== b, "must differ"), ["A", "a"], "must differ"],
    [
      D.array(string().trim())
        .map(
          ([a]) => a,
          (a) => [a],
        )
        .min(3),
      " a ",
      "once its strings are tidied",
    ],
    [D.dict(string().toLowerCase(), int()), { A: 1 }, "tidy the keys first"],
    [string().trim(), 1, "expected a string"],
    [string().toLowerCase().pattern(/A/).toUpperCase(), "A", "must match"],
  ])("%s refuses %j", (decoder: any, value, reason) => {
    expect(() => encode(decoder, value)).toThrow(reason);
  });
});

test.each(["input", "output", "encoded"])("later checks stay in the %s schema", (io) => {
  expect(schemaOf(string().trim().min(1).max(50), io)).toEqual({ type: "string", minLength: 1, maxLength: 50 });
  expect(schemaOf(string().toUpperCase().into(literal("A")), io)).toEqual({ type: "string", enum: ["A"] });
  expect(schemaOf(email().trim(), io)).toEqual(schemaOf(email()));
  expect(schemaOf(email().trim().toLowerCase(), io).format).toBe("email");
});

test("where the letter case is asked for before and after its change, the input's schema has the former", () => {
  expect(schemaOf(literal("EUR").toLowerCase().into(literal("eur")))).toEqual({ type: "string", enum: ["EUR"] });
  expect(schemaOf(string().pattern(/^A/).toLowerCase().pattern(/^a/))).toEqual({ type: "string", pattern: "^A" });
});

test("a long chain takes no stack", () => {
  let decoder = string();
  for (let count = 0; count < 5000; count++)
    decoder = decoder.toUpperCase().map(
      (text) => text,
      (text) => text,
    );
  expect([decoder.decode('"a"'), encode(decoder, "A")]).toEqual(["A", '"A"']);
});
