import { readFileSync, rmSync } from "node:fs";
import typescript from "@rollup/plugin-typescript";

rmSync("dist", { recursive: true, force: true });

/**
 * The entry points share their chunks. `errors` stands alone, so that a bundle of `DecodeError` needs nothing else.
 * The library stays in one piece: across chunks, the scanner's constants would become slower lookups.
 */
function chunkOf(file) {
  const folder = /[\\/]src[\\/](?:testing[\\/])?(\w+)[\\/](?:\w+[\\/])?[^\\/]+$/.exec(file)?.[1];
  if (folder === "support" || folder === "errors") return "errors";
  if (folder === "draft") return "draft";
  if (folder === "go") return "go-types";
  if (folder === "server") return "server-features";
  return folder === undefined || folder === "testing" || folder === "cli" ? undefined : "core";
}

const declarationFiles = {
  // ESM types re-export the CommonJS ones, so a `Decoder` is one type whichever build made it.
  "index.d.mts": 'export * from "./types/index.js";\n',
  "go.d.mts": 'export * from "./types/go.js";\n',
  "testing.d.mts": 'export * from "./types/testing/jest.js";\n',
  // The compiler does not copy these. Only an ES module can add to Vitest's types, and CommonJS types can reach
  // one only by a reference.
  "types/testing/jest.d.ts": `/// <reference path="./vitest.d.mts" />\n${readFileSync("src/testing/jest.d.ts", "utf8")}`,
  "types/testing/vitest.d.mts": readFileSync("src/testing/vitest.d.ts", "utf8"),
};

const emitDeclarations = {
  name: "emit-declarations",
  generateBundle(_, bundle) {
    // The command needs only one format.
    delete bundle["cli.mjs"];
    for (const [fileName, source] of Object.entries(declarationFiles))
      this.emitFile({ type: "asset", fileName, source });
  },
};

const output = (format, extension) => ({
  format,
  dir: "dist",
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `[name].${extension}`,
  manualChunks: chunkOf,
  minifyInternalExports: false,
  banner: ({ name }) => (name === "cli" ? "#!/usr/bin/env node" : ""),
  generatedCode: "es2015",
});

export default {
  input: {
    index: "src/index.ts",
    server: "src/server.ts",
    go: "src/go.ts",
    "go-server": "src/go-server.ts",
    testing: "src/testing.ts",
    cli: "src/cli/main.ts",
  },
  external: /^node:/,
  output: [{ ...output("es", "mjs"), plugins: [emitDeclarations] }, output("cjs", "cjs")],
  plugins: [
    typescript({
      tsconfig: "src/cli/tsconfig.json",
      declaration: true,
      declarationDir: "dist/types",
      outDir: "dist",
      noEmitOnError: true,
    }),
  ],
};
