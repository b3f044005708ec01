import assert from "node:assert/strict";
import { test } from "node:test";
import { Decoders } from "dcode-ts";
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
