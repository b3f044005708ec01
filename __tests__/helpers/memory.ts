import { spawnSync } from "node:child_process";
import { buildSync } from "esbuild";

/** A script that defines `dcode`: the library's exports, and those that the statements in `more` add. */
export function libraryScript(more = "") {
  const { outputFiles } = buildSync({
    stdin: { contents: `export * from "dcode-ts"; ${more}`, resolveDir: __dirname },
    alias: { "dcode-ts": `${__dirname}/../../src/index.ts` },
    define: { "process.env.FUZZ_SECONDS": "undefined" },
    bundle: true,
    platform: "node",
    format: "iife",
    globalName: "dcode",
    write: false,
  });
  return outputFiles[0].text;
}

const library = libraryScript();

/** Runs `work` in a process whose heap is too small for what a leak would keep. */
export function expectToFit(work, megabytes = 48, script = library) {
  const input = `${script}\n(${work.toString()})(dcode).then(() => console.log("done"));`;
  const { stdout, stderr } = spawnSync(process.execPath, [`--max-old-space-size=${megabytes}`], {
    input,
    encoding: "utf8",
  });
  expect(stdout + stderr.slice(0, 1000)).toBe("done\n");
}
