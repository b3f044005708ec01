import { compile, Decoders as D, decodeStream, Field, First, Int, String } from "dcode-ts";
import { errorOf, fails, fromText, gives, outcome } from "../helpers/outcomes.js";

const paths = (result) => result.issues.map(({ path }) => path);

test.each([
  String().optional().nullable(),
  String()
    .optional()
    .map((s) => s),
  D.lazy(() => String().optional()),
  D.succeed(undefined),
])("an absent key is never written as undefined (%#)", (a) => {
  for (const decoder of [D.object({ a }), D.strictObject({ a }), D.looseObject({ a }), compile(D.object({ a }))]) {
    expect([decoder.decode("{}"), decoder.decodeValue({ a: undefined })]).toStrictEqual([{}, {}]);
  }
});

test("a key that is there may still give undefined", () => {
  const decoder = D.object({ a: Int().map(() => undefined) });
  for (const each of [decoder, compile(decoder)]) expect(each.decodeValue({ a: 1 })).toStrictEqual({ a: undefined });
});

test("partial leaves out what is absent, defaults too, and still checks the rest", () => {
  const patch = D.strictObject(D.partial({ name: String().min(1), stock: Int().withDefault(0) }));
  expect(outcome(patch, "{}").value).toStrictEqual({});
  expect(paths(outcome(patch, '{"name":"","x":1}'))).toEqual([["name"], ["x"]]);
  expect(() => D.partial(patch as any)).toThrow("write { key: decoder }");
});

describe("looseObject", () => {
  test("keeps other keys", () => {
    const text = '{"x":[1],"id":"7","__proto__":{"a":1}}';
    const { value } = outcome(D.looseObject({ id: D.json(Int()) }), text);
    expect(JSON.stringify(value)).toBe('{"id":7,"x":[1],"__proto__":{"a":1}}');
  });

  test("decodes them with rest, and reports all", () => {
    expect(paths(outcome(D.looseObject({ id: Int() }, D.bool()), '{"a":1,"b":true,"c":2}'))).toEqual([
      ["id"],
      ["a"],
      ["c"],
    ]);
    expect(fromText(D.looseObject({}, D.raw()), '{"a":1.0}')).toEqual(gives({ a: "1.0" }));
  });

  test("does not keep the text of the named ones", async () => {
    const text = `{"big":{"id":1,"pad":"${"x".repeat(999)}"},"a":2}`;
    const decoder = D.looseObject({ big: Field("id", Int()) });
    expect(await decodeStream([text], decoder, { maxBytes: 50 })).toEqual({ big: 1, a: 2 });
  });
});

describe("dict with a key", () => {
  test("decodes keys and members", () => {
    expect(outcome(D.dict(String(), Int()), '{"a":"x"}')).toEqual(fails("wrong_type", "a"));
    expect(outcome(D.dict(D.json(Int()), Int()), '{"1e1":2}')).toEqual(gives({ 10: 2 }));
    expect(outcome(D.dict(D.literal("a", "b"), Int()), '{"a":1,"c":""}').issues).toEqual([
      { code: "invalid", path: ["c"] },
      { code: "wrong_type", path: ["c"] },
    ]);
  });

  test("loses no member whose key becomes another's", () => {
    const lowerCase = String().map((key) => key.toLowerCase());
    expect(outcome(D.dict(lowerCase, Int()), '{"a":1,"A":2}')).toEqual(fails("invalid", "A"));
  });

  test("can still be given to map", () => {
    expect([Int(), Int()].map(D.dict)[1].decode('{"a":1}')).toEqual({ a: 1 });
  });

  test("misuse", () => {
    expect(() => D.dict(String(), Int as any)).toThrow("call it");
    expect(() => D.dict(D.date() as any, Int()).decode('{"2024-01-01":1}')).toThrow("a string or a number");
  });
});

describe("tagged", () => {
  const pet = D.tagged("kind", { cat: Field("lives", Int()) }, Field("kind", D.value()));
  const reply = D.tagged("ok", { true: First("value"), false: First("error") });

  test.each([
    [pet, '{"kind":"cat","lives":9}', gives(9)],
    [pet, '{"kind":"dog"}', gives("dog")],
    [pet, '{"kind":false}', gives(false)],
    [pet, '{"kind":"cat","lives":"nine"}', fails("wrong_type", "lives")],
    [pet, '{"kind":{}}', fails("wrong_type", "kind")],
    [pet, "{}", fails("missing", "kind")],
    [reply, '{"ok":true,"value":1}', gives(1)],
    [reply, '{"ok":false,"error":2}', gives(2)],
    [D.tagged("ok", { true: Int() }), '{"ok":false}', fails("invalid", "ok")],
    [D.tagged("ok", { a: Int() }), '{"ok":false}', fails("wrong_type", "ok")],
  ])("case %#", (decoder, text, expected) => {
    expect(outcome(decoder, text)).toEqual(expected);
  });
});

describe("a tuple's trailing items", () => {
  test.each([
    [[Int(), Int(), Int().optional()], "[0,10]", gives([0, 10, undefined])],
    [[Int().withDefault(1), Int().optional().nullable()], "[]", gives([1, undefined])],
    [
      [
        D.lazy(() =>
          Int()
            .withDefault(1)
            .map((n) => -n),
        ),
      ],
      "[]",
      gives([-1]),
    ],
    [[Int().optional().orElse(String())], "[]", gives([undefined])],
    [[Int().optional(), Int()], "[1]", fails("invalid")],
    [[Int(), Int().orElse(0)], "[1]", fails("invalid")],
    [[Int(), Int().nullable()], "[1]", fails("invalid")],
    [[Int().optional()], "[1,2]", fails("invalid")],
  ])("case %#", (items, text, expected) => {
    expect(outcome(D.tuple(items), text)).toEqual(expected);
  });

  test("the message has the range", () => {
    expect(() => D.tuple([Int(), Int().optional()]).decode("[]")).toThrow("expected 1 to 2 items, got 0");
  });
});

test.each([
  ["sha", "head_sha", true],
  ["sha", "headSHA", true],
  ["commit_id", "lastCommitIdShort", true],
  ["sha", "shadow", false],
])("for a missing %s, is %s suggested? %s", (wanted, key, suggested) => {
  const { message } = errorOf(() => First(wanted).decode(JSON.stringify({ first: 1, [key]: 1 })));
  expect(message.includes(`found a similar key, "${key}"`)).toBe(suggested);
});

test("byField groups the messages", () => {
  const item = D.object({ name: String().min(2, "short").pattern(/x/, "no x") });
  const form = D.combine([D.fail("root"), D.looseObject({ items: D.array(item) }, D.fail("other"))]);
  const fields = errorOf(() => form.decode('{"items":[{"name":""}],"__proto__":1,"constructor":1}')).byField();
  expect(Object.entries(fields)).toEqual([
    ["", ["root"]],
    ["items.0.name", ["short", "no x"]],
    ["__proto__", ["other"]],
    ["constructor", ["other"]],
  ]);
});
