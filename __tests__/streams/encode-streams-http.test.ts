import { once } from "node:events";
import { get } from "node:http";
import { PassThrough, Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout } from "node:timers/promises";
import { decodeItems, decodeLines, Decoders as D, encodeItems, encodeLines, Path } from "dcode-ts";
import { withServer } from "../helpers/server.js";
import { drain } from "../helpers/streams.js";

const row = D.object({ id: D.int().min(0), note: D.string() });
const note = "x".repeat(1000);
const webStreamOf = (chunks) => (ReadableStream as any).from(chunks);

function table(count) {
  const seen = { taken: 0, isClosed: false };
  async function* read() {
    try {
      while (seen.taken < count) yield { id: seen.taken++, note };
    } finally {
      seen.isClosed = true;
    }
  }
  return { seen, rows: read() };
}

/** Answers one request with `body`. `use` gets the client's response, and a promise of the server's error. */
async function serving(body, use) {
  let sent;
  const handler = (_, response) => (sent = pipeline(body, response).catch((error) => error));
  await withServer(handler, async (url) => {
    const [response] = await once(get(url), "response");
    await use(response, sent);
  });
}

test("a client that does not read stops the source, and gets every record once it does", async () => {
  const count = 50_000;
  const { seen, rows } = table(count);
  await serving(encodeItems(row, rows), async (response, sent) => {
    for (let before = -1; before !== seen.taken; await setTimeout(50)) before = seen.taken;
    // What has been taken sits in the buffers of the two sockets.
    expect(seen.taken).toBeLessThan(count / 2);
    let received = 0;
    for await (const { id } of decodeItems(response, Path.of(), row)) if (id === received) received++;
    expect(received).toBe(count);
    expect(await sent).toBeUndefined();
  });
});

test("a client that hangs up closes the source", async () => {
  const { seen, rows } = table(Infinity);
  await serving(encodeLines(row, rows), async (response, sent) => {
    await once(response, "data");
    response.destroy();
    expect(await sent).toHaveProperty("code");
    expect(seen.isClosed).toBe(true);
  });
});

test("through Readable.from, a client that hangs up closes a source that is idle", async () => {
  const feed = new PassThrough({ objectMode: true });
  const closed = new Promise((resolve) => feed.on("close", resolve));
  feed.write({ id: 1, note: "" });
  await serving(Readable.from(encodeLines(row, feed)), async (response) => {
    expect(String((await once(response, "data"))[0])).toBe('{"id":1,"note":""}\n');
    response.destroy();
    await closed;
  });
});

test("after a refusal, the client's response breaks off", async () => {
  const feed = new PassThrough({ objectMode: true });
  feed.write({ id: 1, note });
  await serving(encodeLines(row, feed), async (response, sent) => {
    const lines = decodeLines(response, row);
    expect((await lines.next()).value).toEqual({ id: 1, note });
    feed.write({ id: -1, note });
    expect(await drain(lines)).toMatchObject({ values: [], error: { code: "ECONNRESET" } });
    expect((await sent).message).toBe("Cannot encode $[1].id: must be at least 0");
  });
});

test("is the body of a Response", async () => {
  const response = new Response(webStreamOf(encodeItems(row, table(100).rows)));
  expect(await response.json()).toEqual(Array.from({ length: 100 }, (_, id) => ({ id, note })));
  const refused = new Response(webStreamOf(encodeItems(row, [{ id: -1, note }])));
  await expect(refused.text()).rejects.toThrow("Cannot encode $[0].id");
});

test("cancelling a Response closes a source that is idle", async () => {
  const feed = new PassThrough({ objectMode: true });
  const reader = new Response(webStreamOf(encodeLines(row, feed))).body!.getReader();
  const reading = reader.read();
  await setTimeout(0);
  await reader.cancel();
  expect([(await reading).done, feed.destroyed]).toEqual([true, true]);
});
