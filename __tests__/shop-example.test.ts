import { spawn } from "node:child_process";
import { once } from "node:events";
import { buildSync } from "esbuild";
import { root } from "./helpers/typecheck.js";

const events = jest.requireActual("@octokit/webhooks-examples");
const examplesOf = (event) => events.find(({ name }) => name === event).examples;
const issuePayload = (wanted) => examplesOf("issues").find(({ action }) => action === wanted);

let server;
let origin;

// The real entry point in a process of its own, bundled so that it runs on src/ and not on an old build.
beforeAll(async () => {
  const outfile = `${root}/node_modules/.cache/shop/server.mjs`;
  buildSync({
    entryPoints: [`${root}/docs/examples/shop/server.mjs`],
    alias: { "dcode-ts": `${root}/src/index.ts` },
    external: ["express"],
    bundle: true,
    format: "esm",
    outfile,
  });
  server = spawn(process.execPath, [outfile], { env: { PORT: "0" }, stdio: ["ignore", "pipe", "inherit"] });
  const [greeting] = await once(server.stdout, "data");
  origin = /http:\/\/127\.0\.0\.1:\d+/.exec(String(greeting))![0];
}, 60_000);

afterAll(() => server.kill());

async function call(method, path, body?, headers = {}) {
  const response = await fetch(origin + path, {
    method,
    body,
    headers: { "content-type": "application/json", ...headers },
  });
  return { status: response.status, text: await response.text(), location: response.headers.get("location") };
}

async function refusal(method, path, body?) {
  const { status, text } = await call(method, path, body);
  expect(status).toBe(400);
  return JSON.parse(text);
}

const read = async (path) => JSON.parse((await call("GET", path)).text);
const create = (id, more = {}) =>
  call("POST", "/products", JSON.stringify({ id, name: "Tea", price: 4.5, contact: "ada@example.com", ...more }));

describe("products", () => {
  test.each([
    ["9007199254740993", "90071992547409.93"],
    ["9223372036854775807", "19.90"],
  ])("the id %s and the price %s come back as they were sent", async (id, price) => {
    const sent = `{"id":${id},"price":${price},"name":"Tea","contact":"ada@example.com"}`;
    const text = `{"id":${id},"price":${price},"name":"Tea","stock":0,"status":"draft","contact":"ada@example.com","tags":[]}`;
    expect(await call("POST", "/products", sent)).toEqual({ status: 201, text, location: `/products/${id}` });
    expect(await call("GET", `/products/${id}`)).toMatchObject({ status: 200, text });
    expect((await call("GET", "/products")).text).toContain(text);
    expect((await call("PATCH", `/products/${id}`, '{"price":90071992547409.90}')).text).toBe(
      text.replace(price, "90071992547409.90"),
    );
  });

  test("a patch changes only the keys that it has", async () => {
    const before = JSON.parse((await create(1, { stock: 5, tags: ["green"], image: "https://example.com/a" })).text);
    await call("PATCH", "/products/1", '{"name":"Sencha","image":null}');
    expect(await read("/products/1")).toEqual({ ...before, name: "Sencha", image: null });
  });

  test("a refused patch changes nothing", async () => {
    const before = JSON.parse((await create(2)).text);
    expect(await refusal("PATCH", "/products/2", '{"name":"Sencha","stock":-1,"id":3}')).toEqual({
      stock: ["must be at least 0"],
      id: ["unexpected key"],
    });
    expect(await read("/products/2")).toEqual(before);
  });

  test("a 400 has every fault under its field, and no advice for the programmer", async () => {
    const body = '{"id":9223372036854775808,"name":null,"price":1.999,"contact":"ada","tags":["a",""]}';
    expect(await refusal("POST", "/products", body)).toEqual({
      id: ["must be less than 9223372036854775808"],
      name: ["expected a string, got null"],
      price: ["must be an amount such as 19.90"],
      contact: ["Enter an e-mail address"],
      "tags.1": ["must have at least 1 character"],
    });
  });

  test("a negative price and a repeated tag are refused", async () => {
    expect(JSON.parse((await create(9, { price: -5, tags: ["a", "b", "a"] })).text)).toEqual({
      price: ["must be at least 0"],
      "tags.2": ["is listed twice"],
    });
  });

  test.each(['{"id":1,}', "[]", ""])("the body %j is refused as a whole", async (body) => {
    expect(Object.keys(await refusal("POST", "/products", body))).toEqual([""]);
  });

  test("another media type, a taken id and an unknown one have their own status", async () => {
    expect((await call("POST", "/products", "{}", { "content-type": "text/plain" })).status).toBe(415);
    expect([(await create(3)).status, (await create(3)).status]).toEqual([201, 409]);
    expect((await call("GET", "/products/404")).status).toBe(404);
    expect((await call("PATCH", "/products/404", "{}")).status).toBe(404);
  });

  test("numbers in the query string filter the list", async () => {
    for (const stock of [100, 200, 300, 400]) await create(stock, { stock });
    const idsOf = async (query) => (await read(`/products?${query}`)).map(({ id }) => id);
    expect(await idsOf("minStock=200&maxStock=300&limit=")).toEqual([200, 300]);
    expect(await idsOf("minStock=100&limit=3")).toEqual([100, 200, 300]);
  });

  test.each([
    ["?limit=0x10", "limit", "expected an integer"],
    ["?limit=101", "limit", "must be at most 100"],
    ["?limit=1&limit=2", "limit", "expected an integer, got an array"],
    ["?minStock=-1", "minStock", "must be at least 0"],
    ["?minStock=2&maxStock=1", "maxStock", "must be at least minStock"],
    ["/tea", "id", "expected an integer"],
  ])("/products%s is refused at %s", async (rest, field, message) => {
    expect(await refusal("GET", `/products${rest}`)).toEqual({ [field]: [message] });
  });
});

describe("the GitHub webhook", () => {
  const deliver = (event, payload) =>
    call("POST", "/webhooks/github", JSON.stringify(payload), { "x-github-event": event });

  test("opens and deletes a ticket, and ignores other actions and events", async () => {
    const { issue } = issuePayload("opened");
    const openedAt = new Date(issue.created_at).toISOString();
    expect((await deliver("issues", issuePayload("opened"))).status).toBe(202);

    const others = examplesOf("issues").filter(({ action }) => action !== "opened" && action !== "deleted");
    const statuses = new Set();
    for (const payload of others) statuses.add((await deliver("issues", payload)).status);
    for (const event of ["ping", "push", "pull_request"]) {
      statuses.add((await deliver(event, examplesOf(event)[0])).status);
    }
    expect([...statuses]).toEqual([204]);
    expect(await read("/tickets")).toEqual([
      { number: issue.number, title: issue.title, author: issue.user.login, openedAt },
    ]);

    expect((await deliver("issues", issuePayload("deleted"))).status).toBe(202);
    expect(await read("/tickets")).toEqual([]);
  });

  test("refuses a malformed payload of an action that it handles", async () => {
    const payload = issuePayload("opened");
    const { status, text } = await deliver("issues", { ...payload, issue: { ...payload.issue, number: "1" } });
    expect([status, JSON.parse(text)]).toEqual([400, { "issue.number": ["expected an integer, got a string"] }]);
  });
});
