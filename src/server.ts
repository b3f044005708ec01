// The entry point for Node, Bun and Deno. It has the exports of index.ts.
import "./server/install.js";

export * from "./index.js";
