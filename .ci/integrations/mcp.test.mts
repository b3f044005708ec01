import assert from "node:assert/strict";
import { test, type TestContext } from "node:test";
import { Client } from "@modelcontextprotocol/client";
import { InMemoryTransport, McpServer } from "@modelcontextprotocol/server";
import { Decoders, Field } from "dcode-ts";
import { badTripInput, outline, outlineInput, shape, trip, tripInput } from "./samples.mts";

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

test("MCP: no result fits decimal() in an outputSchema, and a string with a pattern does", async (context) => {
  const { decimal, object, string } = Decoders;
  const server = new McpServer({ name: "server", version: "1" });
  const cases = [
    ["string", decimal(), "19.90"],
    ["number", decimal(), 19.9],
    ["instead", string().pattern(/^\d+\.\d\d$/), "19.90"],
  ] as const;
  for (const [name, decoder, price] of cases) {
    server.registerTool(name, { outputSchema: object({ price: decoder }) }, () => ({
      ...say(""),
      structuredContent: { price },
    }));
  }
  const client = await clientOf(server, context);
  await client.listTools();
  const succeeds = (name: string) =>
    client.callTool({ name }).then(
      ({ isError }) => !isError,
      () => false,
    );
  assert.deepEqual(await Promise.all(cases.map(([name]) => succeeds(name))), [false, false, true]);
});
