// `.anyKeyCase()` and `uniqueKeys` on one object of up to a million keys. They have the source "keys" to themselves,
// since so large an input would slow the garbage collector in other jobs.
import { importDcode } from "./libraries.mjs";

function jobsOfSize(D, factor) {
  // Each key is as long as the wanted one, so that none is ruled out by its length.
  const members = Array.from({ length: factor * 100_000 }, (_, index) => [`K${1_000_000 + index}`, index]);
  const value = Object.fromEntries(members);
  const bytes = Buffer.from(JSON.stringify(value));
  const anyCase = D.object({ k1000007: D.int() }).anyKeyCase();
  const unique = D.uniqueKeys(D.object({ K1000007: D.int() }));
  const jobs = {
    "anyKeyCase, bytes": { inputs: [bytes], expected: [{ k1000007: 7 }], run: anyCase.decode },
    "anyKeyCase, value": { inputs: [value], expected: [{ k1000007: 7 }], run: anyCase.decodeValue },
    "uniqueKeys, bytes": { inputs: [bytes], expected: [{ K1000007: 7 }], run: unique.decode },
    // Shows how much the engine's own hash tables slow down as they grow.
    "parsing keys": { inputs: [bytes], expected: [7], run: (text) => JSON.parse(text.toString()).K1000007 },
  };
  return Object.entries(jobs).flatMap(([name, job]) => [
    [`${name} ×${factor}`, job],
    [`${name} heap ×${factor}`, { ...job, measure: "heap", rounds: 1 }],
  ]);
}

export async function keyJobs(contender) {
  if (contender !== "dcode-ts") return {};
  const { Decoders } = await importDcode();
  // A baseline may be a release that has neither.
  return Decoders.uniqueKeys ? Object.fromEntries([1, 10].flatMap((factor) => jobsOfSize(Decoders, factor))) : {};
}
