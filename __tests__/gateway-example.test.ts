import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { buildSync } from "esbuild";
import { withServer } from "./helpers/server.js";
import { root } from "./helpers/typecheck.js";

const outfile = `${root}/node_modules/.cache/gateway/gateway.mjs`;

// Bundled so that it runs on src/ and not on an old build.
beforeAll(() => {
  const entryPoints = [`${root}/docs/examples/gateway.mjs`];
  const alias = { "dcode-ts": `${root}/src/index.ts` };
  buildSync({ entryPoints, alias, bundle: true, platform: "node", format: "esm", outfile });
});

/** Starts the example in a process of its own, and runs `use` with a function that posts to it. */
async function withGateway(env, use) {
  const gateway = spawn(process.execPath, [outfile], {
    env: { PORT: "0", ...env },
    stdio: ["ignore", "pipe", "ignore"],
  });
  try {
    const [greeting] = await once(gateway.stdout, "data");
    const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(String(greeting))!;
    await use(async (body) => {
      const response = await fetch(origin, { method: "POST", body });
      return { status: response.status, text: await response.text() };
    });
  } finally {
    gateway.kill();
  }
}

/** The same, in front of a server that lists the bodies which reach it. */
function withUpstream(use) {
  const received: Buffer[] = [];
  const upstream = async (request, response) => {
    received.push(await buffer(request));
    response.writeHead(202).end("thanks");
  };
  return withServer(upstream, (UPSTREAM) => withGateway({ UPSTREAM }, (post) => use(post, received)));
}

test("a webhook is cleaned, and every other byte arrives unchanged", () =>
  withUpstream(async (post, received) => {
    const events = jest.requireActual("@octokit/webhooks-examples");
    const [example] = events.find(({ name }) => name === "marketplace_purchase").examples;
    // GitHub's example has no card, no password and no id this long, so they are put into its text.
    const webhook = (payment, login, last) =>
      JSON.stringify(example, null, 2)
        .replace(/"id": \d+/, '"id": 1234567890123456789')
        .replace('"billing_cycle"', `"payment": { "amount": 19.90, "by": "Zo\\u00eb 😀", ${payment} },\n    $&`)
        .replace('"login"', `${login}$&`)
        .replace(/\n}$/, `${last}\n}\n`);
    const sent = webhook('"card_number": "4242424242424242", "password": "a"', '"p\\u0061ssword": "b",\n    ', "");
    const expected = webhook('"card_number": "****4242"', "", ',\n  "redacted": true');
    expect(sent).toMatch(/p\\u0061ssword.*1234567890123456789.*4242424242424242/s);

    expect(await post(sent)).toEqual({ status: 202, text: "thanks" });
    expect(received).toEqual([Buffer.from(expected)]);
  }));

test("a card number of any type is hidden", () =>
  withUpstream(async (post, received) => {
    await post('{"a":[{"card_number":4242424242424242},{"card_number":null},{"card_number":{"n":"4242"}},{}]}');
    expect(received.map(String)).toEqual([
      '{"a":[{"card_number":"****4242"},{"card_number":null},{"card_number":"****"},{}],"redacted":true}',
    ]);
  }));

test("what cannot be cleaned is not forwarded", () =>
  withUpstream(async (post, received) => {
    const twice = await post('{"user":{"password":"a"},"user":{}}');
    expect(twice).toEqual({ status: 400, text: '{"error":{"code":"invalid","path":["user"]}}' });
    for (const body of ['{"password":"a"', "[]", ""]) expect((await post(body)).status).toBe(400);
    expect((await post(`"${"x".repeat(1_000_000)}"`)).status).toBe(413);
    expect(received).toEqual([]);
  }));

test("an upstream that hangs up gives 502", () =>
  withServer(
    (request) => request.destroy(),
    (UPSTREAM) => withGateway({ UPSTREAM }, async (post) => expect((await post("{}")).status).toBe(502)),
  ));

test("the docs' request gets the docs' answer", () =>
  withGateway({}, async (post) => {
    const [, body, text] = /^curl .* -d '(.*)'\n# (.*)/m.exec(readFileSync(`${root}/docs/editing.md`, "utf8"))!;
    expect(await post(body)).toEqual({ status: 200, text });
  }));
