// One contender with one document. It checks its results, names its jobs, and then takes a sample on each request.
import { isDeepStrictEqual } from "node:util";
import { load } from "./documents.mjs";
import { encodeJobs } from "./encode-jobs.mjs";
import { jobsOf } from "./jobs.mjs";
import { keyJobs } from "./key-jobs.mjs";
import { listJobs } from "./list-jobs.mjs";
import { firstCallOf, heapOf, timeOf } from "./measure.mjs";
import { shapeJobs } from "./shape-jobs.mjs";

/** sury writes `undefined` for an absent key; that counts as equal. */
const normal = (value) =>
  JSON.parse(JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `${part}n` : part)));

function sharesObjects(result, input) {
  if (typeof input !== "object" || input === null) return false;
  return result === input || Object.keys(input).some((key) => sharesObjects(result[key], input[key]));
}

const { contender, source, reformat, wanted } = JSON.parse(process.argv[2]);
async function allJobs() {
  if (source === "shapes") return { ...(await shapeJobs(contender)), ...(await encodeJobs(contender)) };
  if (source === "keys") return keyJobs(contender);
  return /^list-\d+$/.test(source) ? listJobs(contender, source) : jobsOf(contender, load(source, reformat));
}

const jobs = await allJobs();
const names = Object.keys(jobs).filter((name) => jobs[name] && (wanted?.includes(name) ?? true));

for (const name of names) {
  const { inputs, run, expected, anyOrder, meaningOf = (result) => result } = jobs[name];
  if (!run) continue;
  const tidy = (lists) =>
    anyOrder ? lists.map((list) => list.map((item) => JSON.stringify(item)).sort()) : normal(lists);
  const results = inputs.map((input) => meaningOf(run(input)));
  if (!isDeepStrictEqual(tidy(results), tidy(expected))) throw new Error(`${contender} is wrong on "${name}"`);
}

const input = jobs.value?.inputs[0];
const measures = { heap: heapOf, "first call": firstCallOf };
process.on("message", (name) => process.send((measures[jobs[name].measure] ?? timeOf)(jobs[name])));
process.send({ names, fresh: jobs.value && !sharesObjects(jobs.value.run(input), input) });
