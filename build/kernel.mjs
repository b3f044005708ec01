// Compiles the kernel into src/server/kernel-binary.ts, unless that is up to date.
import { existsSync, readdirSync, statSync, writeFileSync } from "node:fs";

const folder = new URL("../kernel/", import.meta.url);
const output = new URL("../src/server/kernel-binary.ts", folder);
const changedAt = (file) => statSync(file).mtimeMs;

async function compile() {
  const { default: asc } = await import("assemblyscript/asc");
  const { default: binaryen } = await import("assemblyscript/binaryen");
  let binary;
  const args = ["kernel/skip.ts", "--outFile", "skip.wasm", "--enable", "simd", "--runtime", "stub", "--use", "abort="];
  // Warning 112 is about passing vectors to JavaScript, which `skip` does not do.
  const { error } = await asc.main([...args, "-O3", "--noAssert", "--disableWarning", "112"], {
    stderr: process.stderr,
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw error;

  // Every function is inlined into `skip`, so the small ones cost nothing. AssemblyScript's own `@inline` would do that
  // too, but it is not TypeScript, and so Prettier and ESLint could not read the source.
  const { SIMD128, SignExt, BulkMemory, BulkMemoryOpt, MutableGlobals } = binaryen.Features;
  const module = binaryen.readBinaryWithFeatures(
    binary,
    SIMD128 | SignExt | BulkMemory | BulkMemoryOpt | MutableGlobals,
  );
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(10_000);
  module.optimize();
  return module.emitBinary();
}

const sources = [...readdirSync(folder), "../src/server/kernel-results.ts"].map((name) => new URL(name, folder));

if (!existsSync(output) || sources.some((source) => changedAt(source) > changedAt(output))) {
  const bytes = await compile();
  // In a function, the numbers are not even parsed until the kernel is needed.
  const source = `export function kernelBinary(): Uint8Array {\n  return new Uint8Array([${bytes.join()}]);\n}\n`;
  writeFileSync(output, `// Generated from kernel/ by the build.\n${source}`);
}
