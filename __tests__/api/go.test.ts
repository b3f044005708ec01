import { readFileSync } from "node:fs";
import * as dcode from "dcode-ts";
import { Bool, Decode, ErrWrongType, Exists, Field, First, Int, Map, OneOf, Pair, String } from "dcode-ts";
import { errorOf, utf8 } from "../helpers/outcomes.js";

const parity: any[] = JSON.parse(readFileSync(`${__dirname}/../fixtures/go-parity.json`, "utf8"));

test.each(parity)("parity: $name", ({ json, path, leaf, expected }) => {
  const decoder = path.reduceRight((inner, key) => Field(key, inner), dcode[leaf]());
  for (const input of [json, utf8(json)]) {
    if (expected.error) expect(errorOf(() => Decode(input, decoder)).code).toBe(expected.error);
    else expect(Decode(input, decoder)).toBe(JSON.parse(expected.value));
    expect(Exists(decoder, input)).toBe(!expected.error);
  }
});

const body = '{"user":{"name":"Ada","age":36,"admin":null}}';
const name = First("user").Then("name").Into(String());
const age = First("user").Then("age").Into(Int());

test("Exists with a path tests presence alone", () => {
  expect(Exists(First("user").Then("admin"), body)).toBe(true);
  expect(Exists(First("user").Then("admin").Into(Bool()), body)).toBe(false);
  expect(Exists(First("user").Then("email"), body)).toBe(false);
});

test("OneOf gives the first success, or every reason", () => {
  expect(OneOf(body, [Int(), age, name])).toBe(36);
  expect(errorOf(() => OneOf(body, [Int(), String()])).issues[0].alternatives).toHaveLength(2);
  expect(errorOf(() => OneOf(body, [])).code).toBe("no_match");
});

test("ErrWrongType says what was expected and found", () => {
  const error = errorOf(() => Decode(body, First("user").Into(Int())));
  expect(error).toBeInstanceOf(ErrWrongType);
  expect(error).toMatchObject({ name: "ErrWrongType", expected: "integer", actual: "object", path: ["user"] });
  expect(errorOf(() => Decode("{}", age))).not.toBeInstanceOf(ErrWrongType);
});

describe("Map", () => {
  test("returns every pair, and assigns those with a target", () => {
    const user = { name: "" };
    expect(Map(body, Pair(name, user, "name"), Pair(age, "years"))).toEqual({ name: "Ada", years: 36 });
    expect(user).toEqual({ name: "Ada" });
    expect(Map(body)).toEqual({});
  });

  test("assigns nothing on failure, and reports every pair", () => {
    const user = { name: "unset" };
    const run = () => Map(body, Pair(name, user, "name"), Pair(Field("x", Int()), "x"), Pair(Field("y", Int()), "y"));
    expect(errorOf(run).issues.map((issue) => issue.path)).toEqual([["x"], ["y"]]);
    expect(user.name).toBe("unset");
  });

  test("assigns one key of several targets", () => {
    const [a, b] = [{ value: "" }, { value: 0 }];
    Map(body, Pair(name, a, "value"), Pair(age, b, "value"));
    expect([a, b]).toEqual([{ value: "Ada" }, { value: 36 }]);
  });

  test("does not mix up lists that start alike", () => {
    expect(Map(body, Pair(name, "a"), Pair(age, "b"))).toEqual({ a: "Ada", b: 36 });
    expect(Map(body, Pair(name, "b"))).toEqual({ b: "Ada" });
    expect(OneOf(body, [name, age])).toBe("Ada");
  });

  test("takes __proto__ as an ordinary key", () => {
    const target: Record<string, unknown> = {};
    const result = Map(body, Pair(First("user"), target, "__proto__"));
    expect([Object.keys(result), Object.keys(target)]).toEqual([["__proto__"], ["__proto__"]]);
  });
});
