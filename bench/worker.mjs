// One contender with one document. It checks its results, names its jobs, and then takes a sample on each request.
import { isDeepStrictEqual } from "node:util";
import { load } from "./documents.mjs";
import { jobsOf } from "./jobs.mjs";
import { heapOf, timeOf } from "./measure.mjs";

/** sury writes `undefined` for an absent key; that counts as equal. */
const normal = (value) =>
  JSON.parse(JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `${part}n` : part)));

function sharesObjects(result, input) {
  if (typeof input !== "object" || input === null) return false;
  return result === input || Object.keys(input).some((key) => sharesObjects(result[key], input[key]));
}

const { contender, source, reformat } = JSON.parse(process.argv[2]);
const jobs = await jobsOf(contender, load(source, reformat));
const names = Object.keys(jobs).filter((name) => jobs[name]);

for (const name of names) {
  const { inputs, run, expected } = jobs[name];
  const results = inputs.map((input) => run(input));
  if (!isDeepStrictEqual(normal(results), normal(expected))) throw new Error(`${contender} is wrong on "${name}"`);
}

const input = jobs.value?.inputs[0];
process.on("message", (name) => process.send(jobs[name].measure === "heap" ? heapOf(jobs[name]) : timeOf(jobs[name])));
process.send({ names, fresh: jobs.value && !sharesObjects(jobs.value.run(input), input) });
