import { Decoders as D, First, Path } from "dcode-ts";
import { edited } from "../helpers/edits.js";

const value = { x: [1, 2], y: {} };

test.each([
  ['{"a":1}', "$.b", '{"a":1,"b":{"x":[1,2],"y":{}}}'],
  ['{"a": 1}', "$.b", '{"a": 1, "b": {"x": [1, 2], "y": {}}}'],
  ['{ "a" : 1 }', "$.b", '{ "a" : 1, "b" : {"x": [1, 2], "y": {}} }'],
  ["[1, 2]", "$[2]", '[1, 2, {"x": [1, 2], "y": {}}]'],
  ["[1]", "$[1]", '[1,{"x":[1,2],"y":{}}]'],
  ['{"a": [1]}', "$.a[1]", '{"a": [1, {"x": [1, 2], "y": {}}]}'],
  ['{"a": [1,2]}', "$.a[2]", '{"a": [1,2,{"x":[1,2],"y":{}}]}'],
  ['{"a": {}}', "$.a.b", '{"a": {"b": {"x": [1, 2], "y": {}}}}'],
  ['[\n  {"x":[3]}\n]', "$[1]", '[\n  {"x":[3]},\n  {"x":[1,2],"y":{}}\n]'],
  ["[\n  [3, 4]\n]", "$[1]", '[\n  [3, 4],\n  {"x": [1, 2], "y": {}}\n]'],
])("an object is added to %j like its neighbour", (text, path, expected) => {
  expect(edited(text, (editor) => editor.set(Path.parse(path), value))).toBe(expected);
});

test.each([
  ["{}\n", '{"b":7}\n'],
  ["{ }", '{ "b":7 }'],
  ["{\r\n}", '{\r\n  "b": 7\r\n}'],
  ['{"a":1, "c":2}', '{"a":1, "c":2, "b":7}'],
  ['{ "a": 1\n, "c": 2\n}', '{ "a": 1\n, "c": 2\n, "b": 7\n}'],
  ['{\n"a":\n1}', '{\n"a":\n1,\n"b": 7}'],
])("a number is added to %j", (text, expected) => {
  expect(edited(text, (editor) => editor.set(First("b"), 7))).toBe(expected);
});

describe.each([
  ["two spaces", 2, "\n"],
  ["four spaces and CRLF", 4, "\r\n"],
  ["tabs", "\t", "\n"],
])("with %s", (_, indent, lineBreak) => {
  const print = (json) => JSON.stringify(json, null, indent).replaceAll("\n", lineBreak) + lineBreak;

  test.each([
    [{ a: 1 }, "$.b.c", { a: 1, b: { c: value } }],
    [{ a: {} }, "$.a.b", { a: { b: value } }],
    [{ a: [[]] }, "$.a[0][0]", { a: [[value]] }],
    [[{}], "$[0].a", [{ a: value }]],
    [[{}], "$[1]", [{}, value]],
    [{ a: [{ b: 1 }], c: 2 }, "$.a[1]", { a: [{ b: 1 }, value], c: 2 }],
  ])("%j gets %s as JSON.stringify would write it", (before, path, after) => {
    expect(edited(print(before), (editor) => editor.set(Path.parse(path), value))).toBe(print(after));
  });
});

test("layout changes no digit and no string", () => {
  const change = (editor) => editor.set(First("b"), '[1.50,"a,\\n\\t{:"]', D.raw());
  expect(edited('{"a": 1}', change)).toBe('{"a": 1, "b": [1.50, "a,\\n\\t{:"]}');
});

test("a value that replaces another is compact", () => {
  expect(edited('{\n  "a": 1\n}', (editor) => editor.set(First("a"), [1, 2]))).toBe('{\n  "a": [1,2]\n}');
});

describe("the white space that an added value copies is capped", () => {
  const rows = Array.from({ length: 50 }, (_, id) => ({ id }));
  const runsIn = (text) => text.match(/\s+/g) ?? [];

  // The sender's long white space stands at "~". The deepest new line is that of an id, four levels down.
  describe.each([" ", "\t", "\r", "\n", "\r\n "])("of %j", (unit) => {
    test.each([
      ["a line's start", '{"a":{\n~"x":1}}'],
      ["an indent unit", '{"a":{\n~"x":1\n}}'],
      ["the parent's line and unit", '{\n~"a":{}\n}'],
      ["before the only entry", '{"a":{~"x":1}}'],
      ["before a comma", '{"a":{"x":1~,"y":2}}'],
      ["after a comma", '{"a":{"x":1,~"y":2}}'],
      ["before a colon", '{"a":{"x"~:1}}'],
      ["after a colon", '{"a":{"x":~1}}'],
      ["around the parent's colon", '{"a"~:~{}}'],
      ["before a row", '{"a":{\n~"x":[1, 2]\n}}'],
      ["in an empty object", '{"a":{~}}'],
      ["a closing line in an empty object", '{"a":{\n~}}'],
    ])("%s", (_, template) => {
      const text = template.replaceAll("~", unit.repeat(1000));
      const result = edited(text, (editor) => editor.set(Path.of("a", "b"), rows));
      expect(JSON.parse(result)).toEqual({ a: { ...JSON.parse(text).a, b: rows } });
      const longRuns = (json) => runsIn(json).filter((run) => run.length > 80 + 10 * 4);
      expect(longRuns(result)).toEqual(template.includes("~}") ? [] : longRuns(text));
    });
  });

  test("a run is cut to 80 characters, and 10 more for each level", () => {
    const line = (length) => "\n".padEnd(length);
    const append = (editor) => editor.update(First(1), D.array(D.int()).withDefault([]), () => [2]);
    expect(edited(`[${line(500)}1\n]`, append)).toBe(`[${line(500)}1,${line(90)}[${line(100)}2${line(90)}]\n]`);
  });

  test.each([2, 10, "\t"])("a deep text with the indent %j stays under the cap", (indent) => {
    const steps = Array<string>(300).fill("a");
    const print = (leaf) =>
      JSON.stringify(
        steps.reduce((inner) => ({ a: inner }), leaf),
        null,
        indent,
      );
    for (const leaf of [{}, { a: 1 }]) {
      expect(edited(print(leaf), (editor) => editor.set(Path.of(...steps, "b"), value))).toBe(
        print({ ...leaf, b: value }),
      );
    }
  });
});
