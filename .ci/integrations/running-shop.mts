import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { createApp } from "./shop/app.mjs";

/** Starts the example shop on loopback. */
export async function startShop() {
  const server = createApp({ maxBodyBytes: 100_000 }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { baseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, stop: () => server.close() };
}
