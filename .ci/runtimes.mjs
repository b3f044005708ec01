// Runs a smoke test of the packed package on other runtimes.
// It needs micromamba, and Chromium on the PATH or in $CHROMIUM.
import assert from "node:assert/strict";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { nodeProgram } from "./node-versions.mjs";
import { pack, project, root, run } from "./scratch.mjs";
import { checkWorkers } from "./workers.mjs";

const tarball = pack();

function install(name, ...packages) {
  const folder = project(name, tarball, ...packages);
  cpSync(`${root}/.ci/consumer/smoke.mjs`, `${folder}/smoke.mjs`);
  return folder;
}

function smokeTest(name, folder, program, ...args) {
  assert.equal(run(folder, program, ...args, "smoke.mjs"), "passed, compiled\n");
  console.log(`ok: ${name} ${/\d+\.\d+\.\d+/.exec(run(folder, program, "--version"))[0]}`);
}

const nodeProject = install("node");
for (const major of [26, 24, 20]) smokeTest("node", nodeProject, nodeProgram(major));

// The makers of Bun and Deno publish them on npm.
for (const [name, ...args] of [["bun"], ["deno", "run"]]) {
  const folder = install(name, `${name}@latest`);
  smokeTest(name, folder, `${folder}/node_modules/.bin/${name}`, ...args);
}

await checkWorkers(install("workerd", "workerd@latest"));

const folder = install("browser", "playwright-core");
const files = {
  "/": '<!doctype html><script src="/watch.js"></script><script type="module" src="/smoke.js"></script>',
  "/watch.js": 'addEventListener("securitypolicyviolation", () => console.log("violation"));',
  "/smoke.js": readFileSync(`${folder}/smoke.mjs`, "utf8").replace('"dcode-ts"', '"/index.mjs"'),
  ...Object.fromEntries(
    ["index", "core", "errors"].map((name) => [
      `/${name}.mjs`,
      readFileSync(`${folder}/node_modules/dcode-ts/dist/${name}.mjs`),
    ]),
  ),
};
const server = createServer(({ url }, response) => {
  const [path] = url.split("?");
  const type = path === "/" ? "text/html" : "text/javascript";
  response.writeHead(200, { "content-type": `${type}; charset=utf-8`, "content-security-policy": "script-src 'self'" });
  response.end(files[path]);
}).listen(0, "127.0.0.1");
await once(server, "listening");

const { chromium } = createRequire(`${folder}/`)("playwright-core");
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? run(root, "which", "chromium").trim(),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
});

async function logOf(query) {
  const page = await browser.newPage();
  const log = [];
  page.on("console", (message) => message.type() === "log" && log.push(message.text()));
  page.on("pageerror", (error) => log.push(error.message));
  await page.goto(`http://127.0.0.1:${server.address().port}/${query}`, { waitUntil: "networkidle" });
  return log.sort();
}

try {
  assert.deepEqual(await logOf("?without-compile"), ["passed, not compiled"]);
  // This also proves that a violation would have been seen.
  assert.deepEqual(await logOf(""), ["passed, not compiled", "violation"]);
  console.log(`ok: Chromium ${browser.version()} under script-src 'self', with no violation unless compile is called`);
} finally {
  await browser.close();
  server.close();
}
