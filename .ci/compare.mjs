// Compares the built package with a released commit: `npm run check:compare`, or `npm run check:compare -- b05035e`.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { parseArgs } from "node:util";
import { compareResults } from "./compare/results.mjs";
import { compileAgainstToday } from "./compare/types.mjs";
import { root, run, scratch } from "./scratch.mjs";

const LAST_RELEASE = "acb337f";

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { cases: { type: "string", default: "3000" }, seed: { type: "string", default: "8259" } },
});
const [commit = LAST_RELEASE] = positionals;

if (spawnSync("git", ["cat-file", "-e", `${commit}^{commit}`], { cwd: root }).status !== 0) {
  assert.equal(commit, LAST_RELEASE, `The git history has no commit ${commit}.`);
  console.log(`skipped: the comparison with ${commit}, since the git history lacks that commit`);
  process.exit();
}

const release = `${scratch}/release`;
mkdirSync(release);
run(root, "git", "archive", "--output", `${release}.tar`, commit);
run(release, "tar", "-xf", `${release}.tar`);
symlinkSync(`${root}/node_modules`, `${release}/node_modules`, "junction");
run(release, "npm", "run", "build");
const { version } = JSON.parse(readFileSync(`${release}/package.json`, "utf8"));

console.log(`ok: ${compileAgainstToday(release)} type tests and doc examples of ${version} compile`);
const allowed = compareResults(release, version, { numRuns: Number(values.cases), seed: Number(values.seed) });
for (const [name, count] of allowed) console.log(`allowed ${count} times: ${name}`);
console.log(`ok: ${values.cases} generated decoders differ from ${version} (${commit}) in nothing else`);
