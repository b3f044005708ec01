// What each contender does with a document. A job is { inputs, run, expected }, with a result for each input.
import { webhookEvents } from "./documents.mjs";
import { importDcode, libraries } from "./libraries.mjs";
import { lookUp, pickItems, pickScalars, prune, schemaOf } from "./workload.mjs";

/** The size in bytes that the heap job and the smaller of the scaling jobs start from. */
const [HEAP_JOB_SIZE, SCALING_JOB_SIZE] = [1_000_000, 200_000];

const arrayOf = (text, copies) => `[${Array(copies).fill(text).join()}]`;

function prepare(buffers) {
  const strings = buffers.map(String);
  const values = strings.map((text) => JSON.parse(text));
  const valuesAt = (scalars) => values.map((value) => scalars.map(({ path }) => lookUp(value, path)));
  const few = pickScalars(values, 3);
  const large = Buffer.from(arrayOf(strings[0], Math.ceil(HEAP_JOB_SIZE / buffers[0].length)));
  const integers = pickScalars(values, 3, Number.isSafeInteger);
  return {
    buffers,
    strings,
    values,
    few,
    integers,
    valuesAt,
    heap: { inputs: [large], expected: valuesAt(few).slice(0, 1), measure: "heap" },
    exact: integers && { inputs: buffers, expected: valuesAt(integers).map((list) => list.map(BigInt)) },
  };
}

/** A schema and the expected result for three fields of every item, where the document has a big array. */
function itemsJob({ buffers, values }, build) {
  const items = pickItems(values[0]);
  if (!items || items.path.some((step) => typeof step === "number")) return undefined;
  const pruned = (value) => {
    const list = lookUp(value, items.path).map((item) => prune(item, items.fields));
    return items.path.reduceRight((inner, key) => ({ [key]: inner }), list);
  };
  const expected = values.map(pruned);
  return { inputs: buffers, expected, schema: schemaOf(expected, build) };
}

function jsonParseJobs({ buffers, strings, few, valuesAt, heap }) {
  const pick = (value) => few.map(({ path }) => lookUp(value, path));
  return {
    "few, bytes": { inputs: buffers, expected: valuesAt(few), run: (bytes) => pick(JSON.parse(bytes.toString())) },
    "few, string": { inputs: strings, expected: valuesAt(few), run: (text) => pick(JSON.parse(text)) },
    heap: { ...heap, run: (bytes) => pick(JSON.parse(bytes.toString())[0]) },
  };
}

async function losslessJobs({ integers, exact }) {
  const { parse } = await import("lossless-json");
  const pick = (value) => integers.map(({ path }) => BigInt(lookUp(value, path).value));
  return { exact: exact && { ...exact, run: (bytes) => pick(parse(bytes.toString())) } };
}

/** The jobs that every schema library has. `fromText` makes a function of text from a schema. */
function schemaJobs(document, build, fromText) {
  const { buffers, strings, values } = document;
  const schema = schemaOf(values, build);
  const items = itemsJob(document, build);
  return {
    items: items && { ...items, run: fromText(items.schema) },
    "whole, string": { inputs: strings, expected: values, run: fromText(schema) },
    "whole, bytes": { inputs: buffers, expected: values, run: fromText(schema) },
    value: { inputs: values, expected: values, run: build.parser(schema) },
  };
}

async function dcodeJobs(document, build) {
  const { Decoders, Map: GoMap, Pair, Path } = await importDcode();
  const { buffers, strings, values, few, integers, valuesAt, heap, exact } = document;
  const readerOf = ({ path, type }) => Path.of(...path).into(build[type]());
  const makeSome = () => Decoders.combine(few.map(readerOf));
  const some = makeSome();

  function mapJob(count) {
    const scalars = pickScalars(values, count);
    const pairs = scalars.map((scalar, index) => Pair(readerOf(scalar), `key${index}`));
    const expected = valuesAt(scalars).map((list) => Object.fromEntries(list.map((v, index) => [`key${index}`, v])));
    return { inputs: buffers, expected, run: (bytes) => GoMap(bytes, ...pairs) };
  }

  function scalingJobs(factor) {
    const copies = factor * Math.ceil(SCALING_JOB_SIZE / buffers[0].length);
    const good = arrayOf(strings[0], copies);
    const { decode, tryDecode } = Decoders.array(some);
    const expected = [Array(copies).fill(valuesAt(few)[0])];
    const bad = Buffer.from(good.replace(/]$/, ",null]"));
    return {
      [`success ×${factor}`]: { inputs: [Buffer.from(good)], expected, run: decode },
      [`failure ×${factor}`]: { inputs: [bad], expected: [[copies]], run: (bytes) => tryDecode(bytes).error.path },
    };
  }

  const bigints = integers?.map(({ path }) => Path.of(...path).into(Decoders.bigint()));
  return {
    "few, bytes": { inputs: buffers, expected: valuesAt(few), run: some.decode },
    "few, string": { inputs: strings, expected: valuesAt(few), run: some.decode },
    "few, made anew": { inputs: buffers, expected: valuesAt(few), run: (bytes) => makeSome().decode(bytes) },
    "one pair": mapJob(1),
    "ten pairs": mapJob(10),
    exact: exact && { ...exact, run: Decoders.combine(bigints).decode },
    heap: { ...heap, run: Path.of(0).into(some).decode },
    ...schemaJobs(document, build, (decoder) => decoder.decode),
    ...scalingJobs(1),
    ...scalingJobs(10),
  };
}

/** Runs dozens of other schemas first, as a real service would, so that no call site stays specialised. */
async function crowd(build, contender) {
  const crowded = webhookEvents().map((examples) => {
    const values = examples.slice(0, 3);
    const schema = schemaOf(values, build);
    const part = schemaOf([prune(values[0], [{ path: Object.keys(values[0]).slice(0, 1) }])], build);
    return { values, schema, part, parse: build.parser(schema) };
  });
  for (let round = 0; round < 10; round++) {
    for (const { values, schema, part, parse } of crowded) {
      for (const value of values) parse(value);
      if (contender !== "dcode-ts") continue;
      const text = JSON.stringify(values[0], null, round % 3);
      for (const decoder of [schema, part]) await useEveryWay(decoder, text);
    }
  }
}

async function useEveryWay(decoder, text) {
  const { decodeItems, decodeStream, Path } = await importDcode();
  decoder.decode(text);
  decoder.decode(Buffer.from(text));
  decoder.tryDecode(`[${text}]`);
  await decodeStream([text], decoder);
  await decodeItems([`[${text}]`], Path.of(), decoder).next();
}

export const contenders = ["JSON.parse", "lossless-json", ...Object.keys(libraries)];

export async function jobsOf(contender, buffers) {
  const document = prepare(buffers);
  if (contender === "JSON.parse") return jsonParseJobs(document);
  if (contender === "lossless-json") return losslessJobs(document);
  const build = await libraries[contender]();
  await crowd(build, contender);
  if (contender === "dcode-ts") return dcodeJobs(document, build);
  const jobs = schemaJobs(document, build, (schema) => {
    const parse = build.parser(schema);
    return (json) => parse(JSON.parse(json.toString()));
  });
  return ["zod", "valibot"].includes(contender) ? jobs : { value: jobs.value };
}
