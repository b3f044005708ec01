// Go's structs written with the main entry point alone, against what Go's encoding/json did. To record that again, see main.go in
// fixtures/go-struct. Each decoder here stands for the struct of its name in structs.go.
import { readFileSync } from "node:fs";
import { Decoders, encode } from "dcode-ts";
import { fromText } from "../helpers/outcomes.js";
import { root } from "../helpers/typecheck.js";

const { array, base64, bigint, bool, decimal, dict, entries, float64, int, json, lazy, object, raw } = Decoders;
const { oneOf, string, timestamp, uniqueKeys, value } = Decoders;

const meta = object({ source: string().withDefault("") });

const disk = object({ sizeGB: int().withDefault(0), ssd: bool().omitEmpty(false) })
  .jsonKeys("snake_case")
  .anyKeyCase();
const zeroDisk = disk.decode("{}");

const host = meta
  .extend({
    id: bigint().withDefault(0n),
    displayName: string().omitEmpty(""),
    bootDisk: disk.omitEmpty(null),
    disks: array(disk.withDefault(zeroDisk)).nullable().withDefault(null),
    labels: dict(string().withDefault("")).omitEmpty({}),
  })
  .jsonKeys("snake_case")
  .jsonKeys({ id: "host_id" })
  .anyKeyCase();

const plain = object({
  text: string().withDefault(""),
  count: int().withDefault(0),
  big: bigint().withDefault(0n),
  ratio: float64().withDefault(0),
  on: bool().withDefault(false),
  textPtr: string().nullable().withDefault(null),
  diskPtr: disk.nullable().withDefault(null),
  texts: array(string().withDefault("")).nullable().withDefault(null),
  disks: array(disk.withDefault(zeroDisk)).nullable().withDefault(null),
  bigs: dict(bigint().withDefault(0n)).nullable().withDefault(null),
  byName: dict(disk.withDefault(zeroDisk)).nullable().withDefault(null),
  disk: disk.withDefault(zeroDisk),
})
  .jsonKeys("snake_case")
  .anyKeyCase();

const sparse = object({
  text: string().omitEmpty(""),
  count: int().omitEmpty(0),
  big: bigint().omitEmpty(0n),
  ratio: float64().omitEmpty(0),
  on: bool().omitEmpty(false),
  textPtr: string().omitEmpty(null),
  diskPtr: disk.omitEmpty(null),
  texts: array(string().withDefault("")).omitEmpty([]),
  disks: array(disk.withDefault(zeroDisk)).omitEmpty([]),
  bigs: dict(bigint().withDefault(0n)).omitEmpty({}),
  byName: dict(disk.withDefault(zeroDisk)).omitEmpty({}),
  disk: disk.withDefault(zeroDisk),
  spare: disk.omitEmpty(zeroDisk),
})
  .jsonKeys("snake_case")
  .anyKeyCase();

const link = object({ weight: int().omitEmpty(null), next: lazy(() => link).omitEmpty(null) })
  .jsonKeys("PascalCase")
  .anyKeyCase();

const nested = object({ first: link.nullable().withDefault(null) })
  .extend(meta)
  .extend({
    last: link.omitEmpty(null),
    links: array(link.withDefault(null)).nullable().withDefault(null),
    byName: dict(link.withDefault(null)).omitEmpty({}),
    grid: array(array(float64().withDefault(0)).withDefault(null)).omitEmpty([]),
    flags: dict(array(bool().withDefault(false)).withDefault(null))
      .nullable()
      .withDefault(null),
    rows: array(dict(int().withDefault(0)).withDefault(null))
      .nullable()
      .withDefault(null),
    twice: bool().omitEmpty(null),
  })
  .jsonKeys("snake_case")
  .anyKeyCase();

const zeroTime = "0001-01-01T00:00:00Z";

const special = object({
  at: timestamp().withDefault(zeroTime),
  atOpt: timestamp().omitEmpty(zeroTime),
  hash: base64().nullable().withDefault(null),
  hashOpt: base64().omitEmpty(new Uint8Array()),
  quoted: json(bigint()).withDefault(0n),
  quotedOpt: json(bigint()).omitEmpty(0n),
  number: decimal().withDefault("0"),
  numberOpt: decimal().omitEmpty(""),
  raw: raw().withDefault("null"),
  rawOpt: raw().optional(),
  any: value().withDefault(null),
  anyOpt: value().omitEmpty(null),
})
  .jsonKeys("snake_case")
  .anyKeyCase();

const tagged = object({ tags: array(string().withDefault("")).omitEmpty([]) });

const probe = object({
  text: string().omitEmpty(""),
  kind: string().omitEmpty(""),
  big: bigint().omitEmpty(0n),
  ratio: float64().omitEmpty(0),
  single: float64().omitEmpty(0),
  number: decimal().omitEmpty(""),
  at: timestamp().omitEmpty(zeroTime),
  hash: base64().omitEmpty(new Uint8Array()),
  raw: raw().optional(),
  counts: dict(int().withDefault(0)).omitEmpty({}),
  byID: dict(bool().withDefault(false)).omitEmpty({}),
  disk: disk.omitEmpty(null),
  tagged: tagged.omitEmpty(tagged.decode("{}")),
  read: int().optional(),
  write: int().optional(),
})
  .jsonKeys("snake_case")
  .anyKeyCase();

const structs = { Host: host, Plain: plain, Sparse: sparse, Nested: nested, Special: special, Probe: probe };

const read = (path) => readFileSync(`${root}/${path}`, "utf8");
const [, ...lines] = read("__tests__/fixtures/go-struct/recorded.tsv").trim().split("\n");
const recorded = lines.map((line) => {
  const [label, struct, input, output] = line.split("\t");
  return { label, struct, input, output };
});
const caseOf = (label) => recorded.find((each) => each.label === label)!;

/** Reads `input` on every route and writes it again, as the Go program does. */
function rewritten(decoder, input) {
  const result = fromText(decoder, input);
  return "value" in result ? encode(decoder, result.value) : "error";
}

test.each(["Host", "Plain", "Sparse", "Nested", "Special"])("generated inputs of %s give Go's bytes", (name) => {
  const cases = recorded.filter(({ label, struct }) => label === "generated" && struct === name);
  expect(cases).toHaveLength(80);
  for (const { input, output } of cases) {
    expect(output).not.toBe("error");
    expect([input, rewritten(structs[name], input)]).toEqual([input, output]);
    expect(rewritten(structs[name], output)).toBe(output);
  }
});

const AGREEMENTS = [
  "the page's example",
  "a key twice",
  "the Kelvin sign in a key",
  "a long s in a key",
  "a float beyond float64",
  "-0 without omitempty",
  "a line break in base64",
  "null in a RawMessage",
  "int64 keys in a map",
];

test.each(AGREEMENTS)("as in Go: %s", (label) => {
  const { struct, input, output } = caseOf(label);
  expect(rewritten(structs[struct], input)).toBe(output);
});

/** A label, what Go writes, and what we write. */
const DIFFERENCES = [
  ["a struct twice", '{"disk":{"size_gb":1,"ssd":true}}', '{"disk":{"size_gb":0,"ssd":true}}'],
  ["a map twice", '{"counts":{"a":1,"b":2}}', '{"counts":{"b":2}}'],
  ["a key twice, then null", '{"text":"a"}', "{}"],
  ["a key twice, first of a wrong type", "error", '{"text":"b"}'],
  ["two spellings of a key", '{"text":"b"}', "error"],
  ["null for the whole struct", "{}", "error"],
  ["a quoted json.Number", '{"number":19.90}', "error"],
  ["a fraction for an integer", "error", '{"big":1}'],
  ["an exponent for an integer", "error", '{"big":1000}'],
  ["an integer beyond int64", "error", '{"big":9223372036854775808}'],
  ["a word as an int64 key", "error", '{"by_id":{"a":true}}'],
  ["lower-case t in a time", "error", '{"at":"2024-02-29t12:00:00Z"}'],
  ["lower-case z in a time", "error", '{"at":"2024-02-29T12:00:00z"}'],
  ["a leap second", "error", '{"at":"2016-12-31T23:59:60Z"}'],
  ["a comma in a time", '{"at":"2024-02-29T12:00:00.5Z"}', "error"],
  ["a one-digit hour", '{"at":"2024-02-29T01:00:00Z"}', "error"],
  ["URL-safe base64", "error", '{"hash":"+/8="}'],
  ["unpadded base64", "error", '{"hash":"+/8="}'],
  ["an array for bytes", '{"hash":"+/8="}', "error"],
  ["a lone surrogate", '{"text":"\ufffd"}', '{"text":"\\ud800"}'],
  ["HTML in a string", '{"text":"\\u003ca\\u0026b\\u003e\\u2028\\u2029"}', '{"text":"<a&b>\u2028\u2029"}'],
  ["unsorted keys in a map", '{"counts":{"a":3,"a b":2,"b":1}}', '{"counts":{"b":1,"a b":2,"a":3}}'],
  ["numbers as keys of a map", '{"counts":{"10":1,"9":2}}', '{"counts":{"9":2,"10":1}}'],
  ["white space in a RawMessage", '{"raw":{"a":1.0}}', '{"raw":{ "a": 1.0 }}'],
  ["zeros at the end of a time", '{"at":"2024-02-29T12:00:00.5Z"}', '{"at":"2024-02-29T12:00:00.500Z"}'],
  ["an offset of zero", '{"at":"2024-02-29T12:00:00Z"}', '{"at":"2024-02-29T12:00:00+00:00"}'],
  ["a float32", '{"single":0.12345679}', '{"single":0.123456789}'],
  ["-0 with omitempty", "{}", '{"ratio":-0}'],
  ["an empty slice under omitzero", '{"tagged":{}}', "{}"],
  ["a part of an embedded pointer", '{"read":1,"write":0}', '{"read":1}'],
];

test.each(DIFFERENCES)("a listed difference: %s", (label, go, ours) => {
  const { input, output } = caseOf(label);
  expect([output, rewritten(probe, input)]).toEqual([go, ours]);
});

test("each named case is tested", () => {
  const labels = recorded.map(({ label }) => label).filter((label) => label !== "generated");
  expect([...AGREEMENTS, ...DIFFERENCES.map(([label]) => label)].sort()).toEqual(labels.sort());
});

describe("the page's advice", () => {
  const sorted = entries(int()).map(Object.fromEntries, (map) =>
    Object.entries<number>(map).sort(([a], [b]) => (a < b ? -1 : 1)),
  );
  const strictTime = timestamp().pattern(/^[^tz]*$/);
  const int64 = bigint()
    .gte(-(2n ** 63n))
    .lt(2n ** 63n);

  test.each([
    ["null for the whole struct", probe.withDefault(probe.decode("{}"))],
    ["a quoted json.Number", probe.extend({ number: oneOf([decimal(), json(decimal())]).omitEmpty("") })],
    ["an integer beyond int64", probe.extend({ big: int64.omitEmpty(0n) })],
    ["lower-case t in a time", probe.extend({ at: strictTime.omitEmpty(zeroTime) })],
    ["lower-case z in a time", probe.extend({ at: strictTime.omitEmpty(zeroTime) })],
    ["unsorted keys in a map", probe.extend({ counts: sorted.omitEmpty({}) })],
    ["numbers as keys of a map", probe.extend({ counts: sorted.omitEmpty({}) })],
  ])("gives Go's result for %s", (label, decoder) => {
    const { input, output } = caseOf(label);
    expect(rewritten(decoder, input)).toBe(output);
  });

  test("escapes as Go does", () => {
    const { input, output } = caseOf("HTML in a string");
    const escape = (character) => "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0");
    expect(rewritten(probe, input).replace(/[<>&\u2028\u2029]/g, escape)).toBe(output);
  });

  test.each(recorded.filter(({ label }) => label.includes("twice")))("refuses $label", ({ input }) => {
    expect(rewritten(uniqueKeys(probe), input)).toBe("error");
  });
});
