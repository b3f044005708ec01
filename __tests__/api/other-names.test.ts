import { Decoders as D, encode, toJSONSchema } from "dcode-ts";
import { errorOf, fails, gives, outcome } from "../helpers/outcomes.js";

const { int, looseObject, object, strictObject } = D;
const names = { timeout: ["timeout", "wait", "delay"] };
const job = object({ timeout: int().withDefault(30) }).jsonKeys(names);
const strict = strictObject({ timeout: int() }).jsonKeys(names);
const loose = looseObject({ timeout: int() }).jsonKeys(names);

test.each([
  [job, '{"timeout":5}', gives({ timeout: 5 })],
  [job, '{"wait":5}', gives({ timeout: 5 })],
  [job, '{"wait":"x","w\\u0061it":5}', gives({ timeout: 5 })],
  [job, "{}", gives({ timeout: 30 })],
  [job, '{"wait":"x"}', fails("wrong_type", "wait")],
  [job, '{"wait":5,"timeout":5}', fails("invalid", "wait")],
  [job, '{"delay":null,"wait":5}', fails("invalid", "delay")],
  [job, '{"WAIT":5}', gives({ timeout: 30 })],
  [job.anyKeyCase(), '{"WAIT":5}', gives({ timeout: 5 })],
  [job.partial(), '{"delay":5}', gives({ timeout: 5 })],
  [job.jsonKeys("PascalCase").extend({ timeout: int() }), '{"wait":5}', gives({ timeout: 5 })],
  [object({}).extend(job), '{"wait":5}', gives({ timeout: 5 })],
  [job.jsonKeys({ timeout: "t" }), '{"wait":5}', gives({ timeout: 30 })],
  [job.refine(() => false, "no", "timeout"), '{"wait":5}', fails("invalid", "wait")],
  [strict, "{}", fails("missing", "timeout")],
  [strict, '{"wait":5}', gives({ timeout: 5 })],
  [loose, '{"wait":5,"x":1}', gives({ timeout: 5, x: 1 })],
  [D.fromStrings(job.anyKeyCase()), '{"TIMEOUT":"","timeout":"5"}', gives({ timeout: 5 })],
  [D.fromStrings(job), '{"wait":"5","timeout":""}', gives({ timeout: 5 })],
])("%s on %s", (decoder, text, expected) => {
  expect(outcome(decoder, text)).toEqual(expected);
});

test("another name keeps its digits", () => {
  expect(
    object({ a: D.decimal() })
      .jsonKeys({ a: ["a", "b"] })
      .decode('{"b":1.50}'),
  ).toEqual({ a: "1.50" });
});

test("the issue for two names says which they are", () => {
  expect(errorOf(() => job.decode('{"timeout":1,"wait":2}')).message).toContain(
    '$.wait: the key is another name for "timeout"',
  );
});

test("only the first name is written and described", () => {
  expect(encode(job, job.decode('{"wait":5}'))).toBe('{"timeout":5}');
  expect(Object.keys(toJSONSchema(job).properties as object)).toEqual(["timeout"]);
  expect(() => encode(loose, { timeout: 1, wait: 2 })).toThrow("another member has this key");
});

test.each([
  [{ a: [] }, 'The list of names for "a" is empty'],
  [{ a: ["a", 1] }, 'The name of "a" must be a string'],
  [{ a: ["a", "b"] }, 'The keys "a" and "b" would both be "b"'],
])("%j is refused", (given: any, message) => {
  expect(() => object({ a: int(), b: int() }).jsonKeys(given)).toThrow(message);
});
