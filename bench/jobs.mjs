// What each contender does with a document. A job is { inputs, run, expected }, with a result for each input.
import { crowd } from "./crowd.mjs";
import { editJobs } from "./edit-jobs.mjs";
import { importDcode, libraries } from "./libraries.mjs";
import { queryEngines, queryJobs } from "./query-jobs.mjs";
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
    twoSteps: pickScalars(values, 1, (value, path) => typeof value !== "object" && path.length === 2),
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

/** The documents with an array in the place of one scalar. The result is the path of each issue. */
function failureJob({ strings, few }) {
  const { path } = few[1];
  const spoil = (value) => {
    lookUp(value, path.slice(0, -1))[path.at(-1)] = [[[]]];
    return Buffer.from(JSON.stringify(value));
  };
  return { inputs: strings.map((text) => spoil(JSON.parse(text))), expected: strings.map(() => [path]) };
}

const firstCallJob = (contender, { buffers, few }) => ({ inputs: buffers, measure: "first call", contender, few });

function jsonParseJobs(document) {
  const { buffers, strings, few, valuesAt, heap } = document;
  const pick = (value) => few.map(({ path }) => lookUp(value, path));
  return {
    "few, bytes": { inputs: buffers, expected: valuesAt(few), run: (bytes) => pick(JSON.parse(bytes.toString())) },
    "few, string": { inputs: strings, expected: valuesAt(few), run: (text) => pick(JSON.parse(text)) },
    heap: { ...heap, run: (bytes) => pick(JSON.parse(bytes.toString())[0]) },
    "first call": firstCallJob("JSON.parse", document),
  };
}

async function losslessJobs({ integers, exact }) {
  const { parse } = await import("lossless-json");
  const pick = (value) => integers.map(({ path }) => BigInt(lookUp(value, path).value));
  return { exact: exact && { ...exact, run: (bytes) => pick(parse(bytes.toString())) } };
}

/** Bounds every string and number. */
const withChecks = (build) => ({
  ...build,
  string: () => build.string().min(0).max(100_000),
  number: () => build.number().min(-1e20).max(1e20),
});

/** The jobs that every schema library has. `fromText` makes a function of text from a schema. */
function schemaJobs(document, build, fromText) {
  const { buffers, strings, values } = document;
  const schema = schemaOf(values, build);
  const items = itemsJob(document, build);
  const failure = failureJob(document);
  const issuesOf = build.issuesOf?.(schema);
  return {
    failure: issuesOf && { ...failure, run: (bytes) => issuesOf(bytes).map(({ path }) => path) },
    checks: build.canCheck && {
      inputs: values,
      expected: values,
      run: build.parser(schemaOf(values, withChecks(build))),
    },
    items: items && { ...items, run: fromText(items.schema) },
    "whole, string": { inputs: strings, expected: values, run: fromText(schema) },
    "whole, bytes": { inputs: buffers, expected: values, run: fromText(schema) },
    value: { inputs: values, expected: values, run: build.parser(schema) },
  };
}

async function dcodeJobs(document, build) {
  const { Decode, Decoders, First, Map: GoMap, Pair, Path } = await importDcode();
  const { buffers, strings, values, few, integers, twoSteps, valuesAt, heap, exact } = document;
  const readerOf = ({ path, type }) => Path.of(...path).into(build[type]());
  const makeSome = () => Decoders.combine(few.map(readerOf));
  const some = makeSome();

  function mapJob(count) {
    const scalars = pickScalars(values, count);
    const pairs = scalars.map((scalar, index) => Pair(readerOf(scalar), `key${index}`));
    const expected = valuesAt(scalars).map((list) => Object.fromEntries(list.map((v, index) => [`key${index}`, v])));
    return { inputs: buffers, expected, run: (bytes) => GoMap(bytes, ...pairs) };
  }

  /** As ported Go code writes it. */
  function inLine({ path, type }) {
    let builder = First(path[0]);
    for (let index = 1; index < path.length; index++) builder = builder.Then(path[index]);
    return builder.Into(build[type]());
  }

  function scalingJobs(factor) {
    const copies = factor * Math.ceil(SCALING_JOB_SIZE / buffers[0].length);
    const good = arrayOf(strings[0], copies);
    const { decode, tryDecode } = Decoders.array(some);
    const expected = [Array(copies).fill(valuesAt(few)[0])];
    const bad = Buffer.from(good.replace(/]$/, ",null]"));
    const key = few.map(({ path }) => path.at(-1)).find((step) => typeof step === "string");
    const search = key && Path.of().anywhere?.(key).withPaths(Decoders.succeed(0));
    const query = search && Decoders.combine([Path.of().each().where(some).into(some), search]).map(([all]) => all);
    return {
      [`queries ×${factor}`]: query && { inputs: [Buffer.from(good)], expected, run: query.decode },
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
    "path in line": twoSteps && {
      inputs: buffers,
      expected: valuesAt(twoSteps).flat(),
      run: (bytes) => Decode(bytes, inLine(twoSteps[0])),
    },
    "pairs in line": {
      ...mapJob(3),
      run: (bytes) =>
        GoMap(bytes, Pair(inLine(few[0]), "key0"), Pair(inLine(few[1]), "key1"), Pair(inLine(few[2]), "key2")),
    },
    "first call": firstCallJob("dcode-ts", document),
    ...(await queryJobs("dcode-ts", document)),
    exact: exact && { ...exact, run: Decoders.combine(bigints).decode },
    heap: { ...heap, run: Path.of(0).into(some).decode },
    ...schemaJobs(document, build, (decoder) => decoder.decode),
    ...scalingJobs(1),
    ...scalingJobs(10),
  };
}

export const contenders = [
  ...new Set([
    "JSON.parse",
    "lossless-json",
    "jsonc-parser",
    "fast-json-stringify",
    "TypeBox",
    ...Object.keys(libraries),
    ...Object.keys(queryEngines),
  ]),
];

export async function jobsOf(contender, buffers) {
  const document = prepare(buffers);
  return { ...(await readingJobs(contender, document)), ...(await editJobs(contender, document)) };
}

async function readingJobs(contender, document) {
  if (contender === "JSON.parse") return jsonParseJobs(document);
  if (contender === "lossless-json") return losslessJobs(document);
  if (!libraries[contender]) return queryEngines[contender] ? queryJobs(contender, document) : {};
  const build = await libraries[contender]();
  await crowd(build, contender);
  if (contender === "dcode-ts") return dcodeJobs(document, build);
  const jobs = schemaJobs(document, build, (schema) => {
    const parse = build.parser(schema);
    return (json) => parse(JSON.parse(json.toString()));
  });
  return ["zod", "valibot"].includes(contender) ? jobs : { value: jobs.value, checks: jobs.checks };
}
