// A program written against release 0.5. It must keep compiling, and keep printing 0.5.txt.
import {
  Decoders,
  deserialize,
  edit,
  encode,
  First,
  incremental,
  Path,
  serialize,
  toJSONSchema,
  toOpenAPI,
} from "dcode-ts";
import type { Decoder, DeepPartial, Incremental, Infer, SchemaMeta, WithSchemas } from "dcode-ts";
import * as go from "dcode-ts/go";
import { print, printAttempt, printResult, sameType } from "./print.mjs";

const { array, bool, decimal, email, int, literal, object, string, tagged } = Decoders;

// The decoder is the contract
const meta: SchemaMeta = {
  id: "Order",
  title: "An order",
  examples: [{ mail: "a@b" }],
  deprecated: false,
  "x-team": 1,
};
const order = object({
  mail: email().trim().toLowerCase(),
  currency: string()
    .toUpperCase()
    .max(3)
    .ifAbsent(() => "EUR"),
  gift: bool().ifAbsent(false),
  timeout: int().optional(),
})
  .jsonKeys({ timeout: ["timeout", "wait"] })
  .meta(meta);
sameType<Infer<typeof order>, { mail: string; currency: string; gift: boolean; timeout?: number }>(true);
// @ts-expect-error the fallback must have the result's type
void (() => literal("asc", "desc").ifAbsent("dsc"));
print("an order", order.decode('{"mail":" A@B ","wait":5}'));
printResult("null, and two names", order.tryDecode('{"mail":"a@b","gift":null,"wait":5,"timeout":5}'));
print("written", encode(order, { mail: " A@B", currency: "nok", gift: false, timeout: 1 }));
print("stored", deserialize(serialize(order.omit("currency"))).decode('{"mail":" A@B ","wait":5}'));
print("encoded", toJSONSchema(array(object({ on: bool().withDefault(false) }).meta({ id: "Row" })), { io: "encoded" }));

const pay = tagged("by", { card: object({ by: literal("card"), saved: bool().ifAbsent(true) }).meta({ id: "Card" }) });
const content = { "application/json": { schema: pay } };
const post = {
  parameters: [{ in: "query", schema: object({ word: string() }) }],
  requestBody: { content },
  responses: { 201: { description: "Made", content } },
};
for (const openapi of ["3.0.3", "3.1.0"]) {
  const document = { openapi, paths: { "/pay": { post } } };
  print<WithSchemas<typeof document>>(`OpenAPI ${openapi}`, toOpenAPI(document));
}
await printAttempt("another version", () => toOpenAPI({ openapi: "2.0" }));

// Go
const Meta = go.struct({ source: go.field(go.string, "source"), at: go.field(go.time, "at,omitzero") });
const fields = {
  meta: go.embed(Meta) satisfies go.EmbeddedStruct,
  id: go.field(go.int64, "host_id,string") satisfies go.TaggedField<bigint>,
  boot: go.field(go.pointer(Meta), "boot,omitempty"),
  labels: go.field(go.map(go.any), "labels"),
  Ports: go.slice(go.uint16),
  Pair: go.array(2, go.float32),
  Key: go.bytes,
} satisfies go.Fields;
const Host: Decoder<go.InferStruct<typeof fields>> = go.struct(fields);
const host = Host.decode(
  '{"HOST_ID":"9007199254740993","at":"2024-02-29T00:00:00.50+00:00","labels":{"b":"<","a":1},"pair":[0.123456789]}',
);
print<bigint>("an id", host.id);
print("marshal", [go.marshal(Host, host), go.marshal(Meta, go.zero(Meta), { indent: 1 })]);
printResult("a port", Host.tryDecode('{"Ports":[65536]}'));
const numbers: Decoder[] = [
  go.int,
  go.int8,
  go.int16,
  go.int32,
  go.uint,
  go.uint8,
  go.uint32,
  go.uint64,
  go.duration,
  go.float64,
];
print(
  "zero values",
  [...numbers, go.bool, go.number, go.rawMessage].map((type) => go.zero(type)),
);

// Edits
const editor = edit('{"ids": [1.0], "Password": "x", "old": 1}')
  .append(First("ids"), "2.50", decimal())
  .insert(Path.of("ids", 0), 0);
print(
  "edits",
  editor
    .rename(First("old"), "new")
    .set(Path.of().anywhere(/password/i), "*")
    .text(),
);
await printAttempt("a taken key", () => editor.rename(First("old"), "ids"));

// A text that is still arriving
const plan = object({ summary: string(), steps: array(object({ cost: decimal() })) });
const answer: Incremental<Infer<typeof plan>> = incremental(plan, { maxBytes: 1000 });
sameType<DeepPartial<Infer<typeof plan>>, { summary?: string; steps?: { cost?: string }[] }>(true);
for (const chunk of ['{"summary":"Make te', 'a","steps":[{"cost":1.50},{"cost":2', new TextEncoder().encode("}]}")]) {
  answer.push(chunk);
  print("so far", answer.soFar());
}
print("the end", answer.end());
await printAttempt("a fence", () => incremental(plan).push("```json"));
