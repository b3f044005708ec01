import { Readable } from "node:stream";
import { runInNewContext } from "node:vm";
import { Decoders as D, Field, Int, String } from "dcode-ts";
import { errorOf, fails, fromText, gives, nested, outcome } from "../helpers/outcomes.js";
import { readable, sample, unreadable } from "../helpers/saved-files.js";

const decoder = D.object({ name: String(), size: Int() });

test.each(readable)("reads %s", (_, bytes) => {
  expect(decoder.decode(bytes)).toEqual(sample);
});

test.each(unreadable)("names the cause: %s (%#)", (cause, bytes, code) => {
  // The decoder has seen a document that it wants whole, and the other one reads nothing.
  decoder.decode(JSON.stringify(sample));
  for (const each of [decoder, D.succeed(0)]) {
    expect(errorOf(() => each.decode(bytes)).issues).toMatchObject([
      { code, path: [], message: expect.stringContaining(cause), line: expect.any(Number), column: expect.any(Number) },
    ]);
  }
});

test.each([
  ['{"id":1}{"id":2}', "concatenated JSON", "decodeSequence()"],
  ['{"id":1} [2]', "concatenated JSON", "decodeSequence()"],
  ['{"id":1}\n{"id":2}', "JSON Lines", "decodeLines()"],
  ['{\n"id":1}\n{"id":2}', "JSON Lines", "decodeSequence() if a document spans lines"],
  ['\x1e{"id":1}\n', "RFC 7464", "decodeSequence()"],
  ['{"id":1}\n\x1e{"id":2}\n', "RFC 7464", "decodeSequence()"],
  ...['data: {"id":1}', "data:1", "event: add", "\nid: 7", "retry: 10", ": ping"].map((text) => [
    text,
    "server-sent events",
    "eventsource-parser",
  ]),
])("%j is named as %s, and the hint has %s", (text, format, mend) => {
  const [{ code, message, hint }] = errorOf(() => D.value().decode(text)).issues;
  expect([code, message, hint]).toEqual(["syntax", expect.stringContaining(format), expect.stringContaining(mend)]);
  expect(message).not.toContain("()");
});

test.each(["[data: 1]", "[\x1e1]", '"a\x1e"', "database", "1data:"])("%j is taken for no other format", (text) => {
  expect(errorOf(() => D.value().decode(text)).issues).toEqual([
    expect.not.objectContaining({ hint: expect.any(globalThis.String) }),
  ]);
});

test.each([
  ["a Blob", new Blob(["1"]), "await blob.arrayBuffer()"],
  ["a File", new File(["1"], "one.json"), "await file.arrayBuffer()"],
  ["a Request", new Request("http://127.0.0.1/"), "await request.arrayBuffer()"],
  ["a DataView", new DataView(new ArrayBuffer(1)), "new Uint8Array(view.buffer"],
  ["an Int8Array", new Int8Array(1), "new Uint8Array(view.buffer"],
  ["a web stream", new ReadableStream(), "decodeStream()"],
  ["a Node stream", Readable.from([]), "decodeStream()"],
])("%s is not taken for a parsed value", (_, json: any, mend) => {
  expect(() => Int().decode(json)).toThrow(mend);
});

test("a fault has its line and column", () => {
  expect(errorOf(() => Int().decode('{\n  "é😀": 1,\n  "😀": [1 2]\n}')).issues[0]).toMatchObject({
    line: 3,
    column: 11,
  });
});

test("takes every form of bytes", () => {
  const pool = Buffer.from("xx[7]xx");
  const foreign = runInNewContext("Uint8Array.of(91, 55, 93)");
  for (const json of [pool.subarray(2, 5), foreign, foreign.buffer, "\ufeff[7]"]) {
    expect(Field(0, Int()).decode(json)).toBe(7);
  }
});

test.each([
  ...["80", "bf", "c080", "c1bf", "c2", "c2c0", "e08080", "e09fbf", "e282", "eda080", "edbfbf"],
  ...["f0808080", "f08fbfbf", "f09f98", "f4908080", "f5808080", "f888808080", "ff"],
])("the bytes %s are not UTF-8", (hex) => {
  expect(errorOf(() => D.succeed(0).decode(Buffer.from(`22${hex}22`, "hex"))).code).toBe("encoding");
});

test.each(["\x7f\x80\u07ff\u0800\ud7ff\ue000\uffff\u{10000}\u{10ffff}", "\ufeffstays", "\ufffd", "a\ud83d", "\udc00b"])(
  "the string %j is kept as it is",
  (string) => {
    const text = `{"${string}":"${string}","\ufffd\ufffd":0}`;
    expect(outcome(Field(string, String()), text)).toEqual(gives(string));
    expect(outcome(D.entries(D.value()), text).value[0]).toEqual([string, string]);
  },
);

test("a lone surrogate in a key is not U+FFFD", () => {
  expect(outcome(Field("\ufffd", Int()), '{"\ud83d":1}')).toEqual(fails("missing", "\ufffd"));
});

test("of duplicate keys, every decoder sees the last", () => {
  const text = '{"role":"user","r\\u006fle":"admin"}';
  const decoders = [
    Field("role", String()),
    Field("role", D.raw()).map((raw) => JSON.parse(raw)),
    D.strictObject({ role: D.literal("admin") }).map(({ role }) => role),
    D.entries(String()).map((entries) => entries.map(([, role]) => role).join()),
    D.tagged("role", { user: D.succeed("user"), admin: D.succeed("admin") }),
    Field("role", String()).andThen(() => Field("role", D.value())),
  ];
  for (const each of decoders) expect(outcome(each, text)).toEqual(gives("admin"));
});

test.each(["__proto__", "constructor", "toString", "hasOwnProperty"])("%s is an ordinary key", (key) => {
  const text = `{"${key}":{"x":1}}`;
  const inner = D.object({ x: Int() });
  const decoders = [D.dict(inner), D.object({ [key]: inner }), D.combine({ [key]: Field(key, inner) }), D.value()];
  for (const each of decoders) {
    const { value } = outcome(each, text);
    expect(Object.entries(value)).toEqual([[key, { x: 1 }]]);
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  }
  expect(outcome(Field(key, D.value()), "{}")).toEqual(fails("missing", key));
  expect(outcome(D.object({ [key]: D.value() }), "{}")).toEqual(fails("missing", key));
  expect(outcome(D.strictObject({}), text)).toEqual(fails("invalid", key));
});

describe("nesting", () => {
  test("may be 1,000 deep", () => {
    for (const each of [D.succeed(0), D.value()]) {
      expect(fromText(each, nested(1000))).toHaveProperty("value");
      expect(fromText(each, nested(1001))).toEqual(fails("limit"));
      expect(fromText(each, nested(1001, "0", '{"a":', "}"))).toEqual(fails("limit"));
    }
  });

  test.each([
    ["in the value", `{"a":${nested(1000)}}`, false],
    ["under a duplicate key", `{"a":${nested(1000)},"a":1}`, false],
    ["behind brackets in strings", `{"a":${nested(1000, "0", '["]",')},"a":1}`, false],
    ["that is only in a string", JSON.stringify({ a: nested(2000) }), true],
    ["that is only wide", JSON.stringify(Array(2000).fill({ a: [] })), true],
  ])("%s is judged right on the JSON.parse route", (_, text, ok) => {
    const whole = D.value().map(() => true);
    whole.decode(JSON.stringify("x".repeat(text.length)));
    expect(fromText(whole, text)).toEqual(ok ? gives(true) : fails("limit"));
  });
});

test("text of 2 GiB is refused before it is read", () => {
  expect(errorOf(() => Int().decode(new ArrayBuffer(2 ** 31))).code).toBe("limit");
});
