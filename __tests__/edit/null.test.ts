import { runInNewContext } from "node:vm";
import { Decoders as D, Field, First, jsonPath, Path } from "dcode-ts";
import { edited, refusalOf } from "../helpers/edits.js";
import { errorOf } from "../helpers/outcomes.js";

const methods = {
  set: (where) => (editor) => editor.set(where, 2),
  update: (where) => (editor) => editor.update(where, D.int(), (count) => count + 1),
  remove: (where) => (editor) => editor.remove(where),
};

function hintOf(text, change) {
  const [issue] = refusalOf(text, change);
  expect(issue).toMatchObject({ code: "wrong_type", actual: "null" });
  return issue.hint ?? "";
}

/** Runs code that a hint shows, as a user who pastes it would. */
const pasted = (code, editor?) => runInNewContext(code, { jsonPath, Decoders: D, editor });
const queryIn = (hint) => pasted(/jsonPath\(".*?[^\\]"\)/.exec(hint)?.[0]);

test("the hint for a path has the code to write", () => {
  const where = First("a").Then("b");
  const passOver = 'to pass over it, use jsonPath("$.a.b"), which changes only what is there';
  expect(hintOf('{"a":null}', methods.remove(where))).toBe(passOver);
  expect(hintOf('{"a":null}', methods.update(where))).toBe(passOver);
  expect(hintOf('{"a":null}', methods.set(where))).toBe(
    `${passOver}; to write inside it, first call .set(jsonPath("$.a").where(Decoders.literal(null)), {})`,
  );
});

describe.each(Object.entries(methods))("the advice for .%s works", (_, method) => {
  test.each([
    [Path.of("a"), "null", '{"a":1}'],
    [Path.of("a", "b", "c"), '{"a":null}', '{"a":{"b":{"c":1}}}'],
    [Path.of(-1, 0), "[null]", "[0,[1]]"],
    [Path.of(`it's "odd"\\`, "b"), String.raw`{"it's \"odd\"\\":null}`, String.raw`{"it's \"odd\"\\":{"b":1}}`],
  ])("on the path %s", (path, withNull, without) => {
    const advised = queryIn(hintOf(withNull, method(path)));
    expect(edited(withNull, method(advised))).toBe(withNull);
    expect(edited(without, method(advised))).toBe(edited(without, method(path)));
  });

  test.each<[any, (start) => unknown, string, string]>([
    [Path.of().each(), (start) => start, "null", "[1]"],
    [First("a").each().Then("n"), (start) => start.Then("n"), '{"a":null}', '{"a":[{"n":1}]}'],
    [Path.of("a", "b").each(), (start) => start, '{"a":null}', '{"a":{"b":{"n":1}}}'],
    [Path.of("a", "b").anywhere("n"), (start) => start.anywhere("n"), '{"a":null}', '{"a":{"b":[{"n":1}]}}'],
    [jsonPath("$.a").Then("b"), (start) => start, '{"a":null}', '{"a":{"b":1}}'],
  ])("at the start of a query: %#", (query, withRest, withNull, without) => {
    const hint = hintOf(withNull, method(query));
    expect(hint).toMatch(/^to pass over it, start the query with jsonPath\(".*"\)$/);
    expect(edited(withNull, method(withRest(queryIn(hint))))).toBe(withNull);
    expect(edited(without, method(withRest(queryIn(hint))))).toBe(edited(without, method(query)));
  });

  test.each<[any, (query) => unknown, string]>([
    [D.object({}), (query) => query.Then("n"), '{"n":1}'],
    [D.array(D.value()), (query) => query.each(), "[1]"],
  ])("further on in a query: %#", (isContainer, step, item) => {
    const [each, text] = [Path.of().each(), `[null,${item}]`];
    expect(hintOf(text, method(step(each)))).toBe("to pass over it, put a .where() before the step");
    expect(edited(text, method(step(each.where(isContainer))))).toBe(`[null,${edited(item, method(step(Path.of())))}]`);
  });
});

test.each([
  [Path.of("a"), "null", '{"a":2}'],
  [Path.of("a", "b", "c"), '{"a":null}', '{"a":{"b":{"c":2}}}'],
  [Path.of("a", 0, "c"), '{"a":null}', '{"a":[{"c":2}]}'],
])("the advice to write inside a null works for %s", (path, text, expected) => {
  const [, call] = hintOf(text, methods.set(path)).split("first call ");
  expect(edited(text, (editor) => pasted(`editor${call}`, editor).set(path, 2))).toBe(expected);
  expect(edited(expected, (editor) => pasted(`editor${call}`, editor))).toBe(expected);
});

test.each([Path.of("a", 1), Path.of("a", "b", -1)])("it is not given where a new array has no %s", (path) => {
  expect(hintOf('{"a":null}', methods.set(path))).toMatch(/^to pass over it, [^;]*$/);
});

test.each<[any, any]>([
  [First("a"), D.int()],
  [First("a"), Field("b", D.int())],
  [Path.of().each(), D.array(D.int())],
])("a null that the decoder of .update refuses keeps that decoder's advice: %#", (where, decoder) => {
  const update = (reader) => (editor) => editor.update(where, reader, (value) => value);
  const { issues } = errorOf(() => where.into(decoder).decode('{"a":null}'));
  expect(issues[0].hint).toContain(".nullable()");
  expect(refusalOf('{"a":null}', update(decoder))).toEqual(issues);
  expect(edited('{"a":null}', update(decoder.nullable()))).toBe('{"a":null}');
});
