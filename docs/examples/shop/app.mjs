import express from "express";
import { DecodeError } from "dcode-ts";
import { issuesEvent, newProduct, productParams, productPatch, productQuery } from "./decoders.mjs";

/** A shop that keeps its products, and the support tickets that GitHub reports, in memory. */
export function createApp() {
  const products = new Map();
  const tickets = new Map();
  const app = express();

  // The body stays bytes: express.json() would round the id and the price before a decoder sees them.
  app.use(express.raw({ type: "application/json", limit: "1mb" }));
  app.use((request, response, next) => {
    if (request.body || !["POST", "PATCH"].includes(request.method)) return next();
    response.status(415).json({ "": ["send a body of type application/json"] });
  });

  app.post("/products", (request, response) => {
    const product = newProduct.decode(request.body);
    if (products.has(product.id)) return response.status(409).json({ id: ["is taken"] });
    products.set(product.id, product);
    response.status(201).location(`/products/${product.id}`).type("json").send(productJson(product));
  });

  app.get("/products", (request, response) => {
    const { limit, minStock, maxStock = Infinity } = productQuery.decodeValue(request.query);
    const found = [...products.values()].filter(({ stock }) => stock >= minStock && stock <= maxStock);
    response.type("json").send(`[${found.slice(0, limit).map(productJson).join(",")}]`);
  });

  app.get("/products/:id", (request, response) => {
    const product = products.get(productParams.decodeValue(request.params).id);
    if (!product) return response.sendStatus(404);
    response.type("json").send(productJson(product));
  });

  app.patch("/products/:id", (request, response) => {
    const product = products.get(productParams.decodeValue(request.params).id);
    if (!product) return response.sendStatus(404);
    Object.assign(product, productPatch.decode(request.body));
    response.type("json").send(productJson(product));
  });

  // On a public address, check X-Hub-Signature-256 against these bytes first.
  app.post("/webhooks/github", (request, response) => {
    const event = request.get("X-GitHub-Event") === "issues" ? issuesEvent.decode(request.body) : null;
    if (event === null) return response.sendStatus(204);
    const { action, ...ticket } = event;
    if (action === "opened") tickets.set(ticket.number, ticket);
    else tickets.delete(ticket.number);
    response.sendStatus(202);
  });

  app.get("/tickets", (request, response) => response.json([...tickets.values()]));

  app.use((error, request, response, next) => {
    if (error instanceof DecodeError) response.status(400).json(error.byField());
    else next(error);
  });

  return app;
}

/** JSON.stringify refuses a bigint and would quote the price, so these two go out as the digits that came in. */
function productJson({ id, price, ...rest }) {
  return `{"id":${id},"price":${price},${JSON.stringify(rest).slice(1)}`;
}
