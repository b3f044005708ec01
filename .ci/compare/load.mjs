import { createRequire } from "node:module";
import { buildSync } from "esbuild";
import { root, scratch } from "../scratch.mjs";

let bundles = 0;

/** Loads a module of TypeScript. Where it imports "dcode-ts", it gets the build in `checkout`. */
export function loadWith(checkout, source) {
  const outfile = `${scratch}/bundle-${bundles++}.cjs`;
  buildSync({
    stdin: { contents: source, resolveDir: root },
    alias: { "dcode-ts": `${checkout}/dist/server.cjs`, typescript: `${root}/node_modules/typescript` },
    external: [`${checkout}/dist/*`, `${root}/node_modules/typescript`],
    define: { "process.env.FUZZ_SECONDS": "undefined" },
    bundle: true,
    platform: "node",
    outfile,
  });
  return createRequire(import.meta.url)(outfile);
}
