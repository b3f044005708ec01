// How the time and the memory of an edit grow with the number of its matches: npm run bench:edits
import { start } from "./processes.mjs";
import { cell, machine, printTable, rounded } from "./report.mjs";

const [FEWER, MORE] = [300_000, 3_000_000];
const RUNS = 3;

async function bestOf(job, matches) {
  const runs = [];
  while (runs.length < RUNS) {
    const worker = await start("edit-worker.mjs", { job, matches });
    worker.stop();
    runs.push(worker);
  }
  return ["milliseconds", "megabytes"].map((measure) => Math.min(...runs.map((run) => run[measure])));
}

console.log(machine);
const jobs = process.argv.length > 2 ? process.argv.slice(2) : ["set", "update", "add", "remove", "anywhere"];
const body = [];
for (const job of jobs) {
  const [fewer, more] = [await bestOf(job, FEWER), await bestOf(job, MORE)];
  const growthOf = (at) => [rounded(fewer[at]), rounded(more[at]), cell(more[at] / fewer[at], { most: 12 })];
  body.push([job, ...growthOf(0), ...growthOf(1)]);
}
printTable(["Job", ...["ms", "MB"].flatMap((unit) => [`${unit} for ${FEWER}`, `${unit} for ${MORE}`, "Growth"])], body);
