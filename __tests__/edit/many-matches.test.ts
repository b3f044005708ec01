// Past 30,000 values, an edit shelves them: see src/edit/shelf.ts. The texts here are long enough for that.
import { Decoders as D, edit, First, jsonPath, Path } from "dcode-ts";
import { edited, refusalOf } from "../helpers/edits.js";
import { expectToFit } from "../helpers/memory.js";
import { errorOf } from "../helpers/outcomes.js";

const each = Path.of().each();
const anyA = Path.of().anywhere("a");
/** A list whose first 30,000 items use up the room for kept values under every query here. */
const FILLER = `[${'{"a":0},'.repeat(30_000)}{"a":0}]`;
const afterFiller = (json) => `[${FILLER},${json}]`;
const tree = D.lazy(() => D.oneOf([D.bigint(), D.array(tree), D.dict(tree)]));

describe("a shelved value is edited like any other", () => {
  const items = each.each();
  test.each<[string, (editor) => any, string]>([
    ['["é😀",{"é":"😀"}]', (editor) => editor.set(items, 1), "[1,1]"],
    ["[0, 1, 2, 3]", (editor) => editor.remove(jsonPath("$[*][::-2]")), "[0, 2]"],
    ["[[1,2],[3]]", (editor) => editor.set(jsonPath("$[*][*][-1]"), 0), "[[1,0],[0]]"],
    ["[1,2,3]", (editor) => editor.set(jsonPath("$[*][?@ > 1]"), 0), "[1,0,0]"],
    ['[{"a":{"a":1}},{"b":{"a":[{"a":2}]}}]', (editor) => editor.set(anyA, 3), '[{"a":3},{"b":{"a":3}}]'],
    ['{"a":{"a":{"a":1}},"length":-1}', (editor) => editor.remove(anyA), '{"length":-1}'],
    [
      '[{\n  "a": [1]\n}]',
      (editor) => editor.update(items.Then("n"), D.int().withDefault(0), () => 1),
      '[{\n  "a": [1],\n  "n": 1\n}]',
    ],
    [
      "[[9007199254740993,[1]],[[2],3]]",
      (editor) => editor.update(items, tree, (value) => (Array.isArray(value) ? value.reverse() : value)),
      "[[[1],9007199254740993],[3,[2]]]",
    ],
  ])("%j", (json, change, expected) => {
    expect(edited(afterFiller(json), change).slice(-expected.length - 3)).toBe(`],${expected}]`);
  });

  test("in a container that is too long to be shelved itself", () => {
    const long = `"${"x".repeat(40_000)}"`;
    const text = afterFiller(`{"length":${long},"a":{"a":{"a":1}},"__proto__":{"a":2},"7":[{"a":3}]}`);
    const expected = `{"length":${long},"a":0,"__proto__":{"a":0},"7":[{"a":0}]}`;
    expect(edited(text, (editor) => editor.set(anyA, 0))).toBe(afterFiller(expected));
  });

  test("an index far from the end, and the one after the last item", () => {
    const list = Array.from({ length: 40_000 }, (_, index) => index);
    const text = JSON.stringify(list);
    expect(edit(text).set(First(-5000), "x").text()).toBe(text.replace(",35000,", ',"x",'));
    const append = jsonPath("$").where(D.array(D.int())).Then(40_000);
    expect(
      edit(text)
        .update(append, D.int().withDefault(0), () => 7)
        .text(),
    ).toBe(JSON.stringify([...list, 7]));
  });

  test.each(['\n[{"a":1,"a":2}]', `\n{"b":"${"x".repeat(40_000)}","a":1,"a":2}`])(
    "a key that comes twice: %#",
    (json) => {
      const text = afterFiller(json);
      const { issues } = errorOf(() => D.uniqueKeys(D.value()).decode(text));
      expect(refusalOf(text, (editor) => editor.remove(anyA))).toEqual(issues);
    },
  );

  test("an issue has its path and its position", () => {
    const [text, where] = [afterFiller('\n[{"é":0,"a":"x"},{"A":1}]'), items.Then("a")];
    const { issues } = errorOf(() => where.into(D.int()).decode(text));
    expect(refusalOf(text, (editor) => editor.update(where, D.int(), (count) => count))).toEqual(issues);
  });
});

// Each text has about 1 MB.
describe("an edit with very many matches fits into a heap 40 times the size of its text", () => {
  test("scalars", () => {
    expectToFit(async ({ Decoders, edit, First, jsonPath, Path }) => {
      const list = (item) => `[${`${item},`.repeat(500_000)}${item}]`;
      const [text, each] = [list(0), Path.of().each()];
      const check = (editor, expected) => {
        if (editor.text() !== expected || !Buffer.from(expected).equals(editor.bytes())) throw new Error("wrong text");
      };
      check(edit(text).set(each, 1), list(1));
      check(edit(Buffer.from(text)).remove(jsonPath("$[::-1]")), "[]");
      check(
        edit(text).update(each, Decoders.int(), (count) => count + 2),
        list(2),
      );
      check(edit(text).set(First(-500_001), 1), text.replace("0", "1"));
      check(edit(`[${text}]`).remove(jsonPath("$[?count(@.*) > 1 && !@[?@ == 1]]")), "[]");
    }, 40);
  });

  test("small containers, and members", () => {
    expectToFit(async ({ Decoders, edit, Path }) => {
      const list = (item, count) => `[${`${item},`.repeat(count)}${item}]`;
      const [each, anyA] = [Path.of().each(), Path.of().anywhere("a")];
      const check = (editor, expected) => {
        if (editor.text() !== expected) throw new Error("wrong text");
      };
      check(edit(list("[0]", 250_000)).set(each.Then(-1), 1), list("[1]", 250_000));
      check(edit(list('{"a":0}', 125_000)).remove(each.Then("a")), list("{}", 125_000));
      check(
        edit(list("{}", 330_000)).update(each.Then("a"), Decoders.int().withDefault(0), () => 1),
        list('{"a":1}', 330_000),
      );
      check(
        edit(`{"a":${list('{"a":0}', 125_000)}}`).update(anyA, Decoders.value(), () => 1),
        '{"a":1}',
      );
      const members = (value) => `{${Array.from({ length: 70_000 }, (_, index) => `"k${index}":${value}`).join()}}`;
      check(edit(members("[[0]]")).set(each.each().each(), 1), members("[[1]]"));
      const chain = (value) => `${"[".repeat(500)}{"a":${value}}${"]".repeat(500)}`;
      check(edit(list(chain(0), 1000)).set(anyA, 1), list(chain(1), 1000));
    }, 40);
  });
});
