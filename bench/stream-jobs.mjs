// What each contender does with a stream. `open` gives a new Node stream of the same bytes.
import { createInterface } from "node:readline";
import { importDcode, libraries } from "./libraries.mjs";
import { lookUp, pickScalars, schemaOf } from "./workload.mjs";

async function count(records) {
  let total = 0;
  let last;
  for await (last of records) total++;
  return [total, last];
}

/** Three scalars of each item, and one value at the document's end. */
async function dcodeJobs(sample) {
  const { Decoders, decodeEntries, decodeItems, decodeLines, decodeSequence, decodeStream, First, Path } =
    await importDcode();
  const build = await libraries["dcode-ts"]();
  const fields = Decoders.combine(pickScalars(sample, 3).map(({ path, type }) => Path.of(...path).into(build[type]())));
  const total = First("total").into(Decoders.int());
  const whole = schemaOf(sample, build);
  return {
    memory: (_, bytes) => total.decode(bytes),
    field: (open) => decodeStream(open(), total),
    items: (open) => count(decodeItems(open(), First("items"), fields)),
    entries: (open) => count(decodeEntries(open(), First("items"), fields)),
    sequence: (open) => count(decodeSequence(open(), fields)),
    numbers: (open) => count(decodeItems(open(), First("items"), Decoders.int())),
    lines: (open) => count(decodeLines(open(), whole)),
  };
}

function picker(sample) {
  const scalars = pickScalars(sample, 3);
  return (item) => scalars.map(({ path }) => lookUp(item, path));
}

async function streamparserJobs(sample) {
  const { JSONParser } = await import("@streamparser/json");
  async function each(open, path, onValue, options) {
    const parser = new JSONParser({ paths: [path], keepStack: false, ...options });
    let [total, last] = [0, undefined];
    parser.onValue = ({ key, value }) => ([total, last] = [total + 1, onValue(value, key)]);
    for await (const chunk of open()) parser.write(chunk);
    return [total, last];
  }
  const pickFields = picker(sample);
  return {
    field: async (open) => (await each(open, "$.total", (value) => value))[1],
    items: (open) => each(open, "$.items.*", pickFields),
    entries: (open) => each(open, "$.items.*", (value, key) => [key, pickFields(value)]),
    sequence: (open) => each(open, "$", pickFields, { separator: "" }),
  };
}

async function streamJsonJobs(sample) {
  const { default: chain } = await import("stream-chain");
  const { parser } = await import("stream-json");
  const { pick } = await import("stream-json/filters/pick.js");
  const { streamArray } = await import("stream-json/streamers/stream-array.js");
  const { streamObject } = await import("stream-json/streamers/stream-object.js");
  const { streamValues } = await import("stream-json/streamers/stream-values.js");
  const pickFields = picker(sample);
  const read = (open, filter, ...rest) =>
    count(chain([open(), parser({ streamValues: false }), pick({ filter }), ...rest]));
  return {
    field: async (open) => (await read(open, "total", streamValues()))[1].value,
    items: (open) => read(open, "items", streamArray(), ({ value }) => pickFields(value)),
    entries: (open) => read(open, "items", streamObject(), ({ key, value }) => [key, pickFields(value)]),
    sequence: (open) =>
      count(
        chain([
          open(),
          parser({ streamValues: false, jsonStreaming: true }),
          streamValues(),
          ({ value }) => pickFields(value),
        ]),
      ),
  };
}

async function readlineJobs(sample) {
  const build = await libraries.zod();
  const parse = build.parser(schemaOf(sample, build));
  async function lines(open) {
    let [total, last] = [0, undefined];
    for await (const line of createInterface({ input: open() })) [total, last] = [total + 1, parse(JSON.parse(line))];
    return [total, last];
  }
  return { lines };
}

export const streamContenders = {
  "dcode-ts": dcodeJobs,
  "@streamparser/json": streamparserJobs,
  "stream-json": streamJsonJobs,
  "readline + JSON.parse + zod": readlineJobs,
};

export function expectedFor(job, sample, total) {
  if (job === "memory" || job === "field") return total;
  const last = job === "lines" || job === "numbers" ? sample.at(-1) : picker(sample)(sample.at(-1));
  return [total, job === "entries" ? [`id${total - 1}`, last] : last];
}
