// Compiles the program of each release in releases/ against the packed package, runs it, and compares what it prints.
// `--record 0.4` first saves what the program of a new release prints. The package must be that release.
import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { compilers, pack, project, root, run, strict } from "./scratch.mjs";

const { record } = parseArgs({ options: { record: { type: "string" } } }).values;
const programs = `${root}/.ci/releases`;
const releases = record ? [record] : readdirSync(programs).flatMap((name) => /^[\d.]+(?=\.mts$)/.exec(name) ?? []);
assert.notEqual(releases.length, 0, `${programs} has no programs.`);

const folder = project("releases", pack(), ...Object.values(compilers));
cpSync(programs, folder, { recursive: true });

for (const compiler of Object.keys(compilers)) {
  const sources = releases.map((release) => `${release}.mts`);
  run(folder, "node", `node_modules/${compiler}/bin/tsc`, ...strict, "--lib", "es2022,dom", ...sources);
  console.log(`ok: the programs compile with ${compiler}`);
}

const outputOf = (release) => run(folder, "node", `${release}.mjs`);

if (record) {
  const { version } = JSON.parse(readFileSync(`${folder}/node_modules/dcode-ts/package.json`, "utf8"));
  assert.ok(version.startsWith(`${record}.`), `The package is ${version}, and not release ${record}.`);
  // "wx" refuses to replace what a release has printed.
  writeFileSync(`${programs}/${record}.txt`, outputOf(record), { flag: "wx" });
}

for (const release of releases) {
  const expected = readFileSync(`${programs}/${release}.txt`, "utf8");
  assert.deepEqual(outputOf(release).split("\n"), expected.split("\n"));
  console.log(`ok: the program of ${release} prints what it printed in ${release}`);
}
