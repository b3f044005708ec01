import { readFileSync } from "node:fs";
import { Decoders, encode, Field } from "dcode-ts";
import { root } from "../helpers/typecheck.js";

// The decoder of docs/porting-from-go.md. The last test checks that the page, this file and the Go program agree.
const { array, base64, bigint, combine, json, raw, string, timestamp } = Decoders;

const meta = combine({ source: Field("source", string()) });
const event = combine({
  meta,
  id: Field("event_id", bigint()),
  account: Field("account", json(bigint())),
  note: Field("note", string()).optional(),
  at: Field("at", timestamp()),
  hash: Field("hash", base64().nullable()),
  tags: Field("tags", array(string()).nullable()),
  payload: Field("payload", raw()),
});

const read = (path) => readFileSync(`${root}/${path}`, "utf8");
const [inputs, outputs] = ["inputs", "outputs"].map((name) =>
  read(`__tests__/fixtures/go-struct/${name}.jsonl`).trim().split("\n"),
);
const rewritten = (text) => encode(event, event.decode(text));

test.each([0, 1, 2])("event %i: we write what Go writes, and Go reads what we write", (index) => {
  expect(rewritten(outputs[index])).toBe(outputs[index]);
  // Go was given exactly our text, and wrote it back unchanged.
  expect([inputs[index], outputs[index]]).toEqual(Array(2).fill(rewritten(inputs[index])));
});

test("each field has Go's value", () => {
  expect(event.decode(outputs[0])).toEqual({
    meta: { source: "api" },
    id: 2n ** 63n - 1n,
    account: -9007199254740993n,
    note: 'Zoë "😀"\n',
    at: "2024-02-29T12:00:00.123456789+05:30",
    hash: Uint8Array.of(0xfb, 0xff),
    tags: ["a", "b"],
    payload: '{"price":19.90}',
  });
});

test.each([
  ["the escaping of <", 3, '"\\u003ca\\u0026b\\u003e"', '"<a&b>"'],
  ["letter case in keys", 4, '"source":"api"', "missing"],
  ["an absent key", 5, '"source":""', "missing"],
  ["white space in raw text", 6, '{"price":19.90}', '{ "price": 19.90 }'],
  ["zeros at the end of a time", 7, "00.5+", "00.500+"],
  ["URL-safe base64", 8, "null", '"+/8="'],
  ["an integer beyond int64", 9, "null", "9223372036854775808"],
  ["null for a pointer", 10, '993","at"', "wrong_type"],
])("the documented difference: %s", (_, index, go, ours) => {
  const result = event.tryDecode(inputs[index]);
  expect(outputs[index]).toContain(go);
  expect(result.ok ? encode(event, result.value) : result.error.code).toContain(ours);
  expect(event.tryDecode(outputs[index]).ok).toBe(outputs[index] !== "null");
});

test("the page shows this decoder and the recorded struct", () => {
  const page = read("docs/porting-from-go.md");
  expect(page).toContain(/^const meta = .*?^}\);/ms.exec(read("__tests__/encode/go-struct.test.ts"))![0]);
  expect(page).toContain(/^type Meta.*?RawMessage.*?^}/ms.exec(read("__tests__/fixtures/go-struct/main.go"))![0]);
});
