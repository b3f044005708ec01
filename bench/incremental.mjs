// A snapshot after each chunk of an answer that is still arriving: npm run bench:incremental
import { start } from "./processes.mjs";
import { cell, machine, printTable, rounded } from "./report.mjs";

/** The two that parse again take minutes for a longer text. */
const LONGEST_REPARSED = 100_000;
const PEERS = { jsonriver: 1, "partial-json": 50, ai: 50 };

async function millisecondsOf(library, job) {
  const worker = await start("incremental-worker.mjs", { library, ...job });
  worker.stop();
  return worker.milliseconds;
}

console.log(machine);
const peers = Object.entries(PEERS).filter(([name]) => process.argv.length === 2 || process.argv.includes(name));
const body = [];
for (const answer of ["string", "list"]) {
  for (const size of [10_000, 100_000, 1_000_000]) {
    for (const chunk of [4, 40]) {
      const job = { answer, size, chunk };
      const own = await millisecondsOf("dcode-ts", job);
      const ratios = [];
      for (const [peer, target] of peers) {
        const isTooSlow = peer !== "jsonriver" && size > LONGEST_REPARSED;
        ratios.push(
          isTooSlow ? "–" : cell((await millisecondsOf(peer, job)) / own, size === 100_000 ? { least: target } : {}),
        );
      }
      body.push([answer, `${size / 1000} KB`, String(chunk), rounded(own), ...ratios]);
    }
  }
}
printTable(["Answer", "Size", "Chunk", "dcode-ts, ms", ...peers.map(([name]) => `Against ${name}`)], body);
