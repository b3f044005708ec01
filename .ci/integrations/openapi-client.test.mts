import assert from "node:assert/strict";
import { test } from "node:test";
import { Decoders, toOpenAPI } from "dcode-ts";
import createClient from "openapi-fetch";
import openapiTS, { astToString } from "openapi-typescript";
import { oas30, oas31 } from "openapi3-ts";
import { startShop } from "./running-shop.mts";
import { outline } from "./samples.mts";
import type { components, paths } from "./shop-types.mts";

type Schemas = components["schemas"];

function describeDelivery(delivery: Schemas["Delivery"]): string {
  // @ts-expect-error only a parcel has a weight
  void delivery.grams;
  return delivery.by === "post" ? `${(delivery satisfies Schemas["Parcel"]).grams} g` : delivery.url;
}

test("openapi-fetch calls the running shop with the types of its document", async (context) => {
  const { baseUrl, stop } = await startShop();
  context.after(stop);
  const client = createClient<paths>({ baseUrl });
  const body = { id: 7, name: " Tea ", unit_price: 1.5, contact_email: "a@b.co" } satisfies Schemas["ProductInput"];

  const { data: made } = await client.POST("/products", { body: { ...body, delivery: { by: "post", grams: 80 } } });
  assert.ok(made?.delivery);
  // The request may leave these out. In the response they are required, and not null.
  const defaulted: [number, "draft" | "on_sale" | "retired", string[]] = [made.stock, made.status, made.tags];
  assert.deepEqual([made.name, ...defaulted, describeDelivery(made.delivery)], ["Tea", 0, "draft", [], "80 g"]);

  const params = { path: { id: 7 } };
  // @ts-expect-error null is no way to reset it
  const { error } = await client.PATCH("/products/{id}", { params, body: { stock: null } });
  assert.deepEqual(error, { stock: ["expected an integer, got null"] });
  await client.PATCH("/products/{id}", { params, body: { stock: 5 } });

  const { data: found } = await client.GET("/products", { params: { query: { min_stock: 5 } } });
  assert.deepEqual(found satisfies Schemas["Product"][] | undefined, [{ ...made, stock: 5 }]);
});

const info = { title: "Notes", version: "1" };

test("openapi-typescript takes a recursive decoder, in both versions", async () => {
  for (const openapi of ["3.0.3", "3.1.0"]) {
    const responses = { 200: { description: "", content: { "application/json": { schema: outline } } } };
    const document = toOpenAPI({ openapi, info, paths: { "/": { get: { responses } } } });
    assert.match(
      astToString(await openapiTS(JSON.stringify(document))),
      /parts: components\["schemas"\]\["Schema1"\]\[\]/,
    );
  }
});

test("toOpenAPI takes and gives the types of openapi3-ts", () => {
  const old: oas30.OpenAPIObject = { openapi: "3.0.3", info, paths: {} };
  const built = new oas31.OpenApiBuilder().addInfo(info).getSpec();
  assert.deepEqual(toOpenAPI(old) satisfies oas30.OpenAPIObject, old);
  assert.deepEqual(toOpenAPI(built) satisfies oas31.OpenAPIObject, built);

  const search = Decoders.object({ word: Decoders.string() });
  const document = toOpenAPI({
    openapi: "3.1.0",
    info,
    paths: {
      "/": {
        get: {
          parameters: [{ in: "query", schema: search }],
          responses: { 200: { description: "", content: { "application/json": { schema: outline } } } },
        },
      },
    },
  });
  document satisfies oas31.OpenAPIObject & oas30.OpenAPIObject;
  assert.equal(document.paths["/"].get.parameters[0].name, "word");
  assert.deepEqual(Object.keys(document.components?.schemas ?? {}), ["Schema1"]);
});
