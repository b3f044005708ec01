import { spawnSync } from "node:child_process";
import { buildSync } from "esbuild";

const [{ text: library }] = buildSync({
  entryPoints: [`${__dirname}/../../src/server.ts`],
  bundle: true,
  globalName: "dcode",
  write: false,
}).outputFiles;

/** Prints how often WebAssembly has been compiled after the import, a small message, and each of two large ones. */
const program = `
  let compiled = 0;
  if (typeof WebAssembly === "object") {
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: (Module, args) => (compiled++, new Module(...args)) });
  }
  ${library}
  const counts = [compiled];
  for (const items of [500, 50_000, 50_000]) {
    if (dcode.Field("b", dcode.Int()).decode(JSON.stringify({ a: Array(items).fill(1), b: 7 })) !== 7) throw new Error();
    counts.push(compiled);
  }
  console.log(counts.join());`;

function run(command, ...args) {
  const { stdout, stderr } = spawnSync(command, args, { input: program, encoding: "utf8" });
  // Node 20 warns of the flag itself.
  return stdout + stderr.replaceAll(/^Warning: disabling flag.*\n/gm, "");
}

test("the kernel is compiled once, for the first large input", () => {
  expect(run(process.execPath)).toBe("0,0,1,1\n");
});

test("without WebAssembly, the scanner works alone", () => {
  expect(run(process.execPath, "--jitless")).toBe("0,0,0,0\n");
});

test("if it gets no memory, it is not tried again", () => {
  expect(run(process.execPath, "--wasm-max-mem-pages=0")).toBe("0,0,1,1\n");
});
