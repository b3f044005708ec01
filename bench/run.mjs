// npm run bench -- [--only=job] [--with=contender] [--reformat] [--rounds=n] [--baseline=checkout]
//   [--chart=file.svg] [document or file.json …]
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { chart } from "./chart.mjs";
import { builtInNames, titleOf } from "./documents.mjs";
import { contenders } from "./jobs.mjs";
import { start } from "./processes.mjs";
import { cell, machine, printTable, rounded } from "./report.mjs";
import { rows } from "./rows.mjs";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string" },
    with: { type: "string", default: "" },
    baseline: { type: "string" },
    chart: { type: "string" },
    reformat: { type: "boolean" },
    rounds: { type: "string", default: "12" },
  },
});
const sources = positionals.length > 0 ? positionals : builtInNames;
const titles = sources.map(titleOf);
const chosen = contenders.filter((name) => new RegExp(options.with).test(name));
const compared = options.baseline ? chosen.filter((name) => name.startsWith("dcode-ts")) : [];
const running = [...compared.map((name) => `baseline ${name}`), ...chosen];

/**
 * Each contender's best sample of each job. The processes take turns and never run at once,
 * so that a slow spell of the machine hits them all alike.
 */
async function measure(source) {
  const workers = {};
  for (const name of running) {
    const contender = name.replace("baseline ", "");
    workers[name] = await start("worker.mjs", {
      ...options,
      contender,
      source,
      build: name !== contender && options.baseline,
      // Jobs that only one of two builds has would change what the engine learns in that process alone.
      wanted: workers[`baseline ${name}`]?.names,
    });
  }
  const best = Object.fromEntries(running.map((contender) => [contender, { fresh: workers[contender].fresh }]));
  const jobs = new Set(Object.values(workers).flatMap(({ names }) => names.filter((job) => job.match(options.only))));
  for (let round = 0; round < Number(options.rounds); round++) {
    for (const job of jobs) {
      for (const contender of running.filter((name) => workers[name].names.includes(job))) {
        best[contender][job] = Math.min(best[contender][job] ?? Infinity, await workers[contender].ask(job));
      }
    }
  }
  for (const worker of Object.values(workers)) worker.stop();
  return best;
}

console.log(machine);
const measured = [];
for (const source of sources) measured.push(await measure(source));

printTable(
  ["Job", "Against", ...titles],
  rows
    .filter(({ figure }) => measured.map(figure).some(Number.isFinite))
    .map(({ job, against, figure, least, most, unit }) => [
      job,
      against,
      ...titles.map((title, index) =>
        cell(figure(measured[index]), { least: least?.[title] ?? least?.all, most: most?.all, unit }),
      ),
    ]),
);

if (options.chart) {
  const series = rows
    .filter(({ charted }) => charted)
    .map(({ job, against, figure }) => ({ label: `${job}, against ${against}`, figures: measured.map(figure) }));
  writeFileSync(
    options.chart,
    chart(`How many times faster dcode-ts is (Node ${process.versions.node})`, titles, series),
  );
}

const timeOf = ({ fresh, ...times }, job) =>
  job in times ? rounded(times[job]) + (job === "value" && !fresh ? "†" : "") : "–";

printTable(
  ["Job (µs a call)", "Contender", ...titles],
  ["few, bytes", "few, string", "whole, string", "value", "list body", "list value", "list encode"].flatMap((job) =>
    running
      .filter((contender) => measured.some((all) => job in all[contender]))
      .map((contender) => [job, contender, ...measured.map((all) => timeOf(all[contender], job))]),
  ),
);
console.log("\n† The result shares objects or arrays with the input.");

if (options.baseline) {
  const jobsOf = (name) => new Set(measured.flatMap((all) => Object.keys(all[name]).filter((job) => job !== "fresh")));
  printTable(
    ["Speed against the baseline", "Contender", ...titles],
    compared.flatMap((name) =>
      Array.from(jobsOf(name), (job) => [
        job,
        name,
        ...measured.map((all) => cell(all[`baseline ${name}`][job] / all[name][job], { least: 0.9 })),
      ]),
    ),
  );
}
