import { spawn } from "node:child_process";
import { once } from "node:events";
import { buildSync } from "esbuild";
import { root } from "./helpers/typecheck.js";
import { targets, testWithAjv, validatorFor } from "./schema/validators.js";

const events = jest.requireActual("@octokit/webhooks-examples");
const examplesOf = (event) => events.find(({ name }) => name === event).examples;
const issuePayload = (wanted) => examplesOf("issues").find(({ action }) => action === wanted);

const cache = `${root}/node_modules/.cache/shop`;
let server;
let origin;

// The real entry point in a process of its own, bundled so that it runs on src/ and not on an old build.
beforeAll(async () => {
  const outfile = `${cache}/server.mjs`;
  buildSync({
    entryPoints: [`${root}/docs/examples/shop/server.mjs`],
    alias: { "dcode-ts": `${root}/src/index.ts` },
    external: ["express"],
    bundle: true,
    format: "esm",
    outfile,
  });
  const env = { PORT: "0", MAX_BODY_BYTES: "100000" };
  server = spawn(process.execPath, [outfile], { env, stdio: ["ignore", "pipe", "inherit"] });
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
  call(
    "POST",
    "/products",
    JSON.stringify({ id, name: "Tea", unit_price: 4.5, contact_email: "ada@example.com", ...more }),
  );
const deliver = (event, payload) =>
  call("POST", "/webhooks/github", JSON.stringify(payload), { "x-github-event": event });

describe("products", () => {
  test.each([
    ["9007199254740993", "90071992547409.93"],
    ["9223372036854775807", "19.90"],
  ])("the id %s and the price %s come back as they were sent", async (id, price) => {
    const sent = `{"id":${id},"unit_price":${price},"name":"Tea","contact_email":"ada@example.com"}`;
    const text = `{"id":${id},"unit_price":${price},"name":"Tea","stock":0,"status":"draft","contact_email":"ada@example.com","tags":[]}`;
    expect(await call("POST", "/products", sent)).toEqual({ status: 201, text, location: `/products/${id}` });
    expect(await call("GET", `/products/${id}`)).toMatchObject({ status: 200, text });
    expect((await call("GET", "/products")).text).toContain(text);
    expect((await call("PATCH", `/products/${id}`, '{"unit_price":90071992547409.90}')).text).toBe(
      text.replace(price, "90071992547409.90"),
    );
  });

  test("a patch changes only the keys that it has", async () => {
    const before = JSON.parse(
      (await create(1, { stock: 5, tags: ["green"], image_url: "https://example.com/a" })).text,
    );
    await call("PATCH", "/products/1", '{"name":"Sencha","image_url":null}');
    expect(await read("/products/1")).toEqual({ ...before, name: "Sencha", image_url: null });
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
    const body = '{"id":9223372036854775808,"name":null,"unit_price":1.999,"contact_email":"ada","tags":["a",""]}';
    expect(await refusal("POST", "/products", body)).toEqual({
      id: ["must be less than 9223372036854775808"],
      name: ["expected a string, got null"],
      unit_price: ["must be an amount such as 19.90"],
      contact_email: ["Enter an e-mail address"],
      "tags.1": ["must have at least 1 character"],
    });
  });

  test("the program's own keys are not the client's", async () => {
    expect(JSON.parse((await create(10, { unit_price: undefined, unitPrice: 1 })).text)).toEqual({
      unit_price: ['missing; found a similar key, "unitPrice"'],
      unitPrice: ['unexpected key; it is spelt "unit_price"'],
    });
  });

  test("a key that comes twice is refused in every body, and changes nothing", async () => {
    const twice = ["the key comes twice"];
    const prices = '"unit_price":9,"unit\\u005fprice":0';
    const body = `{"id":11,"name":"Tea","contact_email":"ada@example.com",${prices}}`;
    expect(await refusal("POST", "/products", body)).toEqual({ unit_price: twice });
    const before = JSON.parse((await create(11)).text);
    expect(await refusal("PATCH", "/products/11", `{${prices}}`)).toEqual({ unit_price: twice });
    expect(await read("/products/11")).toEqual(before);

    const event = '{"action":"deleted","issue":{"number":1},"sender":{"id":1,"id":2}}';
    const { status, text } = await call("POST", "/webhooks/github", event, { "x-github-event": "issues" });
    expect([status, JSON.parse(text)]).toEqual([400, { "sender.id": twice }]);
  });

  test("MAX_BODY_BYTES limits a body", async () => {
    const statusOf = async (size) => (await call("POST", "/products", "{}".padEnd(size))).status;
    expect([await statusOf(100_000), await statusOf(100_001)]).toEqual([400, 413]);
  });

  test("a negative price and a repeated tag are refused", async () => {
    expect(JSON.parse((await create(9, { unit_price: -5, tags: ["a", "b", "a"] })).text)).toEqual({
      unit_price: ["must be at least 0"],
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
    expect(await idsOf("min_stock=200&max_stock=300&limit=")).toEqual([200, 300]);
    expect(await idsOf("min_stock=100&limit=3")).toEqual([100, 200, 300]);
  });

  test.each([
    ["?limit=0x10", "limit", "expected an integer"],
    ["?limit=101", "limit", "must be at most 100"],
    ["?limit=1&limit=2", "limit", "expected an integer, got an array"],
    ["?min_stock=-1", "min_stock", "must be at least 0"],
    ["?min_stock=2&max_stock=1", "max_stock", "must be at least min_stock"],
    ["/tea", "id", "expected an integer"],
  ])("/products%s is refused at %s", async (rest, field, message) => {
    expect(await refusal("GET", `/products${rest}`)).toEqual({ [field]: [message] });
  });
});

describe("the GitHub webhook", () => {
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
      { number: issue.number, title: issue.title, user: { login: issue.user.login }, created_at: openedAt },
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

testWithAjv("the answers fit the JSON Schema of the decoders that wrote them", async () => {
  const outfile = `${cache}/decoders.cjs`;
  buildSync({ entryPoints: [`${root}/docs/examples/shop/decoders.mjs`], format: "cjs", outfile });
  const { product, productList, ticketList } = jest.requireActual(outfile);

  await deliver("issues", issuePayload("opened"));
  const answers = [
    [product, await create(20, { image_url: "https://example.com/a", tags: ["green"] })],
    [product, await call("PATCH", "/products/20", '{"image_url":null,"status":"on_sale","unit_price":19.90}')],
    [product, await call("GET", "/products/20")],
    [productList, await call("GET", "/products")],
    [ticketList, await call("GET", "/tickets")],
  ];
  await deliver("issues", issuePayload("deleted"));

  for (const target of targets) {
    for (const [decoder, { text }] of answers) {
      const fits = validatorFor(decoder, target);
      const inCamelCase = text.replace(/_(\w)(?=\w*":)/g, (_, letter) => letter.toUpperCase());
      expect([text, fits(JSON.parse(text)), fits(JSON.parse(inCamelCase))]).toEqual([text, true, false]);
    }
  }
});
