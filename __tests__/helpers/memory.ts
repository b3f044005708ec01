import { spawnSync } from "node:child_process";
import { buildSync } from "esbuild";

const ENTRY_POINTS = { server: "server.ts", browser: "index.ts" };
type Build = keyof typeof ENTRY_POINTS;

/** Gives each build as a script that defines `dcode`: the library's exports, and those that the statements in `more` add. */
export function libraryScript(more = "") {
  const scripts: Partial<Record<Build, string>> = {};
  return (build: Build) => (scripts[build] ??= bundle(ENTRY_POINTS[build], more));
}

function bundle(entryPoint: string, more: string) {
  const { outputFiles } = buildSync({
    stdin: { contents: `export * from "dcode-ts"; ${more}`, resolveDir: __dirname },
    alias: { "dcode-ts": `${__dirname}/../../src/${entryPoint}` },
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

/** Notes in `featuresUsed` when the library generates code or starts the kernel. */
const WATCH_FEATURES = `
  const featuresUsed = new Set();
  const watched = (constructor, feature) =>
    new Proxy(constructor, { construct: (_, args) => (featuresUsed.add(feature), new constructor(...args)) });
  globalThis.Function = watched(Function, "generated code");
  WebAssembly.Instance = watched(WebAssembly.Instance, "kernel");`;

/**
 * Runs `work` in a process whose heap is too small for what a leak would keep, on the server's build and on the
 * browser's. Returns which of "generated code" and "kernel" it has used on the server.
 */
export function expectToFit(work, megabytes = 48, script = library): string[] {
  const features = runOn("server", work, megabytes, script);
  // With neither of them, the server has just done all that the browser's build would do.
  if (features.length > 0) runOn("browser", work, megabytes, script);
  return features;
}

function runOn(build: Build, work, megabytes: number, script: typeof library): string[] {
  const input = `${WATCH_FEATURES}\n${script(build)}
    (${work.toString()})(dcode).then(() => console.log("done", JSON.stringify([...featuresUsed].sort())));`;
  const { stdout, stderr } = spawnSync(process.execPath, [`--max-old-space-size=${megabytes}`], {
    input,
    encoding: "utf8",
  });
  expect(`${build}: ${stdout}${stderr.slice(0, 1000)}`).toMatch(/^\w+: done \[.*\]\n$/);
  return JSON.parse(stdout.slice("done".length));
}
