// Runs the packed package on workerd, the runtime of Cloudflare Workers.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { buildSync } from "esbuild";
import { root } from "./scratch.mjs";

const ANSWERS = {
  optional: { a: 1 },
  lazy: { a: 1, kids: [{ a: 2 }] },
  fromStrings: { a: 1 },
  nested: [{ a: 1 }, null],
  // This proves that the runtime allowed code at the start, and refused it later.
  compiled: { atStart: true, later: false },
};

/** `folder` is a project with the package and workerd installed. */
export async function checkWorkers(folder) {
  const { default: program, compatibilityDate, version } = createRequire(`${folder}/`)("workerd");
  cpSync(`${root}/.ci/consumer/worker.mjs`, `${folder}/worker.mjs`);
  // These are the export conditions with which Wrangler bundles a worker.
  const conditions = ["workerd", "worker", "browser"];
  buildSync({
    entryPoints: [`${folder}/worker.mjs`],
    outfile: `${folder}/bundle.mjs`,
    bundle: true,
    format: "esm",
    conditions,
  });
  writeFileSync(
    `${folder}/config.capnp`,
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (
        modules = [(name = "main", esModule = embed "bundle.mjs")],
        compatibilityDate = "${compatibilityDate}",
      ))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    );`,
  );
  // The package remembers a refusal, so each case is the first request of a process of its own.
  for (const [name, answer] of Object.entries(ANSWERS)) {
    assert.equal(await firstAnswer(program, folder, name), JSON.stringify(answer), name);
  }
  console.log(`ok: workerd ${version}`);
}

async function firstAnswer(program, cwd, path) {
  const stdio = ["ignore", "inherit", "inherit", "pipe"];
  const worker = spawn(program, ["serve", "config.capnp", "--control-fd=3"], { cwd, stdio });
  try {
    const [message] = await Promise.race([once(worker.stdio[3], "data"), once(worker, "exit")]);
    assert.equal(worker.exitCode, null, "workerd did not start");
    return await (await fetch(`http://127.0.0.1:${JSON.parse(message).port}/${path}`)).text();
  } finally {
    worker.kill("SIGKILL");
  }
}
