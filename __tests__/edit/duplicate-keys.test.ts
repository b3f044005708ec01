import { Decoders as D, Field, First, jsonPath, Path } from "dcode-ts";
import { edited, refusalOf } from "../helpers/edits.js";
import { errorOf } from "../helpers/outcomes.js";

const each = Path.of().each();
const isCard = Field("t", D.literal("card"));
const twoTypes = '[{"t":"card","t":"cash","n":1}]';

test.each<[string, any, unknown[]]>([
  ['{"a":1,\n "a":2}', First("a"), ["a"]],
  ['{"a":1,"\\u0061":2,"a":3}', First("a"), ["a"]],
  ['{"é":1,"\\u00e9":2}', First("é"), ["é"]],
  ['{"__proto__":1,"__proto__":2}', each, ["__proto__"]],
  ['{"a":{"b":1},"a":{}}', First("a").Then("b"), ["a"]],
  ['{"a":{"b":1},"a":null}', jsonPath("$.a.b"), ["a"]],
  ['[0,{"a":1,"a":2}]', First(-1).Then("a"), [1, "a"]],
  ['{"x":{"a":1},"x":{}}', each.Then("a"), ["x"]],
  ['{"x":{"a":1},"x":0}', Path.of().anywhere("a"), ["x"]],
  ['[[{"x":0,"x":{"a":1}}]]', Path.of().anywhere("a"), [0, 0, "x"]],
  ['{"y":[{"x":0,"x":0}]}', Path.of().anywhere("a"), ["y", 0, "x"]],
  ['{"x":{"t":"card"},"x":0}', jsonPath("$[?@.t == 'card']"), ["x"]],
  [twoTypes, jsonPath("$[?@.t == 'card'].n"), [0, "t"]],
  [twoTypes, jsonPath("$..[?@.t == 'card']"), [0, "t"]],
  [twoTypes, jsonPath("$[?@.t]"), [0, "t"]],
  ['{"on":true,"on":false,"a":[1]}', jsonPath("$.a[?$.on == true]"), ["on"]],
  ['[{"a":{"x":1,"x":2},"b":{"x":1}}]', jsonPath("$[?@.a == @.b]"), [0, "a", "x"]],
  [twoTypes, each.where(isCard).Then("n"), [0, "t"]],
  [twoTypes, each.where(isCard.orElse(D.int())), [0, "t"]],
  [twoTypes, each.where(D.succeed(0).andThen(() => isCard)), [0, "t"]],
  [twoTypes, each.where(D.value().refine((item: any) => item.t === "card", "no card")), [0, "t"]],
  [twoTypes, each.where(D.object({ T: D.literal("card") }).anyKeyCase()), [0, "t"]],
])("%s is refused as uniqueKeys refuses it: %#", (text, where, path) => {
  const [expected] = errorOf(() => D.uniqueKeys(D.value()).decode(text)).issues;
  expect(expected).toMatchObject({ code: "invalid", message: "the key comes twice", path });
  expect(refusalOf(text, (editor) => editor.remove(where))).toEqual([expected]);
  expect(refusalOf(text, (editor) => editor.set(where, 0))).toEqual([expected]);
  expect(refusalOf(text, (editor) => editor.update(where, D.succeed(0), () => 0))).toEqual([expected]);
});

test.each([D.value(), D.raw(), D.dict(D.string()), D.object({ n: D.string() })])(
  "a value that looks redacted already cannot hide one that is not",
  (decoder: any) => {
    const issues = refusalOf('[{"n":"4242","n":"****"}]', (editor) => editor.update(First(0), decoder, (card) => card));
    expect(issues).toEqual([{ code: "invalid", message: "the key comes twice", path: [0, "n"], line: 1, column: 18 }]);
  },
);

test.each<[string, any, string]>([
  ['{"x":1,"x":2,"a":3}', First("a"), '{"x":1,"x":2,"a":0}'],
  ['{"x":1,"x":2}', First("a"), '{"x":1,"x":2,"a":0}'],
  ['{"a":{"x":1,"x":2}}', First("a"), '{"a":0}'],
  ['[{"a":1,"a":2},{"a":3}]', First(-1).Then("a"), '[{"a":1,"a":2},{"a":0}]'],
  ['[{"t":"cash","n":1,"n":2}]', each.where(isCard).Then("n"), '[{"t":"cash","n":1,"n":2}]'],
  ['[{"a":1},{"a":2}]', each.Then("a"), '[{"a":0},{"a":0}]'],
])("a key that the edit does not read may come twice: %s", (text, where, expected) => {
  expect(edited(text, (editor) => editor.set(where, 0))).toBe(expected);
});

test.each([2, 200, 5000])("a search finds the one repeat among %i keys, however it is spelt", (count) => {
  const members = Array.from({ length: count }, (_, index) => `"key${index}":0`).join();
  const redact = (editor) => editor.remove(Path.of().anywhere("pin"));
  expect(edited(`[{${members},"pin":1},{${members}}]`, redact)).toBe(`[{${members}},{${members}}]`);
  for (const again of ["key1", "\\u006bey1"]) {
    const issues = refusalOf(`[0,{${members},"inner":{"key1":0},"${again}":0}]`, redact);
    expect(issues).toMatchObject([{ code: "invalid", path: [1, "key1"] }]);
  }
});

test("a repeat is found where a key crosses the scanner's window", () => {
  for (let length = 32_740; length < 32_770; length++) {
    const text = `{"pad":"${"x".repeat(length)}","secret":{"pin":1},"secret":0}`;
    for (const where of [Path.of().anywhere("pin"), First("secret")]) {
      expect(refusalOf(text, (editor) => editor.remove(where))).toMatchObject([{ code: "invalid", path: ["secret"] }]);
    }
  }
});
