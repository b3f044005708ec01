import express from "express";
import { encode } from "dcode-ts";
import {
  issuesEvent,
  product,
  productList,
  productParams,
  productPatch,
  productQuery,
  ticketList,
} from "./decoders.mjs";
import { describeShop } from "./openapi.mjs";

class BadRequest extends Error {}

/** The value of a decoded request. Only its issues become a 400: any other DecodeError is not the client's fault. */
function fromClient(result) {
  if (result.ok) return result.value;
  throw new BadRequest("bad request", { cause: result.error });
}

/** A shop that keeps its products, and the support tickets that GitHub reports, in memory. */
export function createApp({ maxBodyBytes }) {
  const products = new Map();
  const tickets = new Map();
  const app = express();

  // The body stays bytes: express.json() would round the id and the price, and hide a key that comes twice.
  app.use(express.raw({ type: "application/json", limit: maxBodyBytes }));
  app.use((request, response, next) => {
    if (request.body || !["POST", "PATCH"].includes(request.method)) return next();
    response.status(415).json({ "": ["send a body of type application/json"] });
  });

  app.post("/products", (request, response) => {
    const item = fromClient(product.tryDecode(request.body));
    if (products.has(item.id)) return response.status(409).json({ id: ["is taken"] });
    products.set(item.id, item);
    response.status(201).location(`/products/${item.id}`).type("json").send(encode(product, item));
  });

  app.get("/products", (request, response) => {
    const { limit, minStock, maxStock = Infinity } = fromClient(productQuery.tryDecodeValue(request.query));
    const found = [...products.values()].filter(({ stock }) => stock >= minStock && stock <= maxStock);
    response.type("json").send(encode(productList, found.slice(0, limit)));
  });

  app.get("/products/:id", (request, response) => {
    const item = products.get(fromClient(productParams.tryDecodeValue(request.params)).id);
    if (!item) return response.sendStatus(404);
    response.type("json").send(encode(product, item));
  });

  app.patch("/products/:id", (request, response) => {
    const item = products.get(fromClient(productParams.tryDecodeValue(request.params)).id);
    if (!item) return response.sendStatus(404);
    Object.assign(item, fromClient(productPatch.tryDecode(request.body)));
    response.type("json").send(encode(product, item));
  });

  // On a public address, check X-Hub-Signature-256 against these bytes first.
  app.post("/webhooks/github", (request, response) => {
    const event = request.get("X-GitHub-Event") === "issues" ? fromClient(issuesEvent.tryDecode(request.body)) : null;
    if (event === null) return response.sendStatus(204);
    if (event.action === "opened") tickets.set(event.issue.number, event.issue);
    else tickets.delete(event.issue.number);
    response.sendStatus(202);
  });

  app.get("/tickets", (request, response) => response.type("json").send(encode(ticketList, [...tickets.values()])));

  const document = describeShop();
  app.get("/openapi.json", (request, response) => response.json(document));

  app.use((error, request, response, next) => {
    if (error instanceof BadRequest) response.status(400).json(error.cause.byField());
    else if (error.status === 413) response.status(413).json({ "": [`must have at most ${maxBodyBytes} bytes`] });
    else next(error);
  });

  return app;
}
