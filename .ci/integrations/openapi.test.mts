import assert from "node:assert/strict";
import { test } from "node:test";
import { validate } from "@readme/openapi-parser";
import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv as AjvDraft07 } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import AjvDraft04 from "ajv-draft-04";
import addFormats from "ajv-formats";
import { Decoders, encode, Field, toJSONSchema, type Decoder, type JsonSchemaOptions } from "dcode-ts";
import { issuesEvent, product as newProduct, productParams, productPatch, productQuery } from "./shop.mjs";

const { array, combine, decimal, email, lazy, object, string, url } = Decoders;

// The service's own decoders do not recur. One of these refers to itself, and the other to a definition.
const category: Decoder = object({ name: string(), products: array(newProduct), below: array(lazy(() => category)) });
const catalogue = object({
  top: lazy(() => category)
    .describe("The root")
    .nullable(),
});

const bodies = {
  NewProduct: newProduct,
  ProductPatch: productPatch,
  IssuesEvent: issuesEvent,
  Category: category,
  Catalogue: catalogue,
};

/** The document of the example service. Without `withIds`, it is built as if there were no option `id`. */
function documentOf(openapi: string, target: JsonSchemaOptions["target"], withIds = true) {
  const json = (name: string) => ({
    content: { "application/json": { schema: { $ref: `#/components/schemas/${name}` } } },
  });
  const answer = (name: string) => ({ responses: { 200: { description: name, ...json(name) } } });
  const accepted = { responses: { 202: { description: "Accepted" } } };
  const parametersOf = (decoder: Decoder, place: string) => {
    const { properties, required = [] } = toJSONSchema(decoder, { target }) as {
      properties: object;
      required?: string[];
    };
    return Object.entries(properties).map(([name, schema]) => ({
      name,
      in: place,
      required: required.includes(name),
      schema,
    }));
  };
  const inputs = Object.entries(bodies).map(([id, decoder]) => [
    id,
    toJSONSchema(decoder, { target, id: withIds ? id : undefined }),
  ]);
  return {
    openapi,
    info: { title: "Shop", version: "1" },
    paths: {
      "/products": {
        get: { parameters: parametersOf(productQuery, "query"), ...answer("Products") },
        post: { requestBody: json("NewProduct"), ...answer("NewProduct") },
      },
      "/products/{id}": {
        parameters: parametersOf(productParams, "path"),
        get: answer("NewProduct"),
        patch: { requestBody: json("ProductPatch"), ...answer("NewProduct") },
      },
      "/webhooks/github": { post: { requestBody: json("IssuesEvent"), ...accepted } },
      "/catalogue": { put: { requestBody: json("Catalogue"), ...answer("Category") } },
    },
    components: { schemas: { ...Object.fromEntries(inputs), Products: toJSONSchema(array(newProduct), { target }) } },
  };
}

const product = { id: 1, name: "Pen", unit_price: 1.5, contact_email: "a@b.co", image_url: null };
const tree = (name: unknown) => ({ name: "All", products: [], below: [{ name, products: [product], below: [] }] });

for (const [version, target, Ajv] of [
  ["3.1.0", "draft-2020-12", Ajv2020],
  ["3.0.3", "openapi-3.0", AjvDraft04.default],
] as const) {
  const byReadme = (document: object) => validate(document as never, { resolve: { external: false } });

  test(`OpenAPI ${version}: two validators take the document`, async () => {
    assert.deepEqual(await new Validator().validate(documentOf(version, target)), { valid: true });
    assert.deepEqual(await byReadme(documentOf(version, target)), {
      valid: true,
      warnings: [],
      specification: "OpenAPI",
    });
  });

  test(`OpenAPI ${version}: without ids, its references are broken`, async () => {
    assert.equal((await new Validator().validate(documentOf(version, target, false))).valid, false);
  });

  test(`OpenAPI ${version}: its references lead to the right schemas`, () => {
    const ajv = new Ajv({ strict: false, logger: false }).addSchema(documentOf(version, target), "shop");
    const fits = (name: string, value: unknown) => ajv.validate(`shop#/components/schemas/${name}`, value);
    assert.deepEqual([fits("Category", tree("Pens")), fits("Category", tree(1))], [true, false]);
    assert.deepEqual(
      [tree("Pens"), null, tree(1)].map((top) => fits("Catalogue", { top })),
      [true, true, false],
    );
  });

  test(`OpenAPI ${version}: what encode writes fits the schema of the input, and not that of the output`, () => {
    const offer = combine({ unitPrice: Field("unit_price", decimal()) });
    const responses: [Decoder, unknown][] = [
      [offer, { unitPrice: "19.90" }],
      [newProduct, newProduct.decodeValue(product)],
    ];
    for (const [decoder, value] of responses) {
      const fits = (io: "input" | "output") =>
        new Ajv({ strict: false, logger: false }).validate(
          toJSONSchema(decoder, { target, io }),
          JSON.parse(encode(decoder, value)),
        );
      assert.deepEqual([fits("input"), fits("output")], [true, false]);
    }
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
