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

test.each<any>([user.refine(() => true, "no"), user.optional(), D.dict(int()), D.lazy(() => user)])(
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
