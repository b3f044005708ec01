import * as dcode from "dcode-ts";
import { Decoders as D, decodeItems, decodeStream, Field, First, Int, jsonPath, Path, Query, String } from "dcode-ts";
import { errorOf, fails, fromText, gives, nested, outcome } from "../helpers/outcomes.js";
import { cut, drain, settle } from "../helpers/streams.js";

const root = Path.of();
const tags = First("Tags").each();
const name = tags.where(Field("Key", D.literal("Name"))).Then("Value");

describe("the fluent steps", () => {
  const skus = First("orders").each().Then("lines").each().Then("sku");

  test("give one flat list, in order", () => {
    const text =
      '{"orders":[{"lines":[{"sku":"a"},{"sku":"b"}]},{"lines":[]},{"lines":{"x":{"sku":"d"},"1":{"sku":"c"}}}]}';
    expect(outcome(skus.Into(String()), text)).toEqual(gives(["a", "b", "c", "d"]));
  });

  test("report every issue, at its real path", () => {
    const text = '{"orders":[{},{"lines":3},{"lines":[{"sku":1},null,{}]}]}';
    expect(outcome(skus.into(String()), text).issues).toEqual([
      { code: "missing", path: ["orders", 0, "lines"] },
      { code: "wrong_type", path: ["orders", 1, "lines"] },
      { code: "wrong_type", path: ["orders", 2, "lines", 0, "sku"] },
      { code: "wrong_type", path: ["orders", 2, "lines", 1] },
      { code: "missing", path: ["orders", 2, "lines", 2, "sku"] },
    ]);
  });

  test.each([
    [tags.Then("Value"), 2, 2],
    [root.anywhere("Tags").each().Then("Value"), 2, 2],
    [jsonPath("$..[?@.Key]").Then("Value"), 2, 2],
  ])("give a position and a near key, case %#", (query, line, column) => {
    const { issues } = errorOf(() => query.into(String()).decode('{"Tags":[\n {"Key":"a","value":"b"}]}'));
    expect(issues).toMatchObject([
      { path: ["Tags", 0, "Value"], line, column, message: expect.stringContaining('"value"') },
    ]);
  });

  test("allow an absent member through optional, or leave it out through where", () => {
    const text = '[{"a":1},{},{"a":3}]';
    expect(outcome(root.each().Then("a").into(Int().optional()), text)).toEqual(gives([1, undefined, 3]));
    expect(outcome(root.each().where(First("a")).Then("a").into(Int()), text)).toEqual(gives([1, 3]));
  });

  test("anywhere takes a parent before its children, and is missing only where nothing is", () => {
    const ids = First("x").anywhere("id").into(D.value());
    expect(outcome(ids, '{"x":{"k":[{"id":3}],"id":{"id":2}}}')).toEqual(gives([{ id: 2 }, 3, 2]));
    expect(outcome(ids, '{"x":1}')).toEqual(gives([]));
    expect(outcome(ids, "{}")).toEqual(fails("missing", "x"));
  });

  test("withPaths counts from the query's input, and from the start of an array", () => {
    const decoder = Field("in", First(-1).each().withPaths(Int()));
    expect(outcome(decoder, '{"in":[0,0,0,{"a":1}]}')).toEqual(gives([{ path: [3, "a"], value: 1 }]));
  });
});

describe("first", () => {
  test("passes over an unrelated item, and later ones cannot fail it", () => {
    expect(outcome(name.first(String()), '{"Tags":[{"Key":"a"},{"Key":"Name","Value":"web"}]}')).toEqual(gives("web"));
    expect(outcome(tags.Then("a").first(Int()), '{"Tags":[{"a":1},2]}')).toEqual(gives(1));
    expect(outcome(tags.Then("a").first(Int()), '{"Tags":[2,{"a":1}]}')).toEqual(fails("wrong_type", "Tags", 0));
  });

  test("is missing at the leading path where nothing is selected", () => {
    expect(outcome(name.first(String()), '{"Tags":[]}')).toEqual(fails("missing", "Tags"));
    expect(errorOf(() => name.first(String()).decode('{"Tags":[]}')).issues[0].message).toBe(
      "missing; the query selects nothing here",
    );
    expect(errorOf(() => jsonPath("$.tags[*]").first(Int()).decode('{"Tags":[]}')).message).toContain('"Tags"');
    expect(outcome(name.first(String().withDefault("none")), '{"Tags":[]}')).toEqual(gives("none"));
  });
});

test("first keeps a message that its decoder gives", () => {
  expect(errorOf(() => tags.first(Int().withMessage("mine")).decode('{"Tags":[]}')).issues[0].message).toBe("mine");
});

test("the advice on a null is one that works", () => {
  const hintOf = (decoder, text) => errorOf(() => decoder.decode(text)).issues[0].hint;
  expect(hintOf(tags.into(Int()), '{"Tags":null}')).toContain(".nullable()");
  expect(hintOf(tags.Then("a").into(Int()), '{"Tags":[null]}')).toContain(".where()");
  expect(hintOf(D.tagged("t", { a: Int() }), '{"t":null}')).toContain("oneOf()");
});

describe("the place", () => {
  test.each([
    ["{}", gives("-")],
    ['{"Tags":null}', gives("-")],
    ['{"Tags":[]}', gives("-")],
    ['{"Tags":[{"Key":"Name"}]}', gives("-")],
    ['{"Tags":[{"Key":"Name","Value":null}]}', gives("-")],
    ['{"Tags":[{"Key":"Name","Value":1}]}', fails("wrong_type", "Tags", 0, "Value")],
    ['{"Tags":1}', fails("wrong_type", "Tags")],
  ])("of first is the first place: %s", (text, expected) => {
    expect(outcome(name.first(String()).withDefault("-"), text)).toEqual(expected);
  });

  test("of first hides no fault that stands before a later place", () => {
    const decoder = root.each().Then("lines").each().first(Int()).optional();
    expect(outcome(decoder, '[{},{"lines":[1]}]')).toEqual(fails("missing", 0, "lines"));
  });

  test("of first hides no key that is missing below it", () => {
    expect(outcome(tags.first(Field("a", Int())).optional(), '{"Tags":[{}]}')).toEqual(
      fails("missing", "Tags", 0, "a"),
    );
  });

  test.each(["$.a.t", "$.a[*]"])("of first is null where the leading path of %s meets null", (text) => {
    expect(outcome(jsonPath(text).first(Int()).nullable(), '{"a":null}')).toEqual(gives(null));
  });

  test("of a list is the leading path", () => {
    expect(outcome(tags.into(String()).withDefault([]), "{}")).toEqual(gives([]));
    expect(outcome(tags.Then("a").into(String()).withDefault([]), '{"Tags":[{}]}')).toEqual(
      fails("missing", "Tags", 0, "a"),
    );
  });

  test("is where a check is reported", () => {
    expect(outcome(tags.into(Int()).min(2), '{"Tags":[1]}')).toEqual(fails("invalid", "Tags"));
    expect(outcome(tags.where(Int()).first(Int()).min(2), '{"Tags":["",1]}')).toEqual(fails("invalid", "Tags", 1));
  });
});

test("numbers stay exact", () => {
  const text = '{"a":[{"n":9007199254740993},{"n":1.10e2}]}';
  for (const query of [root.anywhere("n"), jsonPath("$.a[?@.n > 1].n"), First("a").each().Then("n")]) {
    expect(fromText(query.into(D.bigint()), text)).toEqual(gives([9007199254740993n, 110n]));
    for (const exact of [D.decimal(), D.raw()]) {
      expect(fromText(query.into(exact), text)).toEqual(gives(["9007199254740993", "1.10e2"]));
    }
  }
});

test.each([
  ['{"a":{"n":1},"a":{"n":2}}', [2]],
  ['{"a":{"n":1},"a":0}', []],
  ['{"a":{"n":1},"b":{"n":2},"a":{}}', [2]],
  ['{"a":0,"b":{"n":1},"a":{"n":2}}', [2, 1]],
  ['{"n":1,"n":2}', [2]],
])("of duplicate keys the last wins, in the position of the first: %s", (text, expected) => {
  expect(outcome(root.anywhere("n").into(Int()), text)).toEqual(gives(expected));
});

test("a query can be the recursive part of a decoder", () => {
  const depth = D.lazy(() =>
    root
      .each()
      .first(depth)
      .map((n: any) => n + 1)
      .withDefault(0),
  );
  expect(outcome(depth, nested(250))).toEqual(gives(249));
});

describe("in a stream", () => {
  const ids = root.anywhere("id").into(Int());

  test("what holds no match does not count toward maxBytes", async () => {
    const text = `[${Array(5000).fill('{"a":{"b":[1,"long text"]},"c":null}').join()},{"x":{"id":7}}]`;
    expect(await decodeStream(cut(text, [1000]), ids, { maxBytes: 60 })).toEqual([7]);
    expect(await decodeStream([text], jsonPath("$..[?@.id == 7].id").into(Int()), { maxBytes: 60 })).toEqual([7]);
    expect((await settle(decodeStream([text.replaceAll('"c"', '"id"')], ids, { maxBytes: 60 }))).error.code).toBe(
      "limit",
    );
  });

  test("the keys of one huge object do", async () => {
    const text = `{${Array.from({ length: 30_000 }, (_, index) => `"${`${index}`.padStart(40)}":0`).join()}}`;
    expect((await settle(decodeStream([text], ids, { maxBytes: 1000 }))).error.code).toBe("limit");
    expect(await decodeStream([text], ids, { maxBytes: 1e6 })).toEqual([]);
  });

  test.each([
    ["a test for presence", root.each().where(First("body")).Then("id").first(Int())],
    ["the items after the first", root.each().first(D.value()).into(Field("id", Int()))],
  ])("nothing is kept for %s", async (_, decoder) => {
    const text = `[${Array(20)
      .fill(`{"id":1,"body":{"x":"${"x".repeat(1000)}"}}`)
      .join()}]`;
    expect(await decodeStream([text], decoder, { maxBytes: 2000 })).toBe(1);
  });

  test("a container that is both kept whole and read counts once", async () => {
    const decoder = D.combine([D.value(), Field("a", Int())]);
    expect(await decodeStream(['{"a":1}'], decoder, { maxBytes: 7 })).toEqual([{ a: 1 }, 1]);
  });

  test("a query decodes each item", async () => {
    expect(await drain(decodeItems(['[{"id":1},[{"id":2},{"id":3}]]'], root, ids))).toEqual({ values: [[1], [2, 3]] });
  });
});

describe("limits", () => {
  test("a cyclic value is refused by a descent", () => {
    const cycle: any = { id: 1, items: [] };
    cycle.items = Array(10_000).fill({ back: cycle });
    for (const query of [root.anywhere("id"), jsonPath("$..*"), jsonPath("$[?@..x]")]) {
      expect(errorOf(() => query.into(D.value()).decodeValue(cycle))).toMatchObject({
        code: "limit",
        message: expect.stringContaining("cyclic"),
      });
    }
    expect(
      jsonPath("$.items[?@.back == $].back.id")
        .first(Int())
        .decodeValue({ ...cycle }),
    ).toBe(1);
  });

  test("a value as deep as any text is not, and a deeper one is", () => {
    const ids = root.anywhere("id").into(Int());
    expect(outcome(ids, nested(999, '{"id":1}'))).toEqual(gives([1]));
    expect(errorOf(() => ids.decodeValue(JSON.parse(nested(1000, '{"id":1}')))).code).toBe("limit");
  });

  test.each([
    "$..*..*..*..*..*",
    `$${"[0,0]".repeat(100)}`,
    `$${"[0,-1]".repeat(100)}`,
    "$..[?count(@..*..*..*..*) > 0]",
  ])("a query that comes to the same values over and over is refused: %s", (text) => {
    expect(outcome(jsonPath(text).withPaths(D.value()), nested(200))).toEqual(fails("limit"));
  });

  test.each(["$..*..*..*..*..*..x", "$..[?@..[?@..[?@..[?@..x]]]]"])(
    "one that finds nothing that way ends: %s",
    (text) => {
      expect(outcome(jsonPath(text).into(D.value()), nested(200))).toEqual(gives([]));
    },
  );

  test.each([D.value(), D.value().nullable(), First(0)])(
    "containers inside each other are parsed once, case %#",
    (decoder) => {
      const [outer, inner]: any[] = jsonPath("$..[?@[0]]").into(decoder).decode("[[[[[1]]]]]");
      expect(outer[0]).toBe(inner);
    },
  );

  test("a recursive decoder under a descent meets each container once", () => {
    const count = D.lazy(() =>
      root
        .anywhere("a")
        .into(count)
        .map(({ length }) => length),
    );
    expect(outcome(count, nested(60, "{}", '{"a":', "}"))).toEqual(gives(60));
  });

  test("a large object is measured once for all candidates", () => {
    const ownKeys = jest.fn(Reflect.ownKeys);
    const value = { ref: new Proxy({ a: 1 }, { ownKeys }), items: [{}, {}, {}] };
    expect(jsonPath("$.items[?@ == $.ref]").into(D.value()).decodeValue(value)).toEqual([]);
    expect(ownKeys).toHaveBeenCalledTimes(1);
  });
});

describe("a query is not a decoder", () => {
  const query: any = tags;
  test.each([
    () => D.array(query),
    () => D.object({ a: query }),
    () => D.object(query),
    () => D.combine(query),
    () => Int().orElse(query),
    () => Int().withDefault(query),
    () => dcode.Decode("[]", query),
    () =>
      Int()
        .andThen(() => query)
        .decode("1"),
    () => tags.where(query),
    () => dcode.compile(query),
  ])("%p", (misuse) => {
    expect(misuse).toThrow(TypeError);
    expect(misuse).toThrow("is a Query, which is not a decoder; end it with .into(d)");
  });

  test("and is immutable", () => {
    expect([Object.isFrozen(query), query instanceof Query, root instanceof Query]).toEqual([true, true, false]);
    expect(() => new (Query as any)()).toThrow(TypeError);
    expect(() => root.anywhere(0 as any)).toThrow(TypeError);
    expect(() => jsonPath(undefined as any)).toThrow(TypeError);
  });
});

test.each(["$[*]", "$[?@ > 0]", "$[1:]", "$..*"])("%s with .first() reads no item after its match", (query) => {
  const items = Object.defineProperty([1, 1, 1], 2, {
    get() {
      throw new Error("read");
    },
  });
  expect(jsonPath(query).first(D.int()).decodeValue(items)).toBe(1);
});
