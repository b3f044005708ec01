import { compile, Decoders as D, Field, First, incremental, Path } from "dcode-ts";
import { otherBuild } from "../helpers/other-build.js";
import { errorOf, nested, utf8 } from "../helpers/outcomes.js";

const { array, decimal, dict, int, lazy, literal, object, string, tagged, tuple, value } = D;

/** The snapshot after a text, which must be the same in one piece, unit by unit, byte by byte and in the other build. */
function soFar(decoder, text) {
  const ways: any[] = [
    [text],
    text.split(""),
    ...(text.isWellFormed() ? [Array.from(utf8(text), (byte) => Uint8Array.of(byte))] : []),
  ];
  const [first, ...others] = ways.flatMap((chunks) =>
    [incremental(decoder), otherBuild().incremental(compile(decoder))].map((reading) => {
      for (const chunk of chunks) {
        reading.push(chunk);
        reading.soFar();
      }
      return reading.soFar();
    }),
  );
  for (const other of others) expect(other).toEqual(first);
  return first;
}

const plan = object({ summary: string(), steps: array(object({ cost: decimal() })) });
const shape = tagged("kind", { note: object({ text: string() }), 1: Field("n", int()) });
const tree = object({ name: string(), kids: array(lazy(() => tree)).withDefault([]) });
const endless = lazy(() => endless);
const ownCase = lazy(() => tagged("kind", { a: ownCase }));

test.each<[any, string, unknown]>([
  [plan, "", undefined],
  [plan, "{", {}],
  [plan, '{"summ', {}],
  [plan, '{"summary":"', { summary: "" }],
  [plan, '{"summary":"Make te', { summary: "Make te" }],
  [plan, '{"secret":"x","steps":[{"cost":1.50},{"cost":2', { steps: [{ cost: "1.50" }, {}] }],
  [plan, '{"steps":[{"cost":2 ', { steps: [{ cost: "2" }] }],
  [plan, '{"summary":["a","steps', {}],
  [string(), '"a\\n\\u00e9\\u00', "a\né"],
  [string(), '"a\\ud83d', "a"],
  [string(), '"a\ud83d', "a"],
  [string(), '"\\ud83d\\ude00😀\\ud83dx', "😀😀\ud83dx"],
  [string(), '\ufeff"\ufeff', "\ufeff"],
  [int(), "12", undefined],
  [array(D.bool().nullable()), "[true,null,fals", [true, null]],
  [value(), '{"a":[1,{"b":"c', { a: [1, { b: "c" }] }],
  [dict(D.json(int()), string()), '{"x":"a","1.0":"b', { 1: "b" }],
  [D.looseObject({ a: int() }).jsonKeys({ a: "b" }), '{"a":1,"c":"d', { c: "d" }],
  [plan.jsonKeys({ summary: ["s", "old"] }).anyKeyCase(), '{"OLD":"a', { summary: "a" }],
  [tuple([int(), int(), string()]), '[1,"x","a', [1]],
  [tuple([int()]), "[1,2,", [1]],
  [tree, '{"kids":[{"name":"a"},{"kids":[{"name":"b', { kids: [{ name: "a", kids: [] }, { kids: [{ name: "b" }] }] }],
  [string().min(9).nullable().meta({ id: "A" }).ifAbsent(""), '"a', "a"],
  [First("a").Then(1).into(string()).optional(), '{"a":["x","y', "y"],
  [Field("a", int()).withDefault(5), '{"a":null,', 5],
  [Field(-1, int()), "[1,2,", undefined],
  [shape, '{"text":"ab","kind":"note', undefined],
  [shape, '{"text":"ab","kind":"note"', { text: "ab" }],
  [shape, '{"kind":1,"n":2,', 2],
  [shape, '{"kind":"other","text":"a', undefined],
  [tagged(Path.of("m", "k"), { a: plan }, object({ x: int() })), '{"x":1,"m":{"k":"b"', { x: 1 }],
  [endless, "[1,", undefined],
  [ownCase, '{"kind":"a",', undefined],
])("%s shows of %j", (decoder, text, expected) => {
  expect(soFar(decoder, text)).toEqual(expected);
});

test.each([
  D.email(),
  literal("a@b"),
  string().trim(),
  string().map(String),
  string().into(string()),
  D.oneOf([string()]),
  D.raw(),
])("%s waits until its value is finished", (decoder) => {
  expect(soFar(array(decoder), '["a@b')).toEqual([]);
  expect(soFar(array(decoder), '["a@b"')).toHaveLength(1);
});

test("a container that fails stays as it was, and anything else is left out", () => {
  const rows = array(object({ id: int(), name: string().min(2), tags: array(int()).max(1) }));
  const text = '[{"id":"x","name":"a","tags":[1,true,2]},7,{"id":1}]';
  expect(soFar(rows, text)).toEqual([{ tags: [1, 2] }, { id: 1 }]);
  const { push, end } = incremental(rows);
  push(text);
  expect(errorOf(end).issues).toEqual(errorOf(() => rows.decode(text)).issues);
});

test("of two equal keys the last counts, and __proto__ is an ordinary key", () => {
  expect(soFar(dict(int()), '{"a":1,"b":1,"a":2,"b":"x",')).toEqual({ a: 2 });
  for (const text of ['{"__proto__":{"a":1', '{"__proto__":{"a":1},'])
    expect(Object.keys(soFar(value(), text))).toEqual(["__proto__"]);
});

test("a finished value is the same object in each snapshot, and is decoded once", () => {
  let calls = 0;
  const reading = incremental(array(object({ n: int().map((n) => (calls++, n)) })));
  reading.push('[{"n":1},{');
  const [first] = reading.soFar()!;
  reading.push('"n":');
  const second = reading.soFar();
  reading.push("2");
  expect([second![0] === first, reading.soFar() === second, calls]).toEqual([true, true, 1]);
});

test("several can be open at once, and a chunk's memory may be reused", () => {
  const [left, right] = [incremental(string()), incremental(string())];
  const chunk = utf8('"a');
  left.push(chunk);
  right.push(chunk.fill(0x62, 1).buffer);
  left.push("c");
  expect([left.soFar(), right.soFar()]).toEqual(["ac", "b"]);
});

describe("broken text throws at the chunk that breaks it, and at every later call", () => {
  test.each<[string, string, string, number, number]>([
    ["\n", "`", "syntax", 2, 1],
    ["", "I", "syntax", 1, 1],
    ["[1,", "N", "syntax", 1, 4],
    ["[-", "t", "syntax", 1, 3],
    ['{"a":1}\n', "```", "syntax", 2, 1],
    ['["é\\u12', "x", "syntax", 1, 4],
    [nested(1000, "", "[", ""), "[", "limit", 1, 1001],
  ])("case %#", (good, bad, code, line, column) => {
    const reading = incremental(value());
    reading.push(good);
    reading.soFar();
    const error = errorOf(() => reading.push(bad));
    expect(error.issues).toMatchObject([{ code, line, column }]);
    for (const call of [() => reading.push("]"), reading.soFar, reading.end]) expect(errorOf(call)).toBe(error);
  });

  test("so does text past maxBytes", () => {
    const reading = incremental(string(), { maxBytes: 4 });
    reading.push('"é');
    expect(errorOf(() => reading.push("é")).code).toBe("limit");
  });
});

test("after the end of a text that is cut off, its snapshot stays, and no chunk may follow", () => {
  const reading = incremental(plan);
  reading.push('{"summary":"a');
  for (let time = 0; time < 2; time++) expect(errorOf(reading.end).message).toContain("cut off");
  expect(reading.soFar()).toEqual({ summary: "a" });
  expect(() => reading.push('"}')).toThrow("No chunk may follow");
});

test("UTF-16 with a byte-order mark is read", () => {
  const reading = incremental(string());
  for (const byte of Buffer.from('\ufeff"é😀"', "utf16le")) reading.push(Uint8Array.of(byte));
  expect(reading.end()).toBe("é😀");
});

test("misuse says what to write", () => {
  expect(() => incremental(string()).push(undefined as any)).toThrow('delta ?? ""');
  expect(() => incremental(string(), { maxBytes: 0 })).toThrow("positive number");
  expect(() => incremental("a" as any)).toThrow("The first argument of incremental()");
  expect([int()].map(incremental)).toHaveLength(1);
});
