import assert from "node:assert/strict";
import { test } from "node:test";
import { validate } from "@readme/openapi-parser";
import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv as AjvDraft07 } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import AjvDraft04 from "ajv-draft-04";
import addFormats from "ajv-formats";
import { Decoders, encode, toJSONSchema, toOpenAPI, type Decoder } from "dcode-ts";
import { startShop } from "./running-shop.mts";
import { product } from "./shop/decoders.mjs";
import { describeShop } from "./shop/openapi.mjs";

const { array, email, lazy, object, string, url } = Decoders;

async function assertValid(document: object) {
  assert.deepEqual(await new Validator().validate(structuredClone(document) as never), { valid: true });
  const verdict = await validate(structuredClone(document) as never, { resolve: { external: false } });
  assert.deepEqual(verdict, { valid: true, warnings: [], specification: "OpenAPI" });
}

test("the shop serves its own document", async (context) => {
  const { baseUrl, stop } = await startShop();
  context.after(stop);
  assert.deepEqual(await (await fetch(`${baseUrl}/openapi.json`)).json(), describeShop());
});

// The shop's own decoders do not recur.
const category: Decoder = object({ name: string(), products: array(product), below: array(lazy(() => category)) });
const catalogue = object({
  top: lazy(() => category)
    .meta({ description: "The root", deprecated: true })
    .nullable(),
});

const pen = { id: 1, name: "Pen", unit_price: 1.5, contact_email: "a@b.co", image_url: null };
const tree = (name: unknown, item: object) => ({
  name: "All",
  products: [],
  below: [{ name, products: [item], below: [] }],
});

for (const [openapi, target, Ajv] of [
  ["3.1.0", "draft-2020-12", Ajv2020],
  ["3.0.3", "openapi-3.0", AjvDraft04.default],
] as const) {
  const info = { title: "Catalogue", version: "1" };
  const body = { content: { json: { schema: catalogue } } };
  const document = toOpenAPI({
    openapi,
    info,
    paths: { "/": { put: { requestBody: body, responses: { 200: { description: "", ...body } } } } },
  });

  test(`OpenAPI ${openapi}: two validators take the shop's document, and a recursive one`, async () => {
    await assertValid(describeShop(openapi));
    await assertValid(document);
    await assert.rejects(assertValid({ ...document, components: {} }));
  });

  test(`OpenAPI ${openapi}: a recursive schema with the option id can stand in a document too`, async () => {
    await assertValid({
      openapi,
      info,
      paths: {},
      components: { schemas: { Tree: toJSONSchema(category, { target, id: "Tree" }) } },
    });
  });

  test(`OpenAPI ${openapi}: its references lead to the right schemas`, () => {
    const ajv = new Ajv({ strict: false, logger: false }).addSchema(document, "shop");
    const written = JSON.parse(encode(product, product.decodeValue(pen)));
    const tops = [null, tree("Pens", written), tree("Pens", pen), tree(1, written)];
    const fit = (part: string) =>
      tops.map((top) => ajv.validate(`shop#/paths/~1/put/${part}/content/json/schema`, { top }));
    assert.deepEqual(fit("requestBody"), [true, true, true, false]);
    assert.deepEqual(fit("responses/200"), [true, true, false, false]);
  });
}

test("Ajv with formats refuses some of what url() and email() accept, except in draft-07", () => {
  const cases = [
    [url(), "https://de.wikipedia.org/wiki/Köln"],
    [email(), "root@localhost"],
  ] as const;
  for (const [decoder, text] of cases) {
    assert.equal(decoder.decodeValue(text), text);
    assert.equal(addFormats.default(new Ajv2020()).validate(toJSONSchema(decoder), text), false);
    assert.equal(
      addFormats.default(new AjvDraft07()).validate(toJSONSchema(decoder, { target: "draft-07" }), text),
      true,
    );
  }
});
