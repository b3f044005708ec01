// One edit with a match in each row of a list. It reports its time, and how far it raised the process's peak memory.
import { importDcode } from "./libraries.mjs";
import { peakMegabytes } from "./processes.mjs";

const { Decoders, edit, Path } = await importDcode();
const { job, matches } = JSON.parse(process.argv[2]);
const each = Path.of().each();
const count = Decoders.int().withDefault(0);

/** Each is an edit, and what it makes of a row. */
const jobs = {
  set: [(editor) => editor.set(each.Then("pin"), "****"), '{"id":7,"pin":"****"}'],
  update: [(editor) => editor.update(each.Then("id"), count, (id) => id + 1), '{"id":8,"pin":"1234"}'],
  add: [(editor) => editor.update(each.Then("n"), count, (n) => n + 1), '{"id":7,"pin":"1234","n":1}'],
  remove: [(editor) => editor.remove(each.Then("pin")), '{"id":7}'],
  anywhere: [(editor) => editor.remove(Path.of().anywhere("pin")), '{"id":7}'],
};

function listOf(row, length) {
  const bytes = Buffer.alloc(length * (row.length + 1) + 1, `,${row}`);
  bytes.write("[");
  bytes.write("]", bytes.length - 1);
  return bytes;
}

const [change, changedRow] = jobs[job];
const input = listOf('{"id":7,"pin":"1234"}', matches);
// Compiling the code would otherwise count, and flatter the growth.
for (let round = 0; round < 30; round++) change(edit(listOf('{"id":7,"pin":"1234"}', 2000))).bytes();

const before = { peak: peakMegabytes(), time: performance.now() };
const output = change(edit(input)).bytes();
const result = { milliseconds: performance.now() - before.time, megabytes: peakMegabytes() - before.peak };
if (!listOf(changedRow, matches).equals(output)) throw new Error(`The result of "${job}" is wrong`);
process.send(result);
