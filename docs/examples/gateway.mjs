// A gateway that cleans each JSON body and forwards every other byte: [PORT=3000] [UPSTREAM=url] npm run example:gateway
import { once } from "node:events";
import { createServer } from "node:http";
import { DecodeError, Decoders, edit, First, Path } from "dcode-ts";

const MAX_BODY_BYTES = 1_000_000;

const { fromStrings, int, object, raw, url } = Decoders;
const environment = fromStrings(
  object({ PORT: int().gte(0).lte(65_535).withDefault(3000), UPSTREAM: url().optional() }),
);

const cardNumbers = Path.of().anywhere("card_number");
const passwords = Path.of().anywhere("password");

/** Keeps the last four digits. It takes the value's text, since a sender may write a number or a string. */
const masked = (text) => (text === "null" ? text : `"****${/\d{4}(?="?$)/.exec(text.slice(-5))?.[0] ?? ""}"`);

const clean = (body) =>
  edit(body).remove(passwords).update(cardNumbers, raw(), masked).set(First("redacted"), true).bytes();

/** It gives `undefined` for a body that is too large. */
async function readBody(request) {
  const chunks = [];
  let size = 0;
  for await (const chunk of request) if ((size += chunk.length) <= MAX_BODY_BYTES) chunks.push(chunk);
  return size > MAX_BODY_BYTES ? undefined : Buffer.concat(chunks);
}

const refusal = (status, error) => ({ status, type: "application/json", body: JSON.stringify({ error }) });

async function forward(request, upstream) {
  if (request.method !== "POST") return refusal(405, "send a POST");
  const body = await readBody(request);
  if (!body) return refusal(413, `the body has more than ${MAX_BODY_BYTES} bytes`);
  const headers = { "content-type": "application/json" };
  const answer = await fetch(upstream, { method: "POST", headers, body: clean(body), redirect: "manual" });
  return {
    status: answer.status,
    type: answer.headers.get("content-type"),
    body: Buffer.from(await answer.arrayBuffer()),
  };
}

function failure(error) {
  // What cannot be cleaned is not forwarded. The message is left out, since it may quote the body.
  if (error instanceof DecodeError) return refusal(400, { code: error.code, path: error.path });
  console.error(error);
  return refusal(502, "the request could not be forwarded");
}

async function listen(port, handler) {
  const server = createServer(handler).listen(port, "127.0.0.1");
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

const { PORT, UPSTREAM } = environment.decodeValue(process.env);
// Without an upstream, a stand-in answers with what it has received.
const upstream = UPSTREAM ?? (await listen(0, (request, response) => request.pipe(response)));

const origin = await listen(PORT, async (request, response) => {
  const { status, type, body } = await forward(request, upstream).catch(failure);
  response.writeHead(status, type ? { "content-type": type } : {}).end(body);
});
console.log(`The gateway is at ${origin}, and forwards to ${upstream}`);
