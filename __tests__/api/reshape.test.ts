import { compile, Decoders as D } from "dcode-ts";
import { fails, gives, outcome } from "../helpers/outcomes.js";

const { int, object, string } = D;
const shape = { id: int(), name: string().withDefault("?") };
const user = object(shape);

test("extend adds and replaces keys, from a shape or from an object decoder", () => {
  const more = { id: string(), role: string() };
  for (const admin of [user.extend(more), user.extend(D.strictObject(more).describe("a"))]) {
    expect(Object.entries(outcome(admin, '{"role":"a","x":0,"id":"1"}').value)).toEqual([
      ["id", "1"],
      ["name", "?"],
      ["role", "a"],
    ]);
  }
  expect(outcome(user, '{"id":1}')).toEqual(gives({ id: 1, name: "?" }));
});

test("pick and omit leave fewer keys, and partial gives no default", () => {
  expect(outcome(user.pick("id"), '{"id":1,"name":2}')).toEqual(gives({ id: 1 }));
  expect(outcome(user.omit("id"), "{}")).toEqual(gives({ name: "?" }));
  expect(outcome(user.partial(), "{}").value).toStrictEqual({});
});

test("the kind of object stays, also under describe, withMessage and compile", () => {
  const wrap = (decoder) =>
    compile(decoder.describe("a")).withMessage("b").extend({ n: int() }).omit("n").partial().pick("id");
  expect(outcome(wrap(user), '{"x":1}')).toEqual(gives({}));
  expect(outcome(wrap(D.strictObject(shape)), '{"x":1}')).toEqual(fails("invalid", "x"));
  expect(outcome(wrap(D.looseObject(shape, D.decimal())), '{"x":1}')).toEqual(gives({ x: "1" }));
});

test.each<any>([user.optional(), D.dict(int()), D.lazy(() => user)])(
  "any other decoder throws at once: %#",
  (other) => {
    for (const call of [
      () => other.extend({}),
      () => other.pick(),
      () => other.omit(),
      () => other.partial(),
      () => user.extend(other),
    ]) {
      expect(call).toThrow(/needs the plain result of object\(\)/);
    }
  },
);

test.each(["pick", "omit"])("an unknown key throws in %s", (method) => {
  expect(() => user[method]("Id")).toThrow('no key "Id"');
  expect(() => user[method]({ id: true })).toThrow(`write .${method}("a", "b")`);
});

test("the error names the method that stands in the way", () => {
  expect(() => user.nullable().refine(Boolean, "no")["pick"]()).toThrow("not of .nullable(); reshape first");
  expect(() => D.combine(shape).jsonKeys("snake_case")).toThrow("not of combine()");
});

describe("after a check", () => {
  const range = object({ from: int(), to: int() });
  const checked = range
    .refine(({ from, to }) => from <= to, "backwards", "to")
    .check(({ from }) => (from < 0 ? [{ message: "negative" }] : []))
    .withMessage("no range");

  test("extend adds keys, and keeps the checks with their message", () => {
    const named = checked.extend({ name: string() });
    expect(outcome(named, '{"from":1,"to":2,"name":"a"}')).toEqual(gives({ from: 1, to: 2, name: "a" }));
    expect(outcome(named, '{"from":3,"to":2,"name":"a"}')).toEqual(fails("invalid", "to"));
    expect(() => named.decode('{"from":-1,"to":2,"name":"a"}')).toThrow("no range");
  });

  test.each<any>([
    [() => checked.pick("to"), ".pick() cannot follow .refine() or .check()"],
    [() => checked.omit("to"), ".omit() cannot follow"],
    [() => D.fromStrings(checked).partial(), ".partial() cannot follow"],
    [() => checked.jsonKeys("snake_case"), ".jsonKeys() cannot follow"],
    [() => checked.anyKeyCase(), ".anyKeyCase() cannot follow"],
    [() => checked.extend({ to: string() }), 'replaces the key "to" cannot follow'],
    [() => user.extend(checked), "would lose its .refine()"],
  ])("anything else throws: %#", (call, message) => {
    expect(call).toThrow(message);
    expect(call).toThrow("reshape first");
  });
});

test("each method sees through fromStrings and uniqueKeys, and keeps them", () => {
  const form = D.uniqueKeys(D.fromStrings(object({ pageSize: int(), q: string() })));
  const reshaped = form
    .extend({ on: D.bool() })
    .omit("q")
    .partial()
    .pick("pageSize", "on")
    .jsonKeys("kebab-case")
    .anyKeyCase();
  expect(reshaped.decodeValue(new URLSearchParams("Page-Size=2&on=yes"))).toEqual({ pageSize: 2, on: true });
  expect(reshaped.tryDecode('{"x":1,"x":2}').ok).toBe(false);
  const mixed = object({ id: int() }).extend(D.fromStrings(object({ n: int().optional() })));
  expect(outcome(mixed, '{"id":1,"n":"2"}')).toEqual(gives({ id: 1, n: 2 }));
  expect(outcome(mixed, '{"id":1,"n":""}').value).toStrictEqual({ id: 1 });
  expect(outcome(mixed, '{"id":"1"}')).toEqual(fails("wrong_type", "id"));
});
