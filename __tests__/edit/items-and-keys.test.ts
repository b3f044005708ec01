import { Decoders as D, edit, Field, First, jsonPath, Path } from "dcode-ts";
import { edited, refusalOf } from "../helpers/edits.js";
import { gives, outcome } from "../helpers/outcomes.js";

const [root, a] = [Path.of(), First("a")];
const brief = ([{ code, path }]: any) => [code, ...path];

test.each<[string, (editor) => unknown, string]>([
  ['{"a":[9007199254740993]}', (e) => e.append(a, "1.50", D.decimal()), '{"a":[9007199254740993,1.50]}'],
  ['{"a":null}', (e) => e.append(a, 1), '{"a":[1]}'],
  ['{"b": 0}', (e) => e.append(a.Then("c"), 1), '{"b": 0, "a": {"c": [1]}}'],
  ['[{"a":[]},{}]', (e) => e.append(root.each().Then("a"), 1), '[{"a":[1]},{}]'],
  ['{"a":[{"a":[]}]}', (e) => e.append(root.anywhere("a"), 1), '{"a":[{"a":[1]},1]}'],
  ["[1, 3]", (e) => e.insert(First(1), 2), "[1, 2, 3]"],
  ["[1, 3]", (e) => e.insert(First(0), [0, 0]), "[[0, 0], 1, 3]"],
  ["[1,3]", (e) => e.insert(First(2), 4), "[1,3,4]"],
  ["[1,3]", (e) => e.insert(First(-1), 4), "[1,3,4]"],
  ["[1,3]", (e) => e.insert(First(-3), 0), "[0,1,3]"],
  ["{}", (e) => e.insert(a.Then(0), 0), '{"a":[0]}'],
  ['[\n  {"x": 1}\n]', (e) => e.insert(First(0), { x: 0 }), '[\n  {"x": 0},\n  {"x": 1}\n]'],
  ['{"\\u0061" : 1.0, "c":2}', (e) => e.rename(a, 'b"é'), '{"b\\"é" : 1.0, "c":2}'],
  ['{"\\u0061":1}', (e) => e.rename(a, "a"), '{"\\u0061":1}'],
  ['{"b":1}', (e) => e.rename(a, "b").rename(a.Then("c"), "b"), '{"b":1}'],
  ['{"a":{"a":1},"c":{"b":1}}', (e) => e.rename(root.anywhere("a"), "b"), '{"b":{"b":1},"c":{"b":1}}'],
  [
    '{"Password":"x","n":[{"api_token":{}}]}',
    (e) => e.set(root.anywhere(/password|token/gi), 0),
    '{"Password":0,"n":[{"api_token":0}]}',
  ],
])("%s, case %#", (text, change, expected) => {
  expect(edited(text, change)).toBe(expected);
});

test.each<[string, (editor) => unknown, unknown[]]>([
  ['{"a":{}}', (e) => e.append(a, 1), ["wrong_type", "a"]],
  ['{"a":null}', (e) => e.append(jsonPath("$.a"), 1), ["wrong_type", "a"]],
  ['{"a":[],"a":[]}', (e) => e.append(a, 1), ["invalid", "a"]],
  ["[1]", (e) => e.insert(First(2), 1), ["missing", 2]],
  ["[1]", (e) => e.insert(First(-3), 1), ["missing", -2]],
  ['{"a":{}}', (e) => e.insert(a.Then(0), 1), ["wrong_type", "a"]],
  ['{"a":1,"\\u0062":null}', (e) => e.rename(a, "b"), ["invalid", "a"]],
  ['[{"b":1,"a":1}]', (e) => e.rename(root.anywhere("a").where(D.int()), "b"), ["invalid", 0, "a"]],
  ['{"a":1,"A":2}', (e) => e.rename(root.anywhere(/a/i), "b"), ["invalid", "A"]],
  ['{"a":1,"a":2}', (e) => e.rename(a, "b"), ["invalid", "a"]],
  ["[1]", (e) => e.rename(root.each(), "b"), ["invalid", 0]],
  ['{"token":1,"token":2}', (e) => e.remove(root.anywhere(/tok/)), ["invalid", "token"]],
])("%s is refused, case %#", (text, change, issue) => {
  expect(brief(refusalOf(text, change))).toEqual(issue);
});

test("a null gets advice that these methods can follow", () => {
  expect(refusalOf('{"a":null}', (e) => e.insert(a.Then(0), 1))[0].hint).toContain(".set()");
  expect(refusalOf('{"a":null}', (e) => e.append(jsonPath("$.a"), 1))[0].hint).toContain("only for a Path");
});

test("misuse says what to write", () => {
  const editor: any = edit("[]");
  for (const where of [a, root, root.each()]) expect(() => editor.insert(where, 1)).toThrow("ends in an index");
  for (const where of [root, First(0)]) expect(() => editor.rename(where, "b")).toThrow("ends in a key");
  expect(() => editor.rename(a, 1)).toThrow("must be a string");
  expect(() => root.anywhere(1 as any)).toThrow("a string or a RegExp");
});

test("a pattern selects members, and never items, on every route", () => {
  const found = root.anywhere(/^\d|id$/gi).withPaths(D.int());
  const expected = [
    { path: ["0"], value: 1 },
    { path: ["userID"], value: 2 },
    { path: ["list", 1, "id"], value: 3 },
  ];
  expect(outcome(found, '{"0":1,"userID":2,"idle":"x","list":[7,{"id":3}]}')).toEqual(gives(expected));
  expect(outcome(Field("a", root.anywhere(/x/).into(D.int())), '{"a":1}')).toEqual(gives([]));
});
