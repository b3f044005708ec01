// One contender with one stream job. On each request it runs the job once, and checks the result.
import { deepStrictEqual } from "node:assert";
import { createReadStream, readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { peakMegabytes } from "./processes.mjs";
import { expectedFor, streamContenders } from "./stream-jobs.mjs";

const CHUNK_SIZE = 0x10000;

const { contender, job, file, sampleFile, total } = JSON.parse(process.argv[2]);
const sample = JSON.parse(readFileSync(sampleFile, "utf8"));
const run = (await streamContenders[contender](sample))[job];
let bytes;

function* chunks() {
  for (let at = 0; at < bytes.length; at += CHUNK_SIZE) yield bytes.subarray(at, at + CHUNK_SIZE);
}

// Memory is measured on a file. Speed is measured from memory, so that the disk does not hide the difference.
process.on("message", async (from) => {
  if (from === "memory") bytes ??= readFileSync(file);
  const start = performance.now();
  const result = await run(() => (from === "file" ? createReadStream(file) : Readable.from(chunks())), bytes);
  const seconds = (performance.now() - start) / 1000;
  deepStrictEqual(result, expectedFor(job, sample, total), `${contender} is wrong on "${job}"`);
  process.send({ seconds, peakMegabytes: peakMegabytes() });
});
process.send({});
