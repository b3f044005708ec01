import { rmSync } from "node:fs";
import typescript from "@rollup/plugin-typescript";

const entries = ["index"];

rmSync("dist", { recursive: true, force: true });

// ESM types re-export the CommonJS ones, so a `Decoder` is one type whichever build made it.
const esmTypes = {
  name: "esm-types",
  generateBundle() {
    for (const name of entries) {
      this.emitFile({ type: "asset", fileName: `${name}.d.mts`, source: `export * from "./types/${name}.js";\n` });
    }
  },
};

const output = (format, extension) => ({
  format,
  dir: "dist",
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `core.${extension}`,
  generatedCode: "es2015",
});

export default {
  input: Object.fromEntries(entries.map((name) => [name, `src/${name}.ts`])),
  output: [{ ...output("es", "mjs"), plugins: [esmTypes] }, output("cjs", "cjs")],
  plugins: [typescript({ declaration: true, declarationDir: "dist/types", outDir: "dist", noEmitOnError: true })],
};
