import { compile, Decoders as D, deserialize, edit, Field, First, jsonPath, Path, serialize } from "dcode-ts";
import { edited, refusalOf } from "../helpers/edits.js";
import { otherBuild } from "../helpers/other-build.js";
import { errorOf, nested, utf8 } from "../helpers/outcomes.js";
import { errorsIn, programOf, root } from "../helpers/typecheck.js";

const at = (text) => Path.parse(text);
const issuesOf = (decoder, text) => errorOf(() => decoder.decode(text)).issues;
const endless = D.int().andThen(() => endless);
const plusOne = (count) => count + 1;

test("each method sees the result of those before it, and every other byte stays", () => {
  const body = String.raw` {"id":9007199254740993, "2":1e3,"1":"\u00e9\/é","card":{"number":"4242"},"total":0.0,
    "lines":[{"count":1,"password":"x"}]} `;
  const result = edited(body, (editor) =>
    editor
      .set(First("card").Then("number"), "****")
      .set(First("total"), "19.90", D.decimal())
      .set(First("lines").Then(1), { count: 5, password: "y" })
      .update(First("lines").each().Then("count"), D.int(), plusOne)
      .remove(Path.of().anywhere("password")),
  );
  expect(result)
    .toBe(String.raw` {"id":9007199254740993, "2":1e3,"1":"\u00e9\/é","card":{"number":"****"},"total":19.90,
    "lines":[{"count":2},{"count":6}]} `);
});

describe("set", () => {
  test.each([
    [" [1] \n", "$", " 7 \n"],
    ["1", "$", "7"],
    ["[1,2,3]", "$[-1]", "[1,2,7]"],
    ["[1,2,3]", "$[-3]", "[7,2,3]"],
    ["[1,2,3]", "$[3]", "[1,2,3,7]"],
    ["[]", "$[0]", "[7]"],
    ['{"a":null}', "$.a", '{"a":7}'],
    ['{"\\u0061":{"x":[1]}}', "$.a", '{"\\u0061":7}'],
    ["{}", "$.a.b.c", '{"a":{"b":{"c":7}}}'],
    ["{}", "$.a[0].b", '{"a":[{"b":7}]}'],
    ["[[1],[2]]", "$[-1][1].a", '[[1],[2,{"a":7}]]'],
    ['{"é😀":1}', "$.constructor", '{"é😀":1,"constructor":7}'],
  ])("%j at %s", (text, path, expected) => {
    expect(edited(text, (editor) => editor.set(at(path), 7))).toBe(expected);
  });

  test.each([
    ["[1]", "$[2]", "missing"],
    ["[1]", "$[-2]", "missing"],
    ["[]", "$[-1]", "missing"],
    ["[1]", "$[2].a", "missing"],
    ["{}", "$.a[1]", "missing"],
    ["{}", "$.a.b[-1]", "missing"],
    ['{"a":1}', "$.a.b", "wrong_type"],
    ['{"a":[]}', "$.a.b", "wrong_type"],
    ['{"a":{}}', "$.a[0]", "wrong_type"],
    ['"a"', "$.length", "wrong_type"],
    ['{"a":1,"b":[1,]}', "$.a", "syntax"],
  ])("%j at %s throws what decoding would", (text, path, code) => {
    const issues = refusalOf(text, (editor) => editor.set(at(path), 7));
    expect(issues).toMatchObject([{ code }]);
    expect(issues).toEqual(issuesOf(at(path), text));
  });

  test.each([
    ['[{"a":1},{}]', Path.of().each().Then("a"), '[{"a":7},{}]'],
    ["[[1],[]]", Path.of().each().Then(0), "[[7],[]]"],
    ["{}", First("rows").each(), "{}"],
    ["{}", jsonPath("$.a"), "{}"],
    ['[null,{"a":1}]', jsonPath("$[*].a"), '[null,{"a":7}]'],
    ["[1,2]", jsonPath("$[0,0,-2]"), "[7,2]"],
    ["[1,2,3]", jsonPath("$[::-2]"), "[7,2,7]"],
    ['{"a":{"a":1},"b":[{"a":2}]}', Path.of().anywhere("a"), '{"a":7,"b":[{"a":7}]}'],
    ['{"2":0,"1":0}', Path.of().each(), '{"2":7,"1":7}'],
    ['[1,"a"]', Path.of().each().where(D.string()), "[1,7]"],
  ])("a query changes only what it selects: %s", (text, query, expected) => {
    expect(edited(text, (editor) => editor.set(query, 7))).toBe(expected);
  });

  test("a value that cannot be written is refused, even if nothing is selected", () => {
    expect(() => edit("{}").set(First("a"), { b: NaN })).toThrow(/^Cannot encode \$\.a\.b: JSON has no NaN/);
    expect(() => edit("{}").set(First("a"), undefined)).toThrow(TypeError);
    expect(() => edit("[]").set(Path.of().each(), 1.5, D.int())).toThrow(TypeError);
  });
});

describe("update", () => {
  test("the same value leaves the text as it is", () => {
    const text = '{"n":1.0,"s":"\\u0061","o":{ "b":19.90, "a":9007199254740993 },"t":"2024-01-01T01:00:00+01:00"}';
    const result = edited(text, (editor) =>
      editor
        .update(First("n"), D.int(), () => 1)
        .update(First("s"), D.string(), () => "a")
        .update(First("o"), D.value(), (value) => value)
        .update(First("o"), D.dict(D.float64()), ({ a, b }) => ({ a, b }))
        .update(First("o"), D.object({ b: D.decimal() }), (value) => ({ ...value }))
        .update(First("t"), D.date(), (date) => new Date(date))
        .update(First("s"), D.string().map(Array.from), (letters) => letters)
        .update(First("absent"), D.int().optional(), (value) => value),
    );
    expect(result).toBe(text);
  });

  test.each([First("a"), Path.of().anywhere("a")])("a change of the argument itself counts", (where) => {
    const push = (list) => (list.push(2), list);
    expect(edited('{"a":[1]}', (editor) => editor.update(where, D.value(), push))).toBe('{"a":[1,2]}');
    expect(edited('{"a":[1]}', (editor) => editor.update(where, D.array(D.int()), push))).toBe('{"a":[1,2]}');
  });

  test("an instance that hides its state is compared by its text", () => {
    class Sealed {
      #count;
      constructor(count) {
        this.#count = count;
      }
      add(more) {
        this.#count += more;
        return this;
      }
      read() {
        return this.#count;
      }
    }
    const sealed = D.int().map(
      (count) => new Sealed(count),
      (value) => value.read(),
    );
    expect(edited("1.0", (editor) => editor.update(Path.of(), sealed, (value) => value.add(0)))).toBe("1.0");
    expect(edited("1.0", (editor) => editor.update(Path.of(), sealed, (value) => value.add(1)))).toBe("2");
  });

  test("a changed value is written anew, as encode writes it", () => {
    const change = (editor) => editor.update(First(0), D.object({ a: D.int() }), ({ a }) => ({ a: a + 1 }));
    expect(edited('[{ "a": 1, "b": 2 }, 1.0]', change)).toBe('[{"a":2}, 1.0]');
  });

  test("exact decoders see the digits", () => {
    const change = (editor) => editor.update(First(0), D.bigint(), (id) => id + 2n);
    expect(edited("[9007199254740993]", change)).toBe("[9007199254740995]");
  });

  test("an absent value is added if the decoder reads it", () => {
    const count = D.int().withDefault(0);
    expect(edited("{}", (editor) => editor.update(First("n"), count, plusOne))).toBe('{"n":1}');
    const each = (editor) => editor.update(jsonPath("$[0,1,0]").Then("n"), count, plusOne);
    expect(edited('[{},{"n":1}]', each)).toBe('[{"n":1},{"n":2}]');
    const gap = refusalOf("[]", (editor) => editor.update(First(1), count, plusOne));
    expect(gap).toMatchObject([{ code: "missing", path: [1] }]);
  });

  test("a match that repeats is changed once, and one inside another is not read", () => {
    expect(edited("[1]", (editor) => editor.update(jsonPath("$[0,0,*]"), D.int(), plusOne))).toBe("[2]");
    const outer = (editor) => editor.update(Path.of().anywhere("a"), D.dict(D.int()), ({ a }) => ({ a: a + 1 }));
    expect(edited('{"a":{"a":1}}', outer)).toBe('{"a":{"a":2}}');
  });

  test.each([
    ['{"a":"1"}', First("a")],
    ['{"A":1}', First("a")],
    ["{}", First("a").Then("b")],
    ["{}", First("a").each()],
    ['[{"n":1},{},null,{"n":"x"}]', Path.of().each().Then("n")],
    ['{"a":{"a":{}}}', Path.of().anywhere("a").Then("a").Then("n")],
  ])("%s throws what decoding would", (text, where) => {
    const issues = refusalOf(text, (editor) => editor.update(where, D.int(), plusOne));
    expect(issues).toEqual(issuesOf(where.into(D.int()), text));
  });

  test("a result that cannot be written is refused at its path", () => {
    const halve = () => edit("[2,3]").update(Path.of().each(), D.int(), (count) => count / 2);
    expect(halve).toThrow(/^Cannot encode \$\[1\]: /);
    expect(() => edit("{}").update(Path.of(), D.object({}), async () => ({}))).toThrow(/must not return a Promise/);
  });

  test("the function may use the library, and what it throws is not caught", () => {
    const inner = (text) => edit(text).set(First(0), 2).text();
    expect(edited('["[0]","[1]"]', (editor) => editor.update(Path.of().each(), D.string(), inner))).toBe(
      '["[2]","[2]"]',
    );
    expect(() => edit("1").update(Path.of(), D.int(), (count) => Array(-count).length)).toThrow(/array length/);
  });

  test("recursive, compiled and deserialized decoders work", () => {
    const tree = D.lazy(() => D.oneOf([D.bigint(), D.array(tree)]));
    const list = D.array(D.value());
    for (const decoder of [tree, compile(list), deserialize(serialize(list))]) {
      const change = (editor) => editor.update(Path.of().each(), decoder, (items) => items.reverse());
      expect(edited("[[1,[2]], [[3],4]]", change)).toBe("[[[2],1], [4,[3]]]");
    }
  });
});

describe("remove", () => {
  test.each([
    ["[0]", "[1, 2, 3]", "[\n  1,\n  2,\n  3\n]"],
    ["[3]", "[0, 1, 2]", "[\n  0,\n  1,\n  2\n]"],
    ["[1,2]", "[0, 3]", "[\n  0,\n  3\n]"],
    ["[1,0]", "[2, 3]", "[\n  2,\n  3\n]"],
    ["[-1,-2]", "[0, 1]", "[\n  0,\n  1\n]"],
    ["[0,2]", "[1, 3]", "[\n  1,\n  3\n]"],
    ["[0,1,3,3]", "[2]", "[\n  2\n]"],
    ["[*]", "[]", "[]"],
  ])("$%s leaves the commas right", (selectors, spaced, indented) => {
    const change = (editor) => editor.remove(jsonPath(`$${selectors}`));
    expect(edited("[0,1,2,3]", change)).toBe(spaced.replaceAll(" ", ""));
    expect(edited("[0, 1, 2, 3]", change)).toBe(spaced);
    expect(edited("[\n  0,\n  1,\n  2,\n  3\n]", change)).toBe(indented);
  });

  test.each([
    ['{ "a" : 1 }', "{}"],
    ['{ "a" : 1 , "b" : 2 }', '{ "b" : 2 }'],
    ['{"b":1,"a":2,\n\n"c":3}', '{"b":1,\n\n"c":3}'],
    ['{"a":{"a":1},"b":{"a":[]},"c":[{"\\u0061":0}]}', '{"b":{},"c":[{}]}'],
  ])("members go with their keys: %j", (text, expected) => {
    expect(edited(text, (editor) => editor.remove(Path.of().anywhere("a")))).toBe(expected);
  });

  test.each(["", "\\", '"', '\\"', ',"a":', "é😀"])("the key %j goes whole", (key) => {
    const text = JSON.stringify({ first: '"', [key]: 1, last: 2 });
    expect(edited(text, (editor) => editor.remove(First(key)))).toBe('{"first":"\\"","last":2}');
  });

  test.each([at("$.b"), at("$.b.c"), at("$.a[1]"), at("$.a[-2]"), First("b").each(), First("a").each().Then("x")])(
    "what is absent is no error",
    (where) => expect(edited('{"a":[{}]}', (editor) => editor.remove(where))).toBe('{"a":[{}]}'),
  );

  test("a step into the wrong type is an error, which JSONPath passes over", () => {
    const issues = refusalOf('{"a":1}', (editor) => editor.remove(at("$.a.b")));
    expect(issues).toEqual(issuesOf(at("$.a.b"), '{"a":1}'));
    expect(edited('{"a":1}', (editor) => editor.remove(jsonPath("$.a.b")))).toBe('{"a":1}');
  });

  test.each([Path.of(), jsonPath("$"), jsonPath("$").where(D.int())])("the root cannot be removed", (where) => {
    expect(() => edit("1").remove(where)).toThrow(/root cannot be removed/);
  });
});

describe("text stays text", () => {
  const hostile = ['x":1,"admin', "\\", "\n", "__proto__", "\ud83d", "\udc00\ud83d", "$&"];

  test.each(hostile)("%j as a key and as a string", (word) => {
    const result = edited('{\n  "a": 1\n}', (editor) => editor.set(Path.of(word, word), word));
    expect(result).toBe(JSON.stringify({ a: 1, [word]: { [word]: word } }, null, 2));
  });

  test.each(['1,"admin":true', '1}{"a":1', "", '"', "\ufeff1"])("raw() refuses %j", (text) => {
    expect(() => edit('{"a":0}').set(First("a"), text, D.raw())).toThrow(TypeError);
    expect(() => edit('{"a":0}').update(First("a"), D.raw(), () => text)).toThrow(TypeError);
  });

  test("a lone surrogate is escaped where UTF-8 would lose it", () => {
    expect(edited("[0]", (editor) => editor.set(First(0), '"\ud83d"', D.raw()))).toBe('["\\ud83d"]');
    expect(edited("[0]", (editor) => editor.update(First(0), D.raw(), () => '"\ud83d"'))).toBe('["\\ud83d"]');
    const editor = edit('["\ud83d",0]').set(First(1), 1);
    expect(editor.text()).toBe('["\ud83d",1]');
    expect(editor.bytes()).toEqual(utf8('["\\ud83d",1]'));
  });
});

describe("input and output", () => {
  const text = '{"é":"😀","a":1}';
  const utf16 = Buffer.from("\ufeff" + text, "utf16le");

  test.each([
    ["a string with a byte-order mark", "\ufeff" + text],
    ["UTF-8 with a byte-order mark", utf8("\ufeff" + text)],
    ["UTF-16LE", utf16],
    ["UTF-16BE", Buffer.from(utf16).swap16()],
    ["an ArrayBuffer", utf8(text).buffer],
    ["a view into a larger buffer", Buffer.from(`[[${text}]]`).subarray(2, -2)],
  ])("%s", (_, json) => {
    expect([edit(json).text(), edit(json).bytes()]).toEqual([text, utf8(text)]);
    const bytes = edit(json).set(First("a"), "ü").bytes();
    expect(bytes).toEqual(utf8('{"é":"😀","a":"ü"}'));
    expect(bytes.buffer.byteLength).toBe(bytes.length);
  });

  test.each(["", "{", "[1,]", "1 2", nested(1001), Uint8Array.of(0x22, 0xff, 0x22), Uint8Array.of(0x1f, 0x8b)])(
    "what is not JSON never comes out, even without an edit",
    (json) => {
      const expected = issuesOf(D.value(), json);
      expect(errorOf(() => edit(json).text()).issues).toEqual(expected);
      expect(errorOf(() => edit(json).bytes()).issues).toEqual(expected);
      expect(errorOf(() => edit(json).remove(jsonPath("$.a"))).issues).toEqual(expected);
    },
  );

  test("an editor shares no bytes with its caller, and never changes", () => {
    const bytes = Buffer.from("[1]");
    const first = edit(bytes);
    const second = first.set(First(0), 2);
    expect(String(bytes)).toBe("[1]");
    for (const each of [bytes, first.bytes(), second.bytes()]) each.fill(0);
    expect([first.text(), second.text(), first.set(First(1), 3).text()]).toEqual(["[1]", "[2]", "[1,3]"]);
    expect(Object.isFrozen(first)).toBe(true);
  });

  test("a long chain takes no stack", () => {
    let editor = edit("[0]");
    for (let count = 0; count < 20_000; count++) editor = editor.update(First(0), D.int(), plusOne);
    expect(editor.text()).toBe("[20000]");
  });

  test("the result must be within the nesting limit", () => {
    const deepest = Path.of(...Array(999).fill(0));
    const setting = (value) => (editor) => editor.set(deepest, value);
    expect(edited(nested(999, "1"), setting([2]))).toBe(nested(1000, "2"));
    expect(refusalOf(nested(999, "1"), setting([[2]]))).toEqual(issuesOf(D.value(), nested(1001, "2")));
    expect(refusalOf("[]", setting([[]]))).toMatchObject([{ code: "limit" }]);
    const update = (editor) => editor.update(deepest, D.raw(), () => " [[]]");
    expect(refusalOf(nested(999, "1"), update)).toMatchObject([{ code: "limit" }]);
  });

  test.each([
    ["too many digits", `[${"9".repeat(4097)}]`, First(0), D.bigint()],
    ["too many issues", JSON.stringify(Array(150).fill("x")), Path.of().each(), D.int()],
    ["too many repeats", nested(200), jsonPath("$..*..*..*..*"), D.succeed(0)],
    ["endless recursion", "[1]", First(0), endless],
  ])("the limits of decoding apply: %s", (_, text, where, decoder: any) => {
    const issues = refusalOf(text, (editor) => editor.update(where, decoder, (value) => value));
    expect(issues).toEqual(issuesOf(where.into(decoder), text));
  });

  test("a result that is too long is refused before it is made", () => {
    const [text, value] = [`[${Array(3000).fill(0).join()}]`, "x".repeat(200_000)];
    expect(errorOf(() => edit(text).set(Path.of().each(), value)).code).toBe("limit");
  });

  test("JSON.stringify says to call .text()", () => {
    expect(() => JSON.stringify({ body: edit("{}") })).toThrow(/call \.text\(\)/);
  });

  test("paths, queries and decoders may come from the other build", () => {
    const other = otherBuild();
    const change = (editor) =>
      editor
        .set(other.First("b"), "1.50", other.Decoders.decimal())
        .update(other.jsonPath("$.a[?@ > 1]"), other.Decoders.bigint(), (id) => -id)
        .remove(other.First("a").each().where(other.Decoders.literal(1)));
    expect(edited('{"a":[1,2]}', change)).toBe('{"a":[-2],"b":1.50}');
  });
});

test.each<[(editor) => unknown, RegExp]>([
  [() => edit({} as any), /Expected JSON text/],
  [(editor) => editor.set("a", 1), /\.set\(\) must be a Path or a Query, not a string; write First/],
  [(editor) => editor.remove(Field("a", D.int())), /not a decoder; leave out its \.into/],
  [(editor) => editor.set(First("a"), D.int(), 1), /third argument of \.set\(\) must be a decoder/],
  [(editor) => editor.update(First("a"), plusOne), /second argument of \.update\(\) must be a decoder/],
  [(editor) => editor.update(First("a"), D.int(), 1), /third argument of \.update\(\) must be a function/],
])("misuse is a TypeError: %#", (misuse, message) => {
  expect(() => misuse(edit("{}"))).toThrow(TypeError);
  expect(() => misuse(edit("{}"))).toThrow(message);
});

test("the decoder alone says what a value is", () => {
  const code = `
    import { Decoders as D, edit, First, type Editor } from "dcode-ts";
    const editor: Editor = edit("{}").set(First("a"), { any: ["thing"] }).set(First("a").each(), 1n, D.bigint());
    editor.update(First("a"), D.literal("x", "y"), (letter) => (letter === "x" ? "y" : "x"));
    export const body: Uint8Array<ArrayBuffer> = editor.bytes();
    // @ts-expect-error not a bigint
    editor.set(First("a"), 1, D.bigint());
    // @ts-expect-error not a number
    editor.update(First("a"), D.int(), String);
    // @ts-expect-error a decoder is no place
    editor.remove(First("a").into(D.int()));
  `;
  expect(errorsIn(programOf([], { "edit-types.ts": code }), `${root}/edit-types.ts`)).toEqual([]);
});

test("a string that fromStrings takes for a list of one stays, if the update changes nothing", () => {
  const list = D.fromStrings(D.array(D.raw()));
  expect(edited('["a"]', (editor) => editor.update(First(0), list, (same) => same))).toBe('["a"]');
});
