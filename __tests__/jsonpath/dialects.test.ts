import { Decoders as D, jsonPath, Path } from "dcode-ts";
import { tryInOtherBuild } from "../helpers/other-build.js";
import { errorOf } from "../helpers/outcomes.js";

const document = {
  "content-type": 1,
  rows: [
    { a: 1, s: "abc", tags: [1, 2] },
    { a: 3, s: "x", tags: [] },
  ],
};

test.each([
  ["$.rows[?(@.tags.length() > 1)].a", "length(@.tags)", "$.rows[?length(@.tags) > 1].a", [1]],
  ["$.rows[(@.length-1)].a", "[-1]", "$.rows[-1].a", [3]],
  ["$.rows[?(@.a === 1)].a", "write ==", "$.rows[?@.a == 1].a", [1]],
  ["$.rows[?(@.a !== 1)].a", "and !=", "$.rows[?@.a != 1].a", [3]],
  ["$.rows[?(@.a = 1)].a", "write ==", "$.rows[?@.a == 1].a", [1]],
  ["$.rows[?(@.s =~ /b/)].a", "search(@.a, 'b')", "$.rows[?search(@.s, 'b')].a", [1]],
  ["$.rows[?(@.a in [1, 2])].a", "@.a == 1 || @.a == 2", "$.rows[?@.a == 1 || @.a == 2].a", [1]],
  ["$.rows[?(1 in @.tags)].a", "@.list[?@ == 1]", "$.rows[?@.tags[?@ == 1]].a", [1]],
  ["$.rows[?(@.a nin [1, 2])].a", "@.a != 1 && @.a != 2", "$.rows[?@.a != 1 && @.a != 2].a", [3]],
  ["$.rows[?@.s and @.a > 1].a", "&& for and", "$.rows[?@.s && @.a > 1].a", [3]],
  ["rows[0].a", "$.users[0]", "$.rows[0].a", [1]],
  ["$.content-type", "['content-type']", "$['content-type']", [1]],
  ["$.rows.0.a", "write [0]", "$.rows[0].a", [1]],
  ["$.rows.[0].a", "no dot", "$.rows[0].a", [1]],
])("the error for %s shows %s", (old, advice, mended, selected) => {
  expect(() => jsonPath(old)).toThrow(advice);
  expect(jsonPath(mended).into(D.int()).decodeValue(document)).toEqual(selected);
});

test("Path.parse shows how to write a key with a hyphen", () => {
  expect(() => Path.parse("$.headers.content-type")).toThrow("write ['content-type']");
});

test.each([
  ["$.b.length", "missing; an array has no keys", expect.stringContaining("items.length")],
  ["$.b.x", "missing; an array has no keys", undefined],
  ["$.b[2]", "missing; the array has 2 items", undefined],
])("%s has one true message on every route", (query, message, hint) => {
  const decoder = jsonPath(query).first(D.int());
  const text = '{"b":[1,2]}';
  const errors: any[] = [errorOf(() => decoder.decode(text)), errorOf(() => decoder.decodeValue(JSON.parse(text)))];
  for (const { issues } of [...errors, tryInOtherBuild(decoder, text).error]) {
    expect([issues[0].message, issues[0].hint]).toEqual([message, hint]);
  }
});
