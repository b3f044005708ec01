// npm run bench:streams -- [--baseline=checkout] [--only=job] [file.ndjson]
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { parseArgs } from "node:util";
import { load } from "./documents.mjs";
import { entryOf, start } from "./processes.mjs";
import { cell, machine, printTable, rounded } from "./report.mjs";

const [SPEED_SIZE, LARGE_SIZE, LARGE_STRING] = [30e6, 1e9, 500e6];
const ROUNDS = 20;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { baseline: { type: "string" }, only: { type: "string", default: "" } },
});
const lines = positionals[0] ? readFileSync(positionals[0], "utf8").trim().split("\n") : load("message").map(String);
const items = load("webhook").map(String);
const numbers = Array.from({ length: 10_000 }, (_, index) => String(index * 97));
/** About 90 bytes each, as a database export has them. */
const smallRows = Array.from({ length: 1000 }, (_, index) =>
  JSON.stringify({
    id: 100_000 + index,
    name: `Customer ${index}`,
    city: "Oslo",
    total: index * 1.25,
    active: index % 3 > 0,
    tags: ["a"],
  }),
);
const folder = mkdtempSync(`${tmpdir()}/dcode-bench-`);
process.on("exit", () => rmSync(folder, { recursive: true }));

/** An older build may lack the function of a job. */
const baselineBuild = options.baseline ? await import(entryOf(options.baseline)) : undefined;
const newerFunctions = { entries: "decodeEntries", sequence: "decodeSequence" };

/** How records are laid out. Those with `brackets` stand at `items` in `{ skipped, items, total }`. */
const layouts = {
  array: { brackets: "[]", between: "," },
  object: { brackets: "{}", between: ",", keyed: true },
  sequence: { between: "" },
  lines: { between: "\n" },
};

/** Writes about `size` bytes of `records`. */
function write(name, records, size, { brackets, between, keyed }, skipped = 0) {
  const [file, sampleFile] = [`${folder}/${name}`, `${folder}/${name}.sample`];
  const blocks = Math.ceil(size / records.join(between).length);
  const total = blocks * records.length;
  writeFileSync(sampleFile, `[${records.join()}]`);
  writeFileSync(file, brackets ? '{"skipped":"' : "");
  for (let written = 0; written < skipped; written += 1e6) appendFileSync(file, "x".repeat(1e6));
  if (brackets) appendFileSync(file, `","items":${brackets[0]}`);
  for (let first = 0; first < total; first += records.length) {
    const block = keyed ? records.map((record, index) => `"id${first + index}":${record}`) : records;
    appendFileSync(file, (first === 0 ? "" : between) + block.join(between));
  }
  if (brackets) appendFileSync(file, `${brackets[1]},"total":${total}}`);
  return { file, sampleFile, total, megabytes: statSync(file).size / 1e6 };
}

async function peakOf(contender, job, input) {
  const worker = await start("stream-worker.mjs", { contender, job, ...input });
  const { peakMegabytes } = await worker.ask("file");
  worker.stop();
  return peakMegabytes;
}

/** Rows that compare our `job` with each peer's, the processes taking turns. */
async function compare(title, job, input, peers) {
  if (!title.match(options.only)) return [];
  const baseline = baselineBuild?.[newerFunctions[job] ?? "decodeStream"]
    ? [{ contender: "dcode-ts", label: "baseline", build: options.baseline, least: 0.9 }]
    : [];
  const entries = [{ contender: "dcode-ts", job }, ...[...baseline, ...peers].map((peer) => ({ job, ...peer }))];
  for (const entry of entries) {
    entry.peak =
      entry.job === job ? rounded(await peakOf(entry.contender, job, { ...input, build: entry.build })) : "–";
    entry.worker = await start("stream-worker.mjs", {
      contender: entry.contender,
      job: entry.job,
      build: entry.build,
      ...input,
    });
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const entry of entries) {
      entry.speed = Math.max(entry.speed ?? 0, input.megabytes / (await entry.worker.ask("memory")).seconds);
    }
  }
  return entries.map(({ contender, label = contender, worker, speed, peak, least }) => {
    worker.stop();
    return [title, label, rounded(speed), least ? cell(entries[0].speed / speed, { least }) : "", peak];
  });
}

console.log(machine);
const document = write("document", items, SPEED_SIZE, layouts.array);
const parsers = ["@streamparser/json", "stream-json"].map((contender) => ({ contender, least: 5 }));
const inMemory = { contender: "dcode-ts", job: "memory", label: "dcode-ts, in memory", least: 0.7 };
printTable(
  ["Job", "Contender", "MB/s", "Ours against it", "Peak MB"],
  [
    ...(await compare("`decodeStream`, one field", "field", document, [inMemory, ...parsers])),
    ...(await compare("`decodeItems`, three fields", "items", document, parsers)),
    ...(await compare(
      "`decodeItems`, rows of 90 bytes",
      "items",
      write("rows", smallRows, SPEED_SIZE / 3, layouts.array),
      [],
    )),
    ...(await compare(
      "`decodeItems`, bare numbers",
      "numbers",
      write("numbers", numbers, SPEED_SIZE / 10, layouts.array),
      [],
    )),
    ...(await compare(
      "`decodeEntries`, three fields",
      "entries",
      write("object", items, SPEED_SIZE, layouts.object),
      parsers,
    )),
    ...(await compare(
      "`decodeSequence`, three fields",
      "sequence",
      write("sequence", items, SPEED_SIZE, layouts.sequence),
      parsers,
    )),
    ...(await compare("`decodeLines`, whole lines", "lines", write("lines", lines, SPEED_SIZE, layouts.lines), [
      { contender: "readline + JSON.parse + zod", least: 1.6 },
    ])),
  ],
);

const writeRows = [];
for (const writer of ["encodeItems", "encodeLines"]) {
  for (const isAsync of [false, true]) {
    const title = `\`${writer}\`, from ${isAsync ? "an async generator" : "a generator"}`;
    if (!title.match(options.only)) continue;
    const results = [];
    for (const size of [LARGE_SIZE / 10, LARGE_SIZE]) {
      const worker = await start("write-worker.mjs", { writer, isAsync, size, file: `${folder}/written` });
      worker.stop();
      results.push(worker);
    }
    const peaks = results.map(({ peak }) => cell(peak, { most: 130, unit: " MB" }));
    writeRows.push([title, rounded(results[1].speed), ...peaks]);
  }
}
printTable(["Writing a file", "MB/s", "Peak for 100 MB", "Peak for 1 GB"], writeRows);

if (options.only) process.exit();

const memoryRows = [];
for (const [title, skipped] of [
  ["Only items", 0],
  ["Half of it one skipped string", LARGE_STRING],
]) {
  const input = write("large", items, LARGE_SIZE - skipped, layouts.array, skipped);
  const peaks = [await peakOf("dcode-ts", "field", input), await peakOf("dcode-ts", "items", input)];
  memoryRows.push([title, ...peaks.map((peak) => cell(peak, { most: 120, unit: " MB" }))]);
}
printTable(["Peak memory for a 1 GB file", "One field at its end", "Every item"], memoryRows);

const recordRows = [];
for (const [title, job, layout] of [
  ["One object, by `decodeEntries`", "entries", layouts.object],
  ["A sequence, by `decodeSequence`", "sequence", layouts.sequence],
]) {
  const peaks = [];
  for (const size of [LARGE_SIZE / 10, LARGE_SIZE])
    peaks.push(await peakOf("dcode-ts", job, write("large", items, size, layout)));
  recordRows.push([title, ...peaks.map((peak) => cell(peak, { most: 120, unit: " MB" }))]);
}
printTable(["Peak memory for every record", "100 MB", "1 GB"], recordRows);
