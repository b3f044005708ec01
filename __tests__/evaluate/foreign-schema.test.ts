import * as v from "valibot";
import { z } from "zod";
import { Decoders as D, deserialize, Field, serialize, toJSONSchema } from "dcode-ts";
import { errorOf, fails, gives, outcome } from "../helpers/outcomes.js";

describe.each([
  ["zod", z.object({ tags: z.array(z.string().trim()) }), z.string().optional(), z.string().refine(async () => true)],
  [
    "valibot",
    v.object({ tags: v.array(v.pipe(v.string(), v.trim())) }),
    v.optional(v.string()),
    v.pipeAsync(v.string()),
  ],
])("%s", (_, schema: any, optional: any, async: any) => {
  const decoder = Field("user", D.fromSchema(schema));

  test("gives the schema's output", () => {
    expect(outcome(decoder, '{"user":{"tags":[" a "],"x":1}}')).toEqual(gives({ tags: ["a"] }));
  });

  test("its issues continue inward, and have positions", () => {
    expect(errorOf(() => decoder.decode('{"user":{"tags":[1,"",\n2]}}')).issues).toMatchObject([
      { code: "invalid", path: ["user", "tags", 0], line: 1, column: 18 },
      { code: "invalid", path: ["user", "tags", 2], line: 2, column: 1 },
    ]);
    expect(outcome(decoder, JSON.stringify({ user: { tags: Array(500).fill(0) } })).issues).toHaveLength(100);
    expect(outcome(D.oneOf([decoder, decoder]), '{"user":{"tags":[1,2]}}').issues[0].alternatives[0]).toHaveLength(1);
  });

  test("gets undefined for an absent value", () => {
    expect(outcome(decoder, "{}")).toEqual(fails("missing", "user"));
    expect(outcome(D.object({ a: D.fromSchema(optional) }), "{}").value).toStrictEqual({});
  });

  test("cannot be async", () => {
    expect(() => D.fromSchema(async).decode('""')).toThrow("cannot wait");
  });

  test("is stored by its name", () => {
    for (const functions of [{ schema }, { schema: schema["~standard"].validate }]) {
      const copy = deserialize(serialize(decoder, { functions }), { functions });
      expect(copy.decode('{"user":{"tags":[]}}')).toEqual({ tags: [] });
    }
    expect(() => serialize(decoder)).toThrow("fromSchema() at $.user: its schema is not in functions");
  });
});

test("odd issues still fail", () => {
  const failing = (issues) => D.fromSchema({ "~standard": { validate: () => ({ issues }) } });
  expect(outcome(failing([]), "1")).toEqual(fails("invalid"));
  expect(outcome(failing([{ message: "", path: ["a", Symbol(), "b"] }]), "1")).toEqual(fails("invalid", "a"));
});

test.each([undefined, {}, z.string])("%s is no schema", (schema: any) => {
  expect(() => D.fromSchema(schema)).toThrow("must be a Standard Schema");
});

describe("a promise that nobody waits for", () => {
  /** A promise that would end the process, unless `handled` says that it has a handler. */
  function rejection() {
    const promise = { handled: false, then: (_, onRejected) => void (promise.handled = onRejected !== undefined) };
    return promise;
  }

  test("zod gives one for a callback that threw, whose own error passes through", () => {
    const lower = D.object({ a: D.fromSchema(z.preprocess((s: any) => s.toLowerCase(), z.string())) });
    expect(lower.decode('{"a":"X"}')).toEqual({ a: "x" });
    expect(() => lower.decode("{}")).toThrow("toLowerCase");
    expect(toJSONSchema(lower).required).toEqual(["a"]);
  });

  test("toJSONSchema handles it", () => {
    const promise = rejection();
    const schema = { "~standard": { validate: () => promise, jsonSchema: { input: () => ({ type: "string" }) } } };
    toJSONSchema(D.fromSchema(schema));
    expect(promise.handled).toBe(true);
  });

  test.each(["tryMap", "andThen", "refine", "check"])(".%s handles it", (method) => {
    const promise = rejection();
    const decoder = D.int()[method](() => promise, method === "refine" ? "message" : undefined);
    expect(() => decoder.decode("1")).toThrow(TypeError);
    expect(promise.handled).toBe(true);
  });
});
