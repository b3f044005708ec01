import assert from "node:assert/strict";
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { test, type TestContext } from "node:test";
import { sValidator } from "@hono/standard-validator";
import { Decoders } from "dcode-ts";
import express, { type Express } from "express";
import { Window } from "happy-dom";
import { Hono, type HonoRequest } from "hono";

const { array, bool, fromStrings, int, object, strictObject, string, succeed, tagged, value } = Decoders;

const search = fromStrings(
  strictObject({
    page: int().withDefault(1),
    size: int().withDefault(20),
    tag: array(string()),
    ids: array(int()),
    ok: bool(),
  }),
);
const untidy = "page=2&size=&tag=a&tag=b&ids=&ids=1&ok=0&ok=1&unused=";
const expected = { page: 2, size: 20, tag: ["a", "b"], ids: [1], ok: true };
const post = (fields: string) => ({ method: "POST", body: new URLSearchParams(fields) });

const fileName = value().map((file) => (file as File).name);
const upload = fromStrings(object({ photos: array(fileName), cv: fileName.optional() }));

/** What a browser sends for one chosen file, and for a file input that was left empty. */
const multipart = {
  method: "POST",
  headers: { "content-type": "multipart/form-data; boundary=cut" },
  body: [
    ...[
      "--cut",
      'Content-Disposition: form-data; name="photos"; filename="me.png"',
      "Content-Type: image/png",
      "",
      "x",
    ],
    ...[
      "--cut",
      'Content-Disposition: form-data; name="cv"; filename=""',
      "Content-Type: application/octet-stream",
      "",
      "",
    ],
    ...["--cut--", ""],
  ].join("\r\n"),
};

/** What `read` gives for a request to Hono. */
async function fromHono(read: (request: HonoRequest) => unknown, query: string, init?: RequestInit): Promise<unknown> {
  let given: unknown;
  const app = new Hono().all("/", async (context) => {
    given = await read(context.req);
    return context.body(null);
  });
  await app.request(`/?${query}`, init);
  return given;
}

test("Hono: queries() keeps repeated keys", async () => {
  const queries = (query: string) => fromHono((request) => request.queries(), query);
  assert.deepEqual(search.decodeValue(await queries(untidy)), expected);
  const twice = await queries(`${untidy}&page=3`);
  assert.throws(() => search.decodeValue(twice), /page: expected an integer, got an array/);
  const gift = fromStrings(tagged("gift", { true: succeed("wrapped") }));
  assert.equal(gift.decodeValue(await queries("gift=on")), "wrapped");
});

test("Hono: formData() and parseBody({ all: true }) keep repeated keys, and files", async () => {
  for (const read of [
    (request: HonoRequest) => request.formData(),
    (request: HonoRequest) => request.parseBody({ all: true }),
  ]) {
    assert.deepEqual(search.decodeValue(await fromHono(read, "", post(untidy))), expected);
    assert.deepEqual(upload.decodeValue(await fromHono(read, "", multipart)), { photos: ["me.png"] });
  }
});

test("Hono: sValidator keeps repeated keys", async () => {
  const app = new Hono()
    .get("/", sValidator("query", search), (context) => context.json(context.req.valid("query")))
    .post("/", sValidator("form", search), (context) => context.json(context.req.valid("form")));
  assert.deepEqual(await (await app.request(`/?${untidy}`)).json(), expected);
  assert.deepEqual(await (await app.request("/", post(untidy))).json(), expected);
});

test("Hono: query() and parseBody() lose a value before a decoder sees it", async () => {
  const tags = fromStrings(object({ tag: array(string()) }));
  assert.deepEqual(tags.decodeValue(await fromHono((request) => request.query(), "tag=a&tag=b")), { tag: ["a"] });
  assert.deepEqual(tags.decodeValue(await fromHono((request) => request.parseBody(), "", post("tag=a&tag=b"))), {
    tag: ["b"],
  });
});

async function originOf(app: Express, context: TestContext): Promise<string> {
  const server = app.listen(0, "127.0.0.1");
  context.after(() => server.close());
  await once(server, "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

for (const extended of [false, true]) {
  test(`Express: a query and a form keep repeated keys, with extended: ${extended}`, async (context) => {
    const app = express().use(express.urlencoded({ extended }));
    if (extended) app.set("query parser", "extended");
    app.all("/", (request, response) => {
      const result = search.tryDecodeValue(request.body ?? request.query);
      response.json(result.ok ? result.value : result.error.byField());
    });
    const origin = await originOf(app, context);
    const answer = async (query: string, init?: RequestInit) => (await fetch(`${origin}/?${query}`, init)).json();
    assert.deepEqual(await answer(untidy), expected);
    assert.deepEqual(await answer("", post(untidy)), expected);

    const withTags = (count: number) => answer(untidy + "&tag=c".repeat(count - 2));
    assert.equal((await withTags(20)).tag.length, 20);
    const many = extended ? ["expected an array, got an object"] : ["a", "b", ...Array(19).fill("c")];
    assert.deepEqual((await withTags(21)).tag, many);
  });
}

test("Express: a DecodeError that a route lets through is a 500", async (context) => {
  const app = express().set("env", "test");
  app.get("/", (_, response) => response.json(int().decode('"an answer of another service"')));
  assert.equal((await fetch(await originOf(app, context))).status, 500);
});

test("happy-dom: a form's fields, checkboxes and files are read", async (context) => {
  const window = new Window();
  context.after(() => window.happyDOM.close());
  const form = window.document.createElement("form");
  form.innerHTML = `
    <input name="page" value="2"><input name="size">
    <input name="tag" value="a"><input name="tag" value="b">
    <input type="hidden" name="ids"><input type="checkbox" name="ids" value="1" checked>
    <input type="hidden" name="ok" value="0"><input type="checkbox" name="ok" checked>
    <input type="file" name="cv">`;
  const data = new window.FormData(form);
  assert.deepEqual(search.decodeValue(data), expected);
  data.append("photos", new window.File(["x"], "me.png"));
  assert.deepEqual(upload.decodeValue(data), { photos: ["me.png"] });
});
