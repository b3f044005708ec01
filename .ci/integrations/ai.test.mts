import assert from "node:assert/strict";
import { test } from "node:test";
import { asSchema, generateText, Output, tool } from "ai";
import { MockLanguageModelV4 } from "ai/test";
import * as samples from "./samples.mts";

const { fit, outline, shape, trip, tripInput, tripResult } = samples;

type Answer = Awaited<ReturnType<MockLanguageModelV4["doGenerate"]>>;

function modelThatGives(part: Answer["content"][number]) {
  const answer: Answer = {
    content: [part],
    finishReason: { unified: part.type === "text" ? "stop" : "tool-calls", raw: undefined },
    usage: {
      inputTokens: { total: 1, noCache: 1, cacheRead: 0, cacheWrite: 0 },
      outputTokens: { total: 1, text: 1, reasoning: 0 },
    },
    warnings: [],
  };
  return new MockLanguageModelV4({ doGenerate: answer });
}

test("ai: a tool gets the decoder's result, and the model gets schemas that can be satisfied", async () => {
  const model = modelThatGives({
    type: "tool-call",
    toolCallId: "1",
    toolName: "book",
    input: JSON.stringify(tripInput),
  });
  const tools = {
    book: tool({ inputSchema: trip, execute: ({ from, nights }) => from.getUTCDate() + nights }),
    draw: tool({ inputSchema: shape }),
    write: tool({ inputSchema: outline }),
  };
  const { toolResults } = await generateText({ model, tools, prompt: "Book it" });
  assert.equal(toolResults[0].output, 5);

  const [book, draw, write] = model.doGenerateCalls[0].tools!.map((each) => "inputSchema" in each && each.inputSchema);
  assert.deepEqual(fit(book, tripInput, samples.badTripInput), [true, false]);
  assert.deepEqual(fit(draw, { kind: "circle", radius: 1 }, { kind: "square", side: 1 }, { kind: "square" }), [
    true,
    true,
    false,
  ]);
  assert.deepEqual(fit(write, samples.outlineInput, samples.badOutlineInput), [true, false]);
});

test("ai: Output.object gives the decoder's result, or fails", async () => {
  const generate = (input: unknown) => {
    const model = modelThatGives({ type: "text", text: JSON.stringify(input) });
    return generateText({ model, output: Output.object({ schema: trip }), prompt: "Plan it" });
  };
  const { output } = await generate(tripInput);
  assert.deepEqual(output satisfies { from: Date }, tripResult);
  await assert.rejects(generate(samples.badTripInput), /did not match schema/);
});

test("ai: keeps the items of an array that may be null", async () => {
  assert.deepEqual(fit(await asSchema(samples.lists).jsonSchema, ...samples.listsInputs), samples.listsFit);
});
