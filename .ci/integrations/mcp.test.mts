import assert from "node:assert/strict";
import { test, type TestContext } from "node:test";
import { Client } from "@modelcontextprotocol/client";
import { InMemoryTransport, McpServer } from "@modelcontextprotocol/server";
import { Decoders, Field, type Decoder } from "dcode-ts";
import { badTripInput, outline, outlineInput, route, routeInputs, shape, trip, tripInput } from "./samples.mts";

const say = (text: string) => ({ content: [{ type: "text" as const, text }] });

async function clientOf(server: McpServer, context: TestContext) {
  const client = new Client({ name: "client", version: "1" });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);
  context.after(() => client.close());
  return client;
}

test("MCP: a client lists the tools and calls them", async (context) => {
  // It accepts `null` too, so its root has no one type.
  const filter = Decoders.combine({ word: Field("word", Decoders.string()).withDefault("all") });

  const server = new McpServer({ name: "server", version: "1" });
  server.registerTool("book", { inputSchema: trip }, ({ from }) => say(from.toISOString()));
  server.registerTool("draw", { inputSchema: shape }, (drawn) => say(Object.keys(drawn).join()));
  server.registerTool("find", { inputSchema: filter }, ({ word }) => say(word));
  server.registerTool("copy", { inputSchema: outline, outputSchema: outline }, (given) => ({
    ...say(given.title),
    structuredContent: { ...given },
  }));

  const client = await clientOf(server, context);

  const { tools } = await client.listTools();
  assert.deepEqual(
    tools.map(({ name }) => name),
    ["book", "draw", "find", "copy"],
  );
  assert.deepEqual(tools[0].inputSchema.required, ["city", "stay", "board"]);

  const call = (name: string, given: Record<string, unknown>) => client.callTool({ name, arguments: given });
  assert.deepEqual((await call("book", tripInput)).content, say("2030-01-02T00:00:00.000Z").content);
  assert.deepEqual((await call("draw", { kind: "square", side: 2 })).content, say("side").content);
  assert.deepEqual((await call("find", {})).content, say("all").content);
  assert.deepEqual((await call("copy", outlineInput)).structuredContent, outlineInput);

  const refused = await call("book", badTripInput);
  assert.equal(refused.isError, true);
  assert.match(JSON.stringify(refused.content), /nights.*at least 1/);
});

const { base64, bigint, combine, decimal, email, int, object, string, url } = Decoders;
const renamed = combine({ userId: Field("user_id", int()) });
const snakeCase = object({ userId: int() }).jsonKeys("snake_case");
const digits = string().pattern(/^[\d.]+$/);

const outputs: [name: string, decoder: Decoder, result: unknown, fits: boolean][] = [
  ["bigint() with a bigint", bigint(), 7n, false],
  ["int() with a number", int(), 7, true],
  ["a pattern with an id's digits", digits, "9007199254740993", true],
  ["base64() with bytes", base64(), new Uint8Array([1]), false],
  ["base64() with text", base64(), "AQ==", true],
  ["decimal() with a string", decimal(), "19.90", false],
  ["decimal() with a number", decimal(), 19.9, false],
  ["a pattern with an amount", digits, "19.90", true],
  ["a renamed key as in the result", renamed, { userId: 1 }, false],
  ["a renamed key as in the input", renamed, { user_id: 1 }, false],
  ["a key of .jsonKeys as in the result", snakeCase, { userId: 1 }, false],
  ["a key of .jsonKeys as in the input", snakeCase, { user_id: 1 }, false],
  ["url() with ASCII", url(), "https://de.wikipedia.org/wiki/Bonn", true],
  ["url() with an umlaut", url(), "https://de.wikipedia.org/wiki/Köln", false],
  ["email() with a domain of one label", email(), "root@localhost", false],
];

for (const [name, decoder, result, fits] of outputs) {
  test(`MCP: in an outputSchema, ${name} ${fits ? "fits" : "is refused"}`, async (context) => {
    const server = new McpServer({ name: "server", version: "1" });
    server.registerTool("get", { outputSchema: object({ result: decoder }) }, () => ({
      ...say("done"),
      structuredContent: { result },
    }));
    const client = await clientOf(server, context);
    await client.listTools();
    const answer = await client.callTool({ name: "get" }).then(({ content }) => JSON.stringify(content), String);
    assert.match(answer, fits ? /"done"/ : /Output validation error|does not match the tool's output schema/);
  });
}

test("MCP: takes named decoders", async (context) => {
  const server = new McpServer({ name: "server", version: "1" });
  const stops = object({ first: object({ city: string() }).meta({ id: "Stop" }) }).meta({ id: "Stops" });
  const structuredContent = { first: { city: "Oslo" } };
  server.registerTool("plan", { inputSchema: route, outputSchema: stops }, () => ({
    ...say("done"),
    structuredContent,
  }));
  const client = await clientOf(server, context);
  assert.ok("$defs" in (await client.listTools()).tools[0].inputSchema);
  const [good, bad] = await Promise.all(
    routeInputs.map((given) => client.callTool({ name: "plan", arguments: given })),
  );
  assert.deepEqual([good.structuredContent, bad.isError], [structuredContent, true]);
});
