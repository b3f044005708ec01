import { once } from "node:events";
import { Agent, get, request as send } from "node:http";
import * as http2 from "node:http2";
import { text } from "node:stream/consumers";
import { decodeItems, decodeLines, decodeStream, Field, Int, Path } from "dcode-ts";
import { withServer } from "../helpers/server.js";
import { drain } from "../helpers/streams.js";

const root = Path.of();
const padding = " ".repeat(500_000);

test("reads a request and a fetch body, and can still answer a bad request", async () => {
  const handler = (request, response) =>
    decodeStream(request, Field("n", Int())).then(
      (n) => response.end(`[${n},${n + 1}]`),
      (error) => response.writeHead(400).end(error.code),
    );
  await withServer(handler, async (url) => {
    const good = await fetch(url, { method: "POST", body: '{"n":1}' });
    expect(await drain(decodeItems(good.body!, root, Int()))).toEqual({ values: [1, 2] });
    expect(good.body!.locked).toBe(false);
    const bad = await fetch(url, { method: "POST", body: '{"n":oops}' });
    expect([bad.status, await bad.text()]).toEqual([400, "syntax"]);
  });
});

const n = Field("n", Int());

async function firstLine(request) {
  for await (const each of decodeLines(request, n)) return each;
}

/** How a server gives up on a body: what it runs, how the body starts, and what it answers. */
const refusals: [string, (request) => Promise<unknown>, string, string][] = [
  ["an early syntax error", (request) => decodeStream(request, n), '{"n":oops', "syntax"],
  ["maxBytes", (request) => decodeStream(request, root, { maxBytes: 1000 }), "[", "limit"],
  ["a timeout", (request) => decodeStream(request, n, { signal: AbortSignal.timeout(20) }), "{", "TimeoutError"],
  ["an earlier abort", (request) => decodeStream(request, n, { signal: AbortSignal.abort() }), "{", "AbortError"],
  ["leaving the loop", firstLine, '{"n":7}\n', "7"],
  ["leaving before the loop", async (request) => (await decodeLines(request, n).return!(8)).value, "{", "8"],
];

const answerOf = (run: Promise<unknown>) =>
  run.then(String, (error) => (typeof error.code === "string" ? error.code : error.name));

describe.each(refusals)("after %s", (_, refuse, start, answer) => {
  const handler = async (request, response) =>
    response.end(await answerOf(request.url === "/next" ? decodeStream(request, n) : refuse(request)));

  /** The body is stalled until the answer is in, and then much more of it follows. */
  async function post(request, response) {
    request.write(start + (answer === "limit" ? padding : ""));
    const body = await text(await response);
    request.end(padding);
    await once(request, "close");
    return body;
  }

  test("the answer and the next request get through on one connection", async () => {
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    const responseTo = async (request) => (await once(request, "response"))[0];
    await withServer(handler, async (url) => {
      const first = send(url, { method: "POST", agent });
      expect(await post(first, responseTo(first))).toBe(answer);
      const next = send(`${url}/next`, { method: "POST", agent }).end('{"n":1}');
      expect([await text(await responseTo(next)), next.reusedSocket]).toEqual(["1", true]);
    });
  });

  test.each(["request", "stream"])("the answer to an HTTP/2 %s gets through, and its upload ends", async (event) => {
    const onStream = async (stream) => {
      const body = await answerOf(refuse(stream));
      stream.respond();
      stream.end(body);
    };
    const server = http2.createServer().listen(0, "127.0.0.1");
    server.on(event, (...given) => void (event === "stream" ? onStream(given[0]) : handler(given[0], given[1])));
    await once(server, "listening");
    const client = http2.connect(`http://127.0.0.1:${(server.address() as any).port}`);
    try {
      const request = client.request({ ":method": "POST" });
      expect(await post(request, request)).toBe(answer);
    } finally {
      client.destroy();
      server.close();
    }
  });
});

test("a client that goes away while its body is discarded is no crash", async () => {
  let closed;
  const handler = (request, response) => {
    closed = new Promise((resolve) => request.on("close", resolve));
    return answerOf(decodeStream(request, n)).then((answer) => response.write(answer));
  };
  await withServer(handler, async (url) => {
    const request = send(url, { method: "POST" });
    request.write("<html>");
    const [response] = await once(request, "response");
    expect(String((await once(response, "data"))[0])).toBe("syntax");
    request.destroy();
    await closed;
  });
});

test("a client's response is closed", async () => {
  let closed;
  const handler = (_, response) => {
    closed = once(response, "close");
    response.write("<html>");
  };
  await withServer(handler, async (url) => {
    const [response] = await once(get(url), "response");
    await expect(decodeStream(response, n)).rejects.toMatchObject({ code: "syntax" });
    expect(response.socket.destroyed).toBe(true);
    await closed;
  });
});
