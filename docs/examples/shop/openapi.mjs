import { toOpenAPI } from "dcode-ts";
import {
  issuesEvent,
  problems,
  product,
  productList,
  productParams,
  productPatch,
  productQuery,
  ticketList,
} from "./decoders.mjs";

const json = (schema) => ({ content: { "application/json": { schema } } });
const body = (schema) => ({ required: true, ...json(schema) });
const answer = (description, schema) => ({ description, ...json(schema) });

const refused = { 400: answer("What is wrong, by field", problems) };
const found = { 200: answer("The product", product), 404: { description: "There is no such product" }, ...refused };

/** What GET /openapi.json sends. The decoders that read and write the bodies are also their schemas. */
export function describeShop(openapi = "3.1.0") {
  return toOpenAPI({
    openapi,
    info: { title: "Shop", version: "1" },
    paths: {
      "/products": {
        get: {
          parameters: [{ in: "query", schema: productQuery }],
          responses: { 200: answer("The products", productList), ...refused },
        },
        post: {
          requestBody: body(product),
          responses: { 201: answer("The new product", product), 409: answer("Its id is taken", problems), ...refused },
        },
      },
      "/products/{id}": {
        parameters: [{ in: "path", schema: productParams }],
        get: { responses: found },
        patch: { requestBody: body(productPatch), responses: found },
      },
      "/tickets": { get: { responses: { 200: answer("The open tickets", ticketList) } } },
      "/webhooks/github": {
        post: {
          requestBody: body(issuesEvent),
          responses: { 202: { description: "Noted" }, 204: { description: "Ignored" }, ...refused },
        },
      },
    },
  });
}
