import { compile, DecodeError, Decoders as D, decodeItems, Field, Path } from "dcode-ts";
import { otherBuild } from "../helpers/other-build.js";
import { errorOf, fails, nested, outcome } from "../helpers/outcomes.js";
import { drain } from "../helpers/streams.js";

const { array, email, int, lazy, literal, object, oneOf, string } = D;
const SHORT = "must have at least 1 character";
const NOT_INT = "expected an integer, got a string";

/** `byField()`, after checking that every route agrees on it. */
function fieldsOf(decoder, value) {
  const text = JSON.stringify(value);
  outcome(decoder, text);
  const fields = errorOf(() => decoder.decodeValue(value)).byField();
  expect(errorOf(() => compile(decoder).decode(text)).byField()).toEqual(fields);
  expect(errorOf(() => otherBuild().Decode(text, decoder)).byField()).toEqual(fields);
  return fields;
}

const contact = oneOf([object({ given: string().min(1), family: string().min(1) }), object({ mail: email() })]);

describe("the alternative that was meant", () => {
  test("has all its issues in the one no_match, and people read only those", () => {
    const error = errorOf(() => contact.decode('{"given":"","family":""}'));
    expect(error.issues).toMatchObject([
      { code: "no_match", path: [], alternatives: [[{ path: ["given"] }, { path: ["family"] }], [{ path: ["mail"] }]] },
    ]);
    expect(error.message).toBe(`$.given: ${SHORT} (line 1, column 10)\n$.family: ${SHORT} (line 1, column 22)`);
    expect(error.byField()).toEqual({ given: [SHORT], family: [SHORT] });
    expect(new DecodeError(error.issues).byField()).toEqual(error.byField());
    expect(contact["~standard"].validate({ given: "", family: "" }).issues).toMatchObject([
      { path: ["given"], message: SHORT },
      { path: ["family"], message: SHORT },
    ]);
  });

  const card = object({ n: int(), kind: literal("card") });
  const bank = object({ n: int(), iban: string(), kind: literal("bank") });
  test.each<any>([
    ["its type", [int(), array(int())], ["a", "b"], ["0", "1"]],
    ["a literal after the first issue", [card, bank], { n: "1", kind: "bank" }, ["n", "iban"]],
    [
      "a literal under wrappers",
      [lazy(() => card.describe("a")).nullable(), bank],
      { n: "", kind: "bank" },
      ["n", "iban"],
    ],
    [
      "a union of literals",
      [object({ n: int(), k: literal(1).orElse(literal(2)) }), object({ n: int() })],
      { n: "", k: 3 },
      ["n"],
    ],
    ["a literal in a tuple", [D.tuple([int(), literal("a")]), D.tuple([int(), literal("b")])], ["", "b"], ["0"]],
    [
      "a literal in combine",
      [D.combine([Field("n", int()), Field("kind", literal("card"))]), bank],
      { n: "", kind: "bank" },
      ["n", "iban"],
    ],
    [
      "a member that is missed after the first issue",
      [object({ n: int(), m: int() }), object({ n: int() })],
      { n: "" },
      ["n"],
    ],
    ["no optional member", [object({ n: int(), m: int().optional() }), object({ o: int() })], { n: "" }, ["n"]],
    ["the key of a Field", [Field("a", int()), Field("b", int())], { b: "" }, ["b"]],
    ["a tag", [D.tagged("kind", { card }), D.tagged("kind", { bank })], { n: "", kind: "card" }, ["n"]],
    ["a union among the alternatives", [oneOf([card, bank]), oneOf([int(), string()])], { n: "", kind: "card" }, ["n"]],
  ])("is found by %s", (_, alternatives, value, fields) => {
    expect(Object.keys(fieldsOf(oneOf(alternatives), value))).toEqual(fields);
  });

  test("is found in nested unions", () => {
    const form = oneOf([string(), object({ to: array(contact), n: int() })]);
    expect(fieldsOf(form, { to: [{ mail: "a@b" }, { given: "", family: "" }], n: "" })).toEqual({
      "to.1.given": [SHORT],
      "to.1.family": [SHORT],
      n: [NOT_INT],
    });
  });

  test("has its position in a stream", async () => {
    const { error } = await drain(decodeItems(['[\n{"given":"a","family":""}]'], Path.of(), contact));
    expect(error.message).toBe(`$[0].family: ${SHORT} (line 2, column 23)`);
  });

  test("gets the union's own message at the union's path, and keeps its messages below", () => {
    expect(fieldsOf(string().min(9).pattern(/\d/).orElse(int()).withMessage("Weak"), "a")).toEqual({ "": ["Weak"] });
    expect(fieldsOf(contact.withMessage("Who?"), { given: "", family: "a" })).toEqual({ given: [SHORT] });
    expect(fieldsOf(contact.withMessage("Who?"), 1)).toEqual({ "": ["Who?"] });
  });

  test("is the only one whose later callbacks run", () => {
    const other = object({ kind: literal("other"), n: D.value().map((n: any) => n.no.such) });
    expect(fieldsOf(oneOf([other, card]), { kind: "card", n: "" })).toEqual({ n: [NOT_INT] });
  });

  test("does not turn the no_match into a limit", () => {
    const endless = lazy(() => array(endless));
    const cycle: any[] = [];
    cycle.push(cycle);
    const decoder = oneOf([int(), object({ n: int(), rest: endless })]);
    expect(errorOf(() => decoder.decodeValue({ n: "", rest: cycle })).code).toBe("no_match");
  });
});

describe("where none was clearly meant", () => {
  test.each<any>([
    [[int(), string()], true, "expected an integer or a string"],
    [
      [int(), literal("all"), oneOf([array(int()), literal(null)])],
      true,
      'expected an integer, "all", an array or null',
    ],
    [[email(), D.uuid()], "x", "expected an e-mail address or a UUID"],
    [[object({ k: literal("a") }), object({ k: literal("b") })], { k: "c" }, 'k: expected "a" or "b"'],
    [[contact], {}, "does not match any of the allowed forms"],
  ])("a client gets one short sentence: %#", (alternatives, value, sentence) => {
    const decoder = Field("x", oneOf(alternatives));
    expect(fieldsOf(decoder, { x: value })).toEqual({ x: [sentence] });
    expect(decoder["~standard"].validate({ x: value }).issues).toMatchObject([{ path: ["x"], message: sentence }]);
    expect(errorOf(() => decoder.decodeValue({ x: value })).message).toMatch(/^\$\.x: no alternative matched\n {2}- /);
  });

  test("two that fit equally stay one issue", () => {
    const both = oneOf([object({ a: int() }), object({ a: D.bool() })]);
    expect(outcome(both, '{"a":""}').issues[0].alternatives).toEqual(Array(2).fill(fails("wrong_type", "a").issues));
  });
});

test.each([
  [string().min(12).orElse(literal("")), "hunter2"],
  [oneOf([int(), lazy(() => literal("").nullable())]), "hunter2"],
  [Field("pw", string().min(12)).orElse(Field("pw", literal(""))), { pw: "hunter2" }],
])("a literal that is an alternative does not quote what it found: %#", (decoder: any, value) => {
  const error = errorOf(() => decoder.decodeValue(value));
  expect(error.stack + JSON.stringify([error.issues, error.byField()])).not.toContain("hunter2");
});

describe.each([
  ["a recursive union", (union) => union],
  ["one with .withMessage", (union) => union.withMessage("bad")],
])("%s", (_, finish) => {
  function fail(depth) {
    let calls = 0;
    const counted = int().refine(() => ++calls > 0, "never");
    const child = lazy(() => tree);
    const branch = (kind) => lazy(() => object({ n: counted, next: child, kind: literal(kind) }));
    const tree = finish(oneOf([branch("a"), branch("b"), object({ x: int(), y: int() })]));
    const error = errorOf(() => tree.decode(nested(depth, '{"x":"","y":""}', '{"n":1,"kind":"b","next":', "}")));
    return { calls, fields: Object.keys(error.byField()) };
  }

  test("names the fields 500 levels down, with work that is linear in the depth", () => {
    const [shallow, deep] = [fail(50), fail(500)];
    expect(deep.fields).toEqual(["x", "y"].map((key) => "next.".repeat(500) + key));
    expect(deep.calls).toBeLessThan(11 * shallow.calls);
  });
});
