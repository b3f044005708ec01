// Times one library on one answer, for incremental.mjs.
import assert from "node:assert/strict";
import { Decoders, incremental } from "../dist/server.mjs";

const { library, answer, size, chunk } = JSON.parse(process.argv[2]);
const { array, bool, int, object, string } = Decoders;

const SENTENCE = 'Boil the water, add the "Assam" leaves, and wait for four minutes — no longer.\n';
const step = (id) => ({ id, title: `Step number ${id}`, done: id % 3 === 0 });
const ANSWERS = {
  string: [
    object({ title: string(), summary: string() }),
    (count) => ({ title: "Tea", summary: SENTENCE.repeat(count) }),
  ],
  list: [
    object({ steps: array(object({ id: int(), title: string(), done: bool() })) }),
    (count) => ({ steps: Array.from({ length: count }, (_, id) => step(id)) }),
  ],
};

const [decoder, make] = ANSWERS[answer];
const value = make(Math.round((1000 * size) / JSON.stringify(make(1000)).length));
const text = JSON.stringify(value);
const chunks = Array.from({ length: Math.ceil(text.length / chunk) }, (_, at) =>
  text.slice(at * chunk, (at + 1) * chunk),
);

async function* arriving() {
  yield* chunks;
}

const reparsing = (parse) => async () => {
  let [soFar, snapshot] = [""];
  for await (const each of arriving()) snapshot = await parse((soFar += each));
  return snapshot;
};

/** Each reads the chunks from an async iterable, as a service would, and gives its last snapshot. */
const LIBRARIES = {
  "dcode-ts": async () => async () => {
    const reading = incremental(decoder);
    let snapshot;
    for await (const each of arriving()) {
      reading.push(each);
      snapshot = reading.soFar();
    }
    reading.end();
    return snapshot;
  },
  async jsonriver() {
    const { parse } = await import("jsonriver");
    return async () => {
      let snapshot;
      for await (snapshot of parse(arriving()));
      return snapshot;
    };
  },
  "partial-json": async () => reparsing((await import("partial-json")).parse),
  async ai() {
    const { parsePartialJson } = await import("ai");
    return reparsing(async (soFar) => (await parsePartialJson(soFar)).value);
  },
};

const BUDGET = 1000;
const run = await LIBRARIES[library]();
const times = [];
while (times.reduce((sum, time) => sum + time, 0) < BUDGET) {
  const before = performance.now();
  const snapshot = await run();
  times.push(performance.now() - before);
  if (times.length === 1) assert.deepEqual(structuredClone(snapshot), value);
}
process.send({ milliseconds: Math.min(...times) });
