import { compile, Decoders as D, Field } from "dcode-ts";
import { mayGenerateCode } from "../helpers/code-generation.js";
import { drain } from "../helpers/streams.js";
import { libraryWith, watchedLibrary } from "../helpers/watched-library.js";

const times = (count, run) => Array.from({ length: count }, (_, index) => run(index));
const rowOf = (D) => D.object({ id: D.int().min(0), name: D.string() });
const rowAt = (id) => ({ id, name: "Ada" });
const HOT = 4000;
/** One function for the row, one for its reader, and one that all readers share to make strings. A refusal ends the tries. */
const SOURCES_FOR_TEXT = mayGenerateCode ? 3 : 1;

describe("a decoder compiles itself after many small calls", () => {
  test.each<[string, number, (dcode, row, id) => unknown]>([
    ["of decodeValue", 1, (_, row, id) => row.decodeValue(rowAt(id))],
    ["of decode", SOURCES_FOR_TEXT, (_, row, id) => row.decode(JSON.stringify(rowAt(id)))],
    ["of ~standard.validate", 1, (_, row, id) => row["~standard"].validate(rowAt(id)).value],
    ["of encode", 1, (dcode, row, id) => JSON.parse(dcode.encode(row, rowAt(id)))],
  ])("%s", (_, count, call) => {
    const { dcode, D, sources } = watchedLibrary();
    const row = rowOf(D);
    times(100, (id) => call(dcode, row, id));
    expect(sources).toHaveLength(0);
    expect(times(HOT, (id) => call(dcode, row, id))).toEqual(times(HOT, rowAt));
    expect(sources).toHaveLength(count);
  });
});

test("one large call is enough for the next one", () => {
  const { D, sources } = watchedLibrary();
  const [list, rows] = [D.array(rowOf(D)), times(HOT, rowAt)];
  list.decodeValue(rows);
  expect(sources).toHaveLength(0);
  expect(list.decodeValue(rows)).toEqual(rows);
  expect(sources).not.toHaveLength(0);
});

test.each([
  ["an array", (D, rows) => D.array(rowOf(D)).decodeValue(rows)],
  ["a dict", (D, rows) => Object.values(D.dict(rowOf(D)).decodeValue({ ...rows }))],
  ["encode", (D, rows, dcode) => JSON.parse(dcode.encode(D.array(rowOf(D)), rows))],
])("the items of a very long list get code within the call: %s", (_, call: any) => {
  const { dcode, D, sources } = watchedLibrary();
  const rows = times(10_000, rowAt);
  expect(call(D, rows, dcode)).toEqual(rows);
  expect(sources).toHaveLength(1);
});

describe("a decoder that is made for one call is not compiled", () => {
  test("however many of them there are", () => {
    const { dcode, D, sources } = watchedLibrary();
    times(HOT, (id) => dcode.encode(rowOf(D), rowOf(D).decodeValue(rowAt(id))));
    expect(sources).toHaveLength(0);
  });

  test("nor if a hot decoder makes it", () => {
    const { D, sources } = watchedLibrary();
    const endless = () => D.object({ next: D.lazy(() => endless()).optional() });
    const hot = D.object({ a: D.value().andThen(() => rowOf(D)), b: D.lazy(() => endless()) });
    const call = (id) => hot.decodeValue({ a: rowAt(id), b: { next: { next: {} } } });
    times(HOT, call);
    const { length } = sources;
    expect(length).toBeGreaterThan(0);
    times(HOT, call);
    expect(sources).toHaveLength(length);
  });
});

test("a decoder that reads a few values of a text is compiled too", () => {
  const { D, sources } = watchedLibrary();
  const row = rowOf(D);
  times(HOT, (id) => row.decode(JSON.stringify({ ...rowAt(id), other: "x".repeat(100) })));
  expect(sources).toHaveLength(SOURCES_FOR_TEXT);
});

test("without the node condition, nothing compiles itself, even after compile()", () => {
  const { dcode, D, sources } = watchedLibrary("../../src/index.js");
  dcode.compile(D.array(D.int()));
  const { length } = sources;
  const [list, rows] = [D.array(rowOf(D)), times(10_000, rowAt)];
  times(3, () => dcode.encode(list, list.decodeValue(rows)));
  expect(sources).toHaveLength(length);
});

test("a stream switches between two lines, and its issues keep their positions", async () => {
  const { dcode, D, sources } = watchedLibrary();
  const lines = times(HOT, (id) => JSON.stringify(rowAt(id % 1000 === 7 ? -1 : id)));
  const positions: unknown[] = [];
  const onError = ({ issues: [{ line, column }] }) => void positions.push([line, column]);
  const { values } = await drain(dcode.decodeLines([lines.join("\n")], rowOf(D), { onError }));
  expect(values).toEqual(times(HOT, rowAt).filter(({ id }) => id % 1000 !== 7));
  expect(positions).toEqual([8, 1008, 2008, 3008].map((line) => [line, 7]));
  expect(sources).toHaveLength(SOURCES_FOR_TEXT);
});

test("a callback may make its own decoder switch", () => {
  const { D, sources } = watchedLibrary();
  const reenter = (id) => (id < 0 ? times(HOT, () => row.decodeValue(rowAt(1))).length : id);
  const row = D.object({ id: D.int().map(reenter), name: D.string() });
  expect(row.decodeValue(rowAt(-1))).toEqual(rowAt(HOT));
  expect(sources).not.toHaveLength(0);
});

test("the depth limit stays where it was", () => {
  const { D, sources } = watchedLibrary();
  const list = D.object({ next: D.lazy(() => list).nullable() });
  const chain = (links) => times(links, () => 0).reduce((next: any) => ({ next }), null);
  const deepest = (decoder) => {
    let links = 0;
    for (let step = 2048; step >= 1; step /= 2) if (decoder().tryDecodeValue(chain(links + step)).ok) links += step;
    return links;
  };
  const before = deepest(() => list.describe("made for one call"));
  expect(sources).toHaveLength(0);
  times(HOT, () => list.decodeValue(chain(2)));
  expect(sources).not.toHaveLength(0);
  expect(deepest(() => list)).toBe(before);
});

test.each([0, 1])("where code is forbidden after %i functions, hot decoders go on, and try it once", (allowed) => {
  const RealFunction = Function;
  let attempts = 0;
  const dcode = libraryWith((parts) => {
    if (attempts++ < allowed && mayGenerateCode) return new RealFunction(...parts);
    throw new EvalError("forbidden");
  });
  const rows = times(10_000, rowAt);
  times(2, () => {
    const list = dcode.Decoders.array(rowOf(dcode.Decoders));
    times(2, () => expect(dcode.encode(list, list.decodeValue(rows))).toBe(JSON.stringify(rows)));
  });
  expect(attempts).toBe(mayGenerateCode ? allowed + 1 : 1);
});

test("a generated writer has keys and literals only as data", () => {
  const { dcode, D, sources } = watchedLibrary();
  const key = 'secret1"];throw 1;//';
  const decoder = D.strictObject({ secret2: D.literal("secret3", 55555), b: D.string().omitEmpty("secret4") });
  const named = decoder.jsonKeys({ secret2: key });
  const texts = times(HOT, () => dcode.encode(named, { secret2: 55555, b: "secret4" }));
  expect(new Set(texts)).toEqual(new Set([JSON.stringify({ [key]: 55555 })]));
  expect(sources).toHaveLength(1);
  expect(sources.join()).not.toMatch(/secret|55555/);
});

describe("a Proxy gives one result, with generated code or without", () => {
  const data = { id: 1, user: { name: "Ada" } };
  const traps = {
    get: (_, key) => data[key],
    has: (_, key) => key in data,
    ownKeys: () => Object.keys(data),
    getOwnPropertyDescriptor: (_, key) => Object.getOwnPropertyDescriptor(data, key),
  };
  const withTraps = (...names) => new Proxy({}, Object.fromEntries(names.map((name) => [name, traps[name]])));
  const throwing = (_, key) => {
    if (key === "absent") throw new Error("no such key");
    return data[key];
  };

  test.each<any>([
    ["get", withTraps("get"), {}],
    ["get and has", withTraps("get", "has"), { id: 1 }],
    ["get and descriptors", withTraps("get", "ownKeys", "getOwnPropertyDescriptor"), { id: 1 }],
    ["a get that throws for other keys", new Proxy(data, { get: throwing }), { id: 1 }],
    ["a get that answers every key", new Proxy({}, { get: () => "x" }), undefined],
  ])("%s", (_, proxy, expected) => {
    const optional = D.int().optional();
    const shape = D.object({ id: optional, absent: optional });
    const fields = D.combine({ id: Field("id", optional), absent: Field("absent", optional) });
    for (const decoder of [shape, fields, compile(shape), compile(fields)] as any[]) {
      const results = Array.from({ length: 2000 }, () => JSON.stringify(decoder.tryDecodeValue(proxy).value));
      expect([...new Set(results)]).toEqual([JSON.stringify(expected)]);
    }
  });
});
