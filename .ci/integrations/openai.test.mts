import assert from "node:assert/strict";
import { test } from "node:test";
import { Decoders, type Decoder } from "dcode-ts";
import OpenAI from "openai";
import { standardFunction, standardResponseFormat } from "openai/helpers/standard-schema";
import * as samples from "./samples.mts";

const { fakeFetch, fit, outline, shape, trip, tripInput, tripResult } = samples;

test("openai: a response is parsed by the decoder", async () => {
  const message = { role: "assistant", content: JSON.stringify(tripInput) };
  const { fetch, requests } = fakeFetch({ choices: [{ index: 0, finish_reason: "stop", message }] });
  const format = standardResponseFormat(trip, "trip");
  const { choices } = await new OpenAI({ apiKey: "none", fetch }).chat.completions.parse({
    model: "model",
    messages: [],
    response_format: format,
  });
  assert.deepEqual(choices[0].message.parsed satisfies { from: Date } | null, tripResult);
  assert.match(JSON.stringify(requests), /Where to go/);
  assert.deepEqual(fit(format.json_schema.schema, tripInput, samples.badTripInput), [true, false]);
});

test("openai: strict mode takes recursion, and a union below the root", () => {
  const parameters = Decoders.object({ shape, notes: outline.withDefault(null) });
  const { parameters: schema } = standardFunction({ name: "draw", parameters }).function;
  const square = { kind: "square", side: 1 };
  const inputs = [samples.outlineInput, null, samples.badOutlineInput].map((notes) => ({ shape: square, notes }));
  assert.deepEqual(fit(schema, ...inputs), [true, true, false]);

  const { json_schema: root } = standardResponseFormat(outline, "outline");
  assert.deepEqual(fit(root.schema, samples.outlineInput, samples.badOutlineInput), [true, false]);
});

test("openai: keeps the items of an array that may be null", () => {
  const { schema } = standardResponseFormat(samples.lists, "lists").json_schema;
  assert.deepEqual(fit(schema, ...samples.listsInputs), samples.listsFit);
});

test("openai: takes timestamp and base64", () => {
  const format = standardResponseFormat(samples.upload, "upload");
  assert.deepEqual(format.$parseRaw(JSON.stringify(samples.uploadInput)).content, new Uint8Array([251, 255]));
});

test("openai: refuses optional, dict and tuple, and takes what the docs put in their place", () => {
  const { array, dict, int, object, string, tuple } = Decoders;
  const schemaOf = (member: Decoder) => standardResponseFormat(object({ member }), "answer").json_schema.schema;
  const cases: [refused: Decoder, instead: Decoder, input: unknown][] = [
    [string().optional(), string().nullable(), null],
    [dict(int()), array(object({ key: string(), value: int() })), [{ key: "a", value: 1 }]],
    [tuple([int(), int()]), object({ x: int(), y: int() }), { x: 1, y: 2 }],
  ];
  for (const [refused, instead, member] of cases) {
    assert.throws(() => schemaOf(refused));
    assert.deepEqual(fit(schemaOf(instead), { member }, { member: true }), [true, false]);
  }
});

test("openai: takes named decoders", () => {
  const { schema } = standardResponseFormat(samples.route, "route").json_schema;
  assert.deepEqual(fit(schema, ...samples.routeInputs), samples.routesFit);
});
