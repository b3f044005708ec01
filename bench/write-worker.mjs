// Writes about `size` bytes of rows to a file with one function, measures that, and then checks the file.
import { deepStrictEqual } from "node:assert";
import { createReadStream, createWriteStream, rmSync, statSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { importDcode } from "./libraries.mjs";
import { peakMegabytes } from "./processes.mjs";

const { writer, isAsync, size, file } = JSON.parse(process.argv[2]);
const dcode = await importDcode();
const { array, bool, float64, int, object, string } = dcode.Decoders;

const row = object({
  id: int(),
  name: string(),
  city: string(),
  total: float64(),
  active: bool(),
  tags: array(string()),
});
// V8 caches the text of each number that a template spells. With a new name for each row, that would be measured too.
const names = Array.from({ length: 1000 }, (_, index) => `Customer ${1_000_000 + index}`);
const rowAt = (index) => ({
  id: index,
  name: names[index % names.length],
  city: "Tromsø",
  total: index * 1.25,
  active: index % 3 > 0,
  tags: ["a"],
});
/** A row takes a little over 100 bytes. */
const count = size / 100;

function* rows() {
  for (let index = 0; index < count; index++) yield rowAt(index);
}

async function* asyncRows() {
  for (let index = 0; index < count; index++) yield rowAt(index);
}

const start = performance.now();
await pipeline(dcode[writer](row, isAsync ? asyncRows() : rows()), createWriteStream(file));
const seconds = (performance.now() - start) / 1000;
const measured = { speed: statSync(file).size / 1e6 / seconds, peak: peakMegabytes() };

const id = dcode.Field("id", int());
const text = createReadStream(file);
const ids = writer === "encodeItems" ? dcode.decodeItems(text, dcode.Path.of(), id) : dcode.decodeLines(text, id);
let inOrder = 0;
for await (const each of ids) if (each === inOrder) inOrder++;
deepStrictEqual(inOrder, count, `${writer} has lost rows`);
rmSync(file);
process.send(measured);
