import { readFileSync, rmSync } from "node:fs";
import typescript from "@rollup/plugin-typescript";

rmSync("dist", { recursive: true, force: true });

/** Each entry is a bundle of its own: in a shared chunk, the scanner's constants would become slower lookups. */
function bundle(name, types) {
  const extraTypes = {
    name: "extra-types",
    generateBundle() {
      const emit = (fileName, source) => this.emitFile({ type: "asset", fileName, source });
      // ESM types re-export the CommonJS ones, so a `Decoder` is one type whichever build made it.
      emit(`${name}.d.mts`, `export * from "./types/${types}.js";\n`);
      // The compiler does not copy a declaration file.
      if (types !== name) emit(`types/${types}.d.ts`, readFileSync(`src/${types}.d.ts`));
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

export default [bundle("index", "index"), bundle("testing", "testing/jest")];
