import { once } from "node:events";
import { createServer } from "node:http";

/** Runs `use` with the URL of a local server. */
export async function withServer(handler, use) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    await use(`http://127.0.0.1:${(server.address() as any).port}`);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}
