// Sums "amount" over JSON Lines, shows progress and skips bad lines: node docs/examples/lines.mjs [orders.ndjson]
import { createReadStream, createWriteStream } from "node:fs";
import { mkdtemp, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { pipeline } from "node:stream/promises";
import { decodeLines, Decoders, Field } from "dcode-ts";

async function sumAmounts(file) {
  const { size } = await stat(file);
  let shownTenths = 0;
  const amounts = decodeLines(createReadStream(file), Field("amount", Decoders.float64()), {
    onError: (error) => console.log(`skipped ${error.message}`),
    onProgress(bytesRead) {
      const tenths = Math.floor((10 * bytesRead) / size);
      if (tenths > shownTenths) console.log(`${(shownTenths = tenths) * 10}% of ${size} bytes`);
    },
  });
  let sum = 0;
  for await (const amount of amounts) sum += amount;
  console.log(`sum: ${sum}`);
}

/** About 100 MB of orders, two of them bad. */
function* sampleOrders() {
  const block = `{"customer":"Zoë","note":"${"x".repeat(150)}","amount":2.5}\n`.repeat(1000);
  for (let index = 0; index < 500; index++) {
    yield block;
    if (index === 120) yield '{"amount":"2.50"}\n';
    if (index === 340) yield '{"amount":2.5,}\n';
  }
}

if (process.argv[2]) {
  await sumAmounts(process.argv[2]);
} else {
  const folder = await mkdtemp(`${tmpdir()}/orders-`);
  await pipeline(sampleOrders, createWriteStream(`${folder}/orders.ndjson`));
  await sumAmounts(`${folder}/orders.ndjson`).finally(() => rm(folder, { recursive: true }));
}
