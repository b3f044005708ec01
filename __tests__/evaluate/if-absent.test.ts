import { Decoders as D, deserialize, encode, First, serialize, toJSONSchema } from "dcode-ts";
import { fails, gives, outcome } from "../helpers/outcomes.js";

const { array, bool, int, object, tuple, uuid } = D;
const active = object({ active: bool().ifAbsent(true) });
const deep = First("a").Then("b").into(int()).ifAbsent(1);

test.each([
  [active, "{}", gives({ active: true })],
  [active, '{"active":false}', gives({ active: false })],
  [active, '{"active":null}', fails("wrong_type", "active")],
  [active.partial(), "{}", gives({})],
  [object({ a: int().nullable().ifAbsent(1) }), '{"a":null}', gives({ a: null })],
  [object({ id: uuid().ifAbsent(() => "made") }), '{"id":"not-a-uuid"}', fails("invalid", "id")],
  [tuple([int(), int().ifAbsent(2)]), "[1]", gives([1, 2])],
  [D.fromStrings(active), '{"active":""}', gives({ active: true })],
  [deep, "{}", gives(1)],
  [deep, '{"a":{"b":null}}', fails("wrong_type", "a", "b")],
])("%s on %s", (decoder, text, expected) => {
  expect(outcome(decoder, text)).toEqual(expected);
});

test("a function runs once for each absent value, and a constant is copied", () => {
  let count = 0;
  const rows = array(object({ id: int().ifAbsent(() => ++count), tags: array(int()).ifAbsent([]) }));
  const [first, second, third] = rows.decode('[{},{"id":9},{}]');
  expect([first.id, second.id, third.id]).toEqual([1, 9, 2]);
  expect(first.tags).not.toBe(second.tags);
});

test("a function is stored by its name", () => {
  const seven = () => 7;
  const decoder = object({ a: int().ifAbsent(seven) });
  expect(() => serialize(decoder)).toThrow("ifAbsent() at $.a: its function seven is not in functions");
  const options = { functions: { seven } };
  expect(deserialize(serialize(decoder, options), options).decode("{}")).toEqual({ a: 7 });
});

test("encode writes the default, and never a null in its place", () => {
  expect(encode(active, { active: true })).toBe('{"active":true}');
  const oneWay = int().map(String).ifAbsent("none");
  expect(encode(object({ a: oneWay }), { a: "none" })).toBe("{}");
  expect(() => encode(array(oneWay), ["none"])).toThrow("Cannot encode $[0]");
});

test("its schemas have no null, and call no function", () => {
  const decoder = active.extend({
    id: bool()
      .optional()
      .ifAbsent(() => {
        throw new Error("called");
      }),
  });
  const [input, output, encoded] = (["input", "output", "encoded"] as const).map((io) => toJSONSchema(decoder, { io }));
  expect(input.properties).toEqual({ active: { type: "boolean", default: true }, id: { type: "boolean" } });
  expect(input.required).toBeUndefined();
  for (const { properties, required } of [output, encoded]) {
    expect(properties).toEqual({ active: { type: "boolean" }, id: { type: "boolean" } });
    expect(required).toEqual(["active", "id"]);
  }
});

test("misuse says what to write", () => {
  expect(() => int().withDefault((() => 1) as any)).toThrow(".ifAbsent(f)");
  expect(() => int().ifAbsent((async () => 1) as any)).toThrow("cannot be async");
  expect(() => int().ifAbsent(int() as any)).toThrow("must be a value, not a decoder");
});
