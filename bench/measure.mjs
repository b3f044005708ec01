import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { GCProfiler } from "node:v8";
import { Bench } from "tinybench";

// In milliseconds. A batch is long enough that reading the clock does not count.
const WARM_UP_TIME = 300;
const SAMPLE_TIME = 40;
const BATCH_TIME = 0.2;

/** Keeps results alive, so that the optimizer cannot drop the work. */
const kept = [];

function runBatch({ inputs, run }, rounds) {
  for (let round = 0; round < rounds; round++) {
    for (let index = 0; index < inputs.length; index++) kept[index] = run(inputs[index]);
  }
}

function medianTime(job, rounds, time) {
  const bench = new Bench({ time, iterations: 2, warmup: false, throws: true });
  const [task] = bench.add("job", () => runBatch(job, rounds)).runSync();
  return task.result.latency.p50 / rounds;
}

/** The median time of a call over one short sample, in microseconds. */
export function timeOf(job) {
  job.rounds ??= Math.ceil(BATCH_TIME / medianTime(job, 1, WARM_UP_TIME));
  return (medianTime(job, job.rounds, SAMPLE_TIME) * 1000) / job.inputs.length;
}

/** The bytes that a call allocates on the heap: its growth, plus what was collected on the way. */
export function heapOf(job) {
  const { rounds = 10 } = job;
  const profiler = new GCProfiler();
  profiler.start();
  const before = process.memoryUsage().heapUsed;
  runBatch(job, rounds);
  const growth = process.memoryUsage().heapUsed - before;
  const used = ({ heapStatistics }) => heapStatistics.usedHeapSize;
  return profiler.stop().statistics.reduce((sum, gc) => sum + used(gc.beforeGC) - used(gc.afterGC), growth) / rounds;
}

/** The time of the first call in a fresh process, in microseconds. */
export function firstCallOf({ inputs: [input], contender, few }) {
  const script = fileURLToPath(new URL("first-call.mjs", import.meta.url));
  return Number(execFileSync(process.execPath, [script, JSON.stringify({ contender, few })], { input }));
}
