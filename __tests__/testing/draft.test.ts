import { readFileSync } from "node:fs";
import fc from "fast-check";
import { DecodeError, encode } from "dcode-ts";
import { draftDecoder, matchers } from "dcode-ts/testing";
import { document, runs } from "../helpers/documents.js";
import { root } from "../helpers/typecheck.js";
import { faultsIn, load } from "./drafts.js";

expect.extend(matchers);

const draftOf = (...values) => draftDecoder(...values.map((value) => JSON.stringify(value)));
const exported = (source) => /^export default (.*);\n$/ms.exec(source)![1];
const constants = (source) => Array.from(source.matchAll(/^const (\w+)/gm), ([, name]) => name);
const withKeys = (keys, member: unknown = 1) => Object.fromEntries(keys.map((key) => [key, member]));
const fields = (count) => withKeys(Array.from({ length: count }, (_, index) => `field${index}`));

test.each([
  [[" 1\n", "-0", "9007199254740991"], "int()"],
  [["1", "9007199254740992"], "bigint()"],
  [["-9007199254740993"], "bigint()"],
  [["1e999"], "decimal()"],
  [["1e-999"], "decimal()"],
  [["9".repeat(20_000)], "decimal()"],
  [["1", "0.5", "1.000000000000000001", "true"], "oneOf([decimal(), bool()])"],
  [["9007199254740993.0"], "decimal()"],
  [["19.90", "0.0", "0.30000000000000004", "-65.613616999999977", "5e-324"], "float64()"],
  [["9007199254740993", '"7"'], "oneOf([string(), bigint()])"],
  [["1", "0.5"], "float64()"],
  [["1.0"], "float64()"],
  [["6.02e23"], "float64()"],
  [["9007199254740993", "0.5"], "oneOf([bigint(), float64()])"],
  [["1e99999", '"a"', "null"], "raw()"],
  [['"2024-02-29T12:00:00+01:00"', '"2024-02-29"'], "string()"],
  [['"2012-10-17"', '"2012-10-17T00:00:00Z"'], "string()"],
  [['"2012-10-17"', "null"], "day().nullable()"],
  [['"2024-02-29T12:00:00.123456789+01:00"', '"2016-12-31T23:59:60Z"'], "timestamp()"],
  [['"2024-02-29 12:00:00Z"'], "string()"],
  [['"2024-02-29T12:00:00+0100"'], "string()"],
  [['"2024-02-29"', '"2023-02-29"'], "string()"],
  [['"2024-02-29T12:00:00"'], "string()"],
  [["true", "false", "null"], "bool().nullable()"],
  [["null"], "value()"],
  [["[]"], "array(value())"],
  [["{}"], "dict(value())"],
  [["[]", '[1,"a",null]'], "array(oneOf([int(), string()]).nullable())"],
  [['{"a":1}', '{"a":null}', "{}"], "object({ a: int().nullable().optional() })"],
  [['{"a":1,"\\u0061":true}'], "object({ a: bool() })"],
  [['{"1":{"2":3},"4":null}'], "dict(dict(int()).nullable())"],
])("%j gives %s", (samples, expected) => {
  const source = draftDecoder(...samples);
  expect(exported(source)).toBe(expected);
  for (const sample of samples) expect(sample).toDecodeWith(load(source));
});

test("bytes, also with a byte-order mark, give what their text gives", () => {
  const text = '\ufeff{"é":1}';
  for (const sample of [text, Buffer.from(text), Buffer.from(text, "utf16le")]) {
    expect(exported(draftDecoder(sample))).toBe('object({ "é": int() })');
  }
});

test("the manual shows the draft of its samples", () => {
  const page = readFileSync(`${root}/docs/testing.md`, "utf8");
  const samples = /```json\n(.*?)\n```/s.exec(page)![1].split("\n");
  expect(draftDecoder(...samples)).toBe(/```typescript\n(.*?)```/s.exec(page)![1]);
});

describe("keys", () => {
  const awkward = [
    ...[
      "__proto__",
      "constructor",
      "toString",
      "then",
      "default",
      "class",
      "object",
      "Decoders",
      "exports",
      "undefined",
    ],
    ...[
      "",
      " ",
      "0",
      "1st",
      "a-b",
      "é",
      "😀",
      "\ud83d",
      "\n",
      "\u2028",
      "\u202e",
      "\\",
      "'",
      "`${a}`",
      "*/",
      '"}); x({"',
    ],
  ];

  test("stay text, whatever they hold, also where they name a constant", () => {
    const samples = [
      withKeys(awkward),
      Object.fromEntries(awkward.map((key, index) => [key, { ...fields(13), [`own${index}`]: 1 }])),
      Object.fromEntries(awkward.map((key) => [key, [{ [key]: 1, other: 1 }]])),
    ];
    const sources = samples.map((sample) => draftOf(sample, {}));
    for (const [index, sample] of samples.entries()) {
      const decoded = load(sources[index]).decode(JSON.stringify(sample)) as object;
      expect(new Map(Object.entries(decoded))).toEqual(new Map(Object.entries(sample)));
      expect(sources[index]).not.toMatch(/[\u2028\u202e]|\p{Cs}/u);
    }
    expect(faultsIn(sources)).toEqual([]);
  });

  test.each([
    ["17"],
    ["-1001", "-1002"],
    ["0b7e1c52-9d3f-4a6b-8c21-5e4f3a2b1c0d"],
    ["507f1f77bcf86cd799439011"],
    ["2024-02-29", "2024-03-01T00:00:00Z"],
    ["1.2.3", "v2.0.0-beta.1"],
    ["cus_9s6XKzkNRiz8i3"],
    ["-NqT3xZbK9aPw2LmYc7d"],
    ["U02ABCDEF"],
    ["PROJ-7", "user_123"],
    ["ada@example.com"],
    ["https://example.com/a"],
    ["17", "18", "latest"],
  ])("such as %s are ids", (...keys) => {
    expect(exported(draftOf(withKeys(keys)))).toBe("dict(int())");
  });

  test.each(
    "+1 -1 line1 address_2 sha256 iso3166 ed25519 x86_64 utf8ToBase64 ipv4Address isOnSale userID decade @type content-type HTTP_PORT"
      .split(" ")
      .concat(
        "line-1 Line-12 LINE-1 UTF-8 sha-256 iso_3166 error_404 ADDRESS12 SHA256SUM k8sPodId i18nKeys ec2VpcId 10-20ms".split(
          " ",
        ),
      ),
  )("such as %s are names", (key) => {
    expect(exported(draftOf({ [key]: 1 }))).toMatch(/^object\(/);
  });

  test("with digits stay fields beside others", () => {
    expect(exported(draftOf({ "line-1": "a", "line-2": "b", city: "c" }))).toMatch(/^object\(/);
  });

  test("that turn out to be ids late lose nothing of their members", () => {
    const byId = (from, member) =>
      withKeys(
        Array.from({ length: 120 }, (_, index) => from + index),
        member,
      );
    const samples = [{ 1: { list: [1], byDay: byId(0, 1) } }, byId(2, { list: ["a"], byDay: { 7: true }, more: null })];
    const source = draftOf(...samples);
    expect(source).toContain("list: array(oneOf([int(), string()])),\n  byDay: dict(oneOf([int(), bool()])),");
    for (const sample of samples) expect(sample).toMatchDecoder(load(source), sample);
  });

  test("that are ids pool their members, across samples", () => {
    const source = draftOf({ usersById: { 1: { age: 1 } } }, { usersById: { 2: {} } });
    expect(source).toContain("const user = object({ age: int().optional() });");
    expect(exported(source)).toBe("object({ usersById: dict(user) })");
  });
});

describe("comments", () => {
  test.each([
    [["null"], "// the samples do not say what this holds\nexport default value();"],
    [["[[]]", "1"], "// the samples do not say what this holds\nexport default oneOf("],
    [['{"a":null,"b":1}'], "  a: value(), // the samples do not say what this holds\n  b: int(),\n"],
    [['{"a":{"b":{}}}'], "    b: dict(value()), // the samples do not say what this holds\n"],
    [['{"a":[1e99999,""]}'], "  a: array(raw()), // strings, and numbers that need decimal()\n"],
    [["[".repeat(40) + "]".repeat(40)], "// nested too deeply to draft\n"],
  ])("say why %j has no real type", (samples, expected) => {
    expect(draftDecoder(...samples)).toContain(expected);
  });

  const events = (tags) => tags.map((type, id) => ({ id, type, [type === tags[0] ? "x" : "y"]: 1 }));
  const suggested = (...samples) => /consider tagged\((.*), …\)/.exec(draftOf(...samples))?.[1];

  test.each([
    [events(["secret", "hidden", "secret", "hidden"])],
    [events([true, false, false, true])],
    [events([1, 2, 3, 1, 2, 3])],
  ])("suggest tagged for %j, without its values", (samples) => {
    expect([suggested(samples), suggested(...samples), suggested({ ...samples })]).toEqual(Array(3).fill('"type"'));
    expect(draftOf(samples)).not.toMatch(/secret|hidden/);
  });

  test.each(["id", "_id", "eventId", "url", "created"])("prefer the tag to %s, when each object comes twice", (key) => {
    const once = [..."ababab"].map((type, index) => ({ [key]: `e${index}`, type, [type]: 1 }));
    expect(suggested(once, once)).toBe('"type"');
    // Only the id decides this key.
    const noted = once.map((each, index) => (index === 0 ? { ...each, note: "" } : each));
    expect(suggested(noted, noted)).toBe('"type"');
  });

  test("prefer a tag that decides all keys to a flag that decides half", () => {
    const samples = [..."abcdabcd"].map((type) =>
      type < "c" ? { paid: true, type, x: 1, [type]: 1 } : { paid: false, type, y: 1 },
    );
    expect(suggested(samples)).toBe('"type"');
  });

  test.each([
    ...["id", "run_id", "runId", "runID", "RUN-UUID"].map((key): [string, object[]] => [
      `only ${key} decides`,
      [1, 2, 1, 2].map((id) => ({ [key]: id, [`key${id}`]: 1 })),
    ]),
    ["no value comes twice", events(["a", "b", "c"])],
    ["there are many values", events(Array.from({ length: 400 }, (_, index) => index % 100))],
    ["all have the same keys", ["a", "b", "a", "b"].map((type) => ({ type, x: 1 }))],
    [
      "the value does not decide",
      [...events(["a", "b", "a", "b"]), ...events(["b", "a", "b", "a"]).map((each) => ({ ...each, id: 9 }))],
    ],
    ["the key is sometimes absent", [...events(["a", "b", "a", "b"]), {}]],
    [
      "the keys come in too many combinations",
      Array.from({ length: 300 }, (_, id) => ({ type: id % 2, [`f${id}`]: 1 })),
    ],
  ])("suggest nothing if %s", (_, samples) => {
    expect([suggested(samples), suggested({ ...samples })]).toEqual([undefined, undefined]);
  });

  test("keep a key as text", () => {
    const samples = events(["a", "b", "a", "b"]).map(({ type, ...rest }) => ({ "\n\u2028throw 1": type, ...rest }));
    expect(suggested(samples)).toBe('"\\n\\u2028throw 1"');
    expect(samples).toMatchDecoder(load(draftOf(samples)));
  });
});

describe("constants", () => {
  const four = fields(4);

  test.each([
    [[{ a: 1 }], ["item"]],
    [{ categories: [{ a: 1 }], addresses: [{ b: 1 }], children: [{ c: 1 }] }, ["category", "address", "child"]],
    [{ data: [{ a: 1 }], status: [{ b: 1 }], files_added: [{ c: 1 }] }, ["dataItem", "statusItem", "addedFile"]],
    [{ billing_address: { a: 1, b: 1 }, shippingAddress: { b: 1, a: 1 } }, ["address"]],
    [{ sender: { login: "" }, owner: { login: "" } }, ["user"]],
    [{ author: { name: "", email: "" }, committer: { name: "", email: "" } }, ["person"]],
    [{ self: { href: "" }, next: { href: "" } }, ["link"]],
    [{ head: four, base: four }, ["headOrBase"]],
    [{ repo: four, repository: four }, ["repository"]],
    [{ category: four, from: four }, ["category"]],
    [{ team: { id: 1 }, label: { id: 1 } }, []],
    [{ tags: [{ a: 1 }], post: { tags: [{ b: 1 }] } }, ["tag", "postTag"]],
    [{ nodes: [{ nodes: [{ a: 1 }] }] }, ["innerNode", "node"]],
    [{ packages: [{ a: 1 }] }, ["packageDecoder"]],
    [{ days: [{ on: "2012-10-17" }], timestamps: [{ a: 1 }] }, ["dayDecoder", "timestampDecoder"]],
    [{ 名: fields(13), 前: withKeys([..."abcdefghijklm"]) }, ["item2", "item"]],
  ])("of %j are %j", (sample, names) => {
    expect(constants(draftOf(sample))).toEqual(names);
  });

  test("hold once what large objects have in common", () => {
    const sample = { old_plan: { ...fields(13), note: "" }, new_plan: { ...fields(13), note: 1 } };
    const source = draftOf(sample);
    expect(constants(source)).toEqual(["planFields", "oldPlan", "newPlan"]);
    expect(source).toContain("const oldPlan = object({ ...planFields, note: string() });");
    expect(sample).toMatchDecoder(load(source), sample);
  });
});

test("a long list of alternatives gets a line for each", () => {
  const source = draftOf(...[1, "", true, [1], { 1: 1 }].map((each) => ({ a_rather_long_key: each })));
  expect(source).toContain("  a_rather_long_key: oneOf([\n    int(),\n    string(),\n");
});

test("the deepest JSON gets a draft that type-checks", () => {
  const samples = [
    "[".repeat(1000) + "]".repeat(1000),
    '{"a":'.repeat(1000) + "1" + "}".repeat(1000),
    '[1,null,{},{"a":'.repeat(499) + "1" + "}]".repeat(499),
  ];
  const sources = samples.map((sample) => draftDecoder(sample));
  for (const [index, sample] of samples.entries()) expect(sample).toDecodeWith(load(sources[index]));
  expect(faultsIn(sources)).toEqual([]);
});

test("wide samples get a draft", () => {
  expect(exported(draftOf(Array(200_000).fill(1)))).toBe("array(int())");
  expect(exported(draftOf(fields(501)))).toBe("dict(int())");
  expect(fields(500)).toMatchDecoder(load(draftOf(fields(500))), fields(500));
  expect(exported(draftOf(fields(500)))).toMatch(/^object/);
});

test("what is not JSON is refused, with the sample's number", () => {
  expect(() => draftDecoder()).toThrow("at least one sample");
  expect(() => draftDecoder("1", {} as any)).toThrow(/^Sample 2 .* JSON\.stringify/);
  expect(() => draftDecoder("1", "[1,]")).toThrow(DecodeError);
  expect(() => draftDecoder("1", "[1,]")).toThrow(/sample 2: .*trailing comma.*line 1/);
  expect(() => draftDecoder("[".repeat(1001))).toThrow(expect.objectContaining({ code: "limit" }));
});

test("a draft accepts any samples", () => {
  const property = fc.property(fc.array(document, { minLength: 1, maxLength: 4 }), (samples) => {
    const decoder = load(draftDecoder(...samples));
    for (const sample of samples) expect(sample).toDecodeWith(decoder);
  });
  fc.assert(property, runs(150));
});

test("a draft writes its samples' strings and numbers back", () => {
  const strings = [
    ...["2012-10-17", "2012-10-17T01:02:03Z", "2012-10-17t01:02:03.123456789+05:30", "2012-10-17 01:02:03+01"],
    ...["7", "-9007199254740993", "1.50", "1e3", "true", "null", "", "QQ==", "HTTP://Example.com", "A@B.c"],
  ];
  // Each is spelt as `encode` spells it, so that the texts can be compared.
  const numbers = ["7", "0.5", "9007199254740993", "0.1234567890123456789", "12345678901234567.25", "1e-999", "1e999"];
  const scalar = fc.constantFrom(...strings.map((text) => `"${text}"`), ...numbers, "null", "true");
  const list = fc.array(scalar, { maxLength: 3 }).map((items) => `[${items.join()}]`);
  const sample = fc
    .tuple(scalar, list, fc.oneof(scalar, list))
    .map(([a, b, c]) => `{"a":${a},"b":${b},"c":{"17":${c}}}`);
  const property = fc.property(fc.array(sample, { minLength: 1, maxLength: 3 }), (samples) => {
    const decoder = load(draftDecoder(...samples));
    expect(samples.map((text) => encode(decoder, decoder.decode(text)))).toEqual(samples);
  });
  fc.assert(property, runs(300));
});

test("a draft depends on the values only to find a tag, and so holds none", () => {
  const blank = (_, part) => {
    if (typeof part === "string") return "";
    if (typeof part === "number") return 0;
    return typeof part === "boolean" ? false : part;
  };
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.string(), fc.integer(), fc.boolean()),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(fc.string(), tie("value"), { maxKeys: 3 }),
    ),
  }));
  const property = fc.property(value, (sample) => {
    fc.pre(!draftOf(sample).includes("tagged("));
    expect(draftOf(sample)).toBe(draftDecoder(JSON.stringify(sample, blank)));
  });
  fc.assert(property, runs(200));
});
