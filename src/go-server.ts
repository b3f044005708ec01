// The entry point dcode-ts/go for Node, Bun and Deno. It has the exports of go.ts.
import "./server/install.js";

export * from "./go.js";
