import assert from "node:assert/strict";
import { test } from "node:test";
import Anthropic from "@anthropic-ai/sdk";
import { betaStandardSchemaOutputFormat, betaStandardSchemaTool } from "@anthropic-ai/sdk/helpers/beta/standard-schema";
import { jsonSchemaOutputFormat } from "@anthropic-ai/sdk/helpers/json-schema";
import { Decoders, toJSONSchema, type Decoder } from "dcode-ts";
import * as samples from "./samples.mts";

const { fakeFetch, fit, outline, shape, trip, tripInput, tripResult } = samples;
const square = { kind: "square", side: 1 };

test("Anthropic: a message is parsed by the decoder", async () => {
  const { fetch, requests } = fakeFetch({
    role: "assistant",
    content: [{ type: "text", text: JSON.stringify(tripInput) }],
  });
  const message = await new Anthropic({ apiKey: "none", fetch }).beta.messages.parse({
    model: "model",
    max_tokens: 1,
    messages: [],
    output_config: { format: betaStandardSchemaOutputFormat(trip) },
  });
  assert.deepEqual(message.parsed_output satisfies { from: Date } | null, tripResult);
  assert.match(JSON.stringify(requests), /Where to go/);
});

test("Anthropic: both output helpers give schemas that can be satisfied", () => {
  const cases: [Decoder, unknown, unknown][] = [
    [trip, tripInput, { ...tripInput, board: "none" }],
    [outline, samples.outlineInput, samples.badOutlineInput],
    [Decoders.object({ shape }), { shape: square }, { shape: { kind: "square" } }],
  ];
  for (const [decoder, good, bad] of cases) {
    assert.deepEqual(fit(betaStandardSchemaOutputFormat(decoder).schema, good, bad), [true, false]);
    const { schema } = jsonSchemaOutputFormat(toJSONSchema(decoder) as { type: "object" });
    assert.deepEqual(fit(schema, good, bad), [true, false]);
  }
});

test("Anthropic: a tool takes combine, tagged and lazy at the root", () => {
  const parse = (inputSchema: Decoder, input: unknown) =>
    betaStandardSchemaTool({ name: "tool", description: "A tool", inputSchema, run: () => "done" }).parse(input);
  assert.deepEqual(parse(trip, tripInput), tripResult);
  assert.deepEqual(parse(shape, square), { side: 1 });
  assert.deepEqual(parse(outline, samples.outlineInput), samples.outlineInput);
  assert.throws(() => parse(trip, samples.badTripInput), /stay\.nights: must be at least 1/);
});

const { array, dict, object, raw, string, value, json } = Decoders;
const schemaOf = (member: Decoder) => betaStandardSchemaOutputFormat(object({ member })).schema;

test("Anthropic: keeps the items of an array that may be null", () => {
  assert.deepEqual(fit(betaStandardSchemaOutputFormat(samples.lists).schema, ...samples.listsInputs), samples.listsFit);
});

test("Anthropic: takes timestamp and base64", () => {
  const { content } = betaStandardSchemaOutputFormat(samples.upload).parse(JSON.stringify(samples.uploadInput));
  assert.deepEqual(content, new Uint8Array([251, 255]));
});

test("Anthropic: closes a dict, and takes a list of pairs", () => {
  assert.deepEqual(fit(schemaOf(dict(string())), { member: {} }, { member: { a: "b" } }), [true, false]);
  const pairs = array(object({ key: string(), value: string() }));
  assert.deepEqual(fit(schemaOf(pairs), { member: [{ key: "a", value: "b" }] }), [true]);
});

test("Anthropic: refuses value() and raw(), and takes JSON in a string", () => {
  for (const anything of [value(), raw()]) assert.throws(() => schemaOf(anything), /must have a type/);
  assert.deepEqual(fit(schemaOf(json(value())), { member: "[1]" }), [true]);
});

test("Anthropic: takes named decoders", () => {
  assert.deepEqual(
    fit(betaStandardSchemaOutputFormat(samples.route).schema, ...samples.routeInputs),
    samples.routesFit,
  );
});
