import { readFileSync, rmSync } from "node:fs";
import typescript from "@rollup/plugin-typescript";

rmSync("dist", { recursive: true, force: true });

/** Each entry is a bundle of its own: in a shared chunk, the scanner's constants would become slower lookups. */
function bundle(name, types, declarationFiles = {}) {
  const extraTypes = {
    name: "extra-types",
    generateBundle() {
      const emit = (fileName, source) => this.emitFile({ type: "asset", fileName, source });
      // ESM types re-export the CommonJS ones, so a `Decoder` is one type whichever build made it.
      emit(`${name}.d.mts`, `export * from "./types/${types}.js";\n`);
      // The compiler does not copy a declaration file.
      for (const [file, source] of Object.entries(declarationFiles)) emit(`types/${file}`, source);
    },
  };
  const output = (format, extension) => ({
    format,
    dir: "dist",
    entryFileNames: `${name}.${extension}`,
    generatedCode: "es2015",
  });
  return {
    input: `src/${name}.ts`,
    output: [{ ...output("es", "mjs"), plugins: [extraTypes] }, output("cjs", "cjs")],
    plugins: [typescript({ declaration: true, declarationDir: "dist/types", outDir: "dist", noEmitOnError: true })],
  };
}

// Only an ES module can add to Vitest's types, and CommonJS types can reach one only by a reference.
const matcherTypes = {
  "testing/jest.d.ts": `/// <reference path="./vitest.d.mts" />\n${readFileSync("src/testing/jest.d.ts", "utf8")}`,
  "testing/vitest.d.mts": readFileSync("src/testing/vitest.d.ts", "utf8"),
};

export default [bundle("index", "index"), bundle("testing", "testing/jest", matcherTypes)];
