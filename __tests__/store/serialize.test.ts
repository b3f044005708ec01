import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { buildSync } from "esbuild";
import { compile, Decoders as D, deserialize, Field, Int, Path, serialize } from "dcode-ts";
import { allLayouts } from "../../src/store/format.js";
import { addedKinds, functions } from "../helpers/added-kinds.js";
import { everyKind, expected, input } from "../helpers/every-kind.js";
import { errorOf, fromText, gives } from "../helpers/outcomes.js";

const repeat = (count, wrap, start): any => Array.from({ length: count }).reduce(wrap, start);

describe("format 1", () => {
  // Users have data like this. Never write a fixture anew; add another for new kinds of node.
  const samples = [{ fixture: "format-1.json", decoder: everyKind, input, expected }, ...addedKinds];
  const fileOf = (fixture) => `${__dirname}/../fixtures/${fixture}`;
  const read = (fixture) => JSON.parse(readFileSync(fileOf(fixture), "utf8"));

  // `NEW_FIXTURES=1 npm test serialize` writes the fixture of a new sample, with one node on each line.
  for (const { fixture, decoder } of process.env.NEW_FIXTURES ? samples : []) {
    const text = JSON.stringify(serialize(decoder, { functions })).replaceAll('{"type"', '\n{"type"');
    if (!existsSync(fileOf(fixture))) writeFileSync(fileOf(fixture), `${text}\n`);
  }

  test.each(samples)("$fixture still opens, and means the same", (sample) => {
    expect(fromText(deserialize(read(sample.fixture), { functions }), sample.input)).toEqual(gives(sample.expected));
  });

  test.each(samples)("$fixture is what serialize writes", ({ fixture, decoder }) => {
    const data = read(fixture);
    expect(serialize(decoder, { functions })).toStrictEqual(data);
    expect(serialize(compile(deserialize(data, { functions })), { functions })).toStrictEqual(data);
  });

  test("has every type of node in a fixture", () => {
    expect(new Set(samples.flatMap(({ fixture }) => read(fixture).nodes.map(({ type }) => type)))).toEqual(
      new Set(allLayouts().map(([, [type]]) => type)),
    );
  });
});

test("a decoder goes to a worker thread", async () => {
  const contents = `
    import { parentPort, workerData } from "node:worker_threads";
    import { deserialize } from "../../src/index.ts";
    parentPort.postMessage(deserialize(workerData, { functions: { round: Math.round } }).decode("[1.6,[2.2]]"));`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: __dirname },
    bundle: true,
    platform: "node",
    write: false,
  });
  const nested = D.lazy(() => D.oneOf([D.float64().map(Math.round), D.array(nested)]));
  const workerData = serialize(nested, { functions: { round: Math.round } });
  const [result] = await once(new Worker(outputFiles[0].text, { eval: true, workerData }), "message");
  expect(result).toEqual([2, [2]]);
});

describe("serialize says what it cannot store, and where", () => {
  const cycle: any = {};
  cycle.self = cycle;
  const endless = () =>
    Field(
      "next",
      D.lazy(() => endless()),
    );
  const self = D.lazy(() => Int().orElse(self));
  test.each([
    [D.object({ a: D.array(Int().map(Math.abs)) }), "map() at $.a[*]: its function abs is not in functions"],
    [D.tuple([Int().refine(() => true, "")]), "refine() at $[0]: its function (anonymous)"],
    [Field("a", D.succeed(Math.abs)), "succeed() at $.a: its function abs"],
    [Field("a", Int().orElse([new Map()])), "orElse() at $.a: its constant holds a value that is not plain data (Map)"],
    [D.succeed(new (class Point {})()), "not plain data"],
    [D.succeed(Symbol()), "not plain data (symbol)"],
    [D.succeed(new Date(NaN)), "not plain data (Date)"],
    [Int().withDefault(cycle), "cyclic"],
    [D.succeed(Array(100_001).fill(0)), "over 100000 values"],
    [endless(), /lazy\(\) at \$\.next\.next.*never closes/],
    [self, "never closes"],
    [repeat(20, (d) => D.combine([d, d]), Int()), "expands past 10000 nodes"],
    [repeat(2000, D.array, Int()), "nested deeper"],
  ])("case %#", (decoder, message) => {
    expect(() => serialize(decoder)).toThrow(TypeError);
    expect(() => serialize(decoder)).toThrow(message);
  });

  test.each([[1], [{ functions: 1 }], [{ functions: { a: 1 } }]])("the options %j are misuse", (options: any) => {
    expect(() => serialize(Int(), options)).toThrow(TypeError);
  });

  test("but a path as deep as any text is stored", () => {
    const path = Path.of(...Array(1000).fill(0));
    expect(deserialize(serialize(path.optional())).decode("[]")).toBeUndefined();
  });
});

describe("deserialize refuses", () => {
  const stored = (...nodes) => ({ dcode: 1, root: nodes.length - 1, nodes });
  const any = { type: "any" };
  const constant = (value) => stored({ type: "always", constant: value });
  const chain = (count, link) => Array.from({ length: count }, (_, index) => link(index));
  const cycle: any[] = ["array"];
  cycle.push(cycle, cycle);
  const doubling = chain(60, (index) =>
    index % 2 ? { type: "all", parts: [index, index] } : { type: "reference", target: index },
  );

  test.each([
    ["text", "{}", "invalid"],
    ["no version", {}, "missing"],
    ["a later version", { ...stored(any), dcode: 2 }, "invalid"],
    ["no nodes", stored(), "invalid"],
    ["an unknown type", stored({ type: "constructor" }), "invalid"],
    ["an unknown field", stored({ type: "any", strict: true }), "invalid"],
    ["an unknown function", stored(any, { type: "transform", of: 0, function: "eval" }), "invalid"],
    ["an inherited function", constant(["function", "constructor"]), "invalid"],
    ["a node that holds itself", stored({ type: "list", of: 0 }), "invalid"],
    ["a reference to itself", stored({ type: "reference", target: 0 }), "limit"],
    ["a reference to nothing", stored({ type: "reference", target: 1 }), "invalid"],
    ["a key that comes twice", stored(any, { type: "object", keys: ["a", "a"], parts: [0, 0] }), "invalid"],
    ["too few parts", stored(any, { type: "apply", parts: [0] }), "invalid"],
    ["no literal", stored({ type: "enum", values: [] }), "invalid"],
    ["an odd literal", stored({ type: "enum", values: [["undefined"]] }), "invalid"],
    ["a fractional step", stored(any, { type: "at", step: 0.5, of: 0 }), "invalid"],
    [
      "a pattern that is none",
      stored(any, { type: "pattern", of: 0, pattern: ["(", ""], ownMessage: null }),
      "invalid",
    ],
    ["an unknown flag", stored(any, { type: "pattern", of: 0, pattern: ["a", "x"], ownMessage: null }), "invalid"],
    [
      "a huge pattern",
      stored(any, { type: "pattern", of: 0, pattern: ["a".repeat(1e5), ""], ownMessage: null }),
      "invalid",
    ],
    [
      "a bound that is text",
      stored(any, { type: "bound", of: 0, limit: "min", bound: "1", ownMessage: null }),
      "invalid",
    ],
    ["an unknown bound", stored(any, { type: "bound", of: 0, limit: "near", bound: 1, ownMessage: null }), "invalid"],
    ["a scheme with a colon", stored({ type: "url", schemes: ["https:"] }), "invalid"],
    ...[["each", 1], ["up", 1], "each", ["where", 1], ["anywhere", 0], ["jsonpath", "["], ["jsonpath", ".a.b"]].map(
      (segment): any => [
        `the segment ${JSON.stringify(segment)}`,
        stored(any, { type: "query", segments: [segment], of: 0 }),
        "invalid",
      ],
    ),
    ["a query of itself", stored({ type: "reference", target: 1 }, { type: "query", segments: [], of: 0 }), "limit"],
    ["no scheme", stored({ type: "url", schemes: [] }), "invalid"],
    ["a key without a value", constant(["object", "a"]), "invalid"],
    ["a huge bigint", constant(["bigint", "9".repeat(1e6)]), "invalid"],
    ["a cyclic constant", constant(cycle), "invalid"],
    ["a constant that doubles", constant(repeat(50, (inner) => ["array", inner, inner], 0)), "limit"],
    ["a huge list", stored(any, { type: "all", parts: Array(1e9) }), "limit"],
    ["too many nodes", { dcode: 1, root: 0, nodes: Array(1e9) }, "limit"],
    ["deep nesting", stored(any, ...chain(5000, (of) => ({ type: "list", of }))), "limit"],
    ["nodes that double", stored(any, ...chain(60, (of) => ({ type: "all", parts: [of, of] }))), "limit"],
    ["references that double", stored(any, ...doubling), "limit"],
  ])("%s", (_, data, code) => {
    expect(errorOf(() => deserialize(data)).code).toBe(code);
  });

  test("with the path of the fault", () => {
    const data = serialize(Int().map(Math.abs), { functions: { abs: Math.abs } });
    expect(errorOf(() => deserialize(data)).message).toBe(
      '$.nodes[1].function: unknown function "abs"; pass it in functions',
    );
  });
});
