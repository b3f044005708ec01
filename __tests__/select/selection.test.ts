import { Decoders as D, Field, First, Int, jsonPath, Map, OneOf, Pair, Path, String } from "dcode-ts";
import { NODE } from "../../src/nodes/handle.js";
import { selectionOf } from "../../src/select/selection-builder.js";
import { buildFrom } from "../../src/input/input-builder.js";
import { unwrap } from "../../src/input/access.js";
import { PartialObject } from "../../src/input/partial-object.js";
import { Scanner } from "../../src/scan/scanner.js";

/** Shows what the scanner has built as plain values. */
function plain(_, input) {
  const value: any = unwrap(input);
  if (!(value instanceof PartialObject)) return value;
  return Object.fromEntries(
    Array.from((value as any).wanted?.byKey.keys() ?? [], (key: string) => [key, value.get(key)]),
  );
}
const built = (decoder, text) => JSON.parse(JSON.stringify(buildFrom(text, selectionOf(decoder[NODE])).result, plain));
const id = D.object({ id: Int() });
const text = '[{"id":1,"type":"a","big":{"x":[1]}},{"name":"long","id":2,"type":"a"}]';

afterEach(() => jest.restoreAllMocks());

test.each([
  ["object", id],
  ["optional and default", id.nullable().withDefault(0).optional()],
  [
    "transforms",
    id
      .map((x) => x)
      .refine(Boolean, "")
      .into(D.value()),
  ],
  ["alternatives", D.oneOf([String(), id, First("absent")])],
  ["lazy", D.lazy(() => id)],
  ["bigint", Field("id", D.bigint())],
])("only the ids are built through %s", (_, item) => {
  expect(built(D.array(item), text)).toEqual([{ id: 1 }, { id: 2 }]);
});

test("tagged builds its tag and what its cases read", () => {
  expect(built(Field(0, D.tagged("type", { a: id })), text)).toEqual([{ id: 1, type: "a" }]);
});

test("a wide shape reserves no room in each object", () => {
  const wide = D.object(Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`k${index}`, Int()])));
  expect(buildFrom('{"k99":1}', selectionOf(wide[NODE])).result).toMatchObject({ members: { size: 1 } });
});

test("what was not scanned is never guessed at", () => {
  const scanned = buildFrom('{"id":1,"x":2}', selectionOf(id[NODE])).result;
  for (const decoder of [Field("x", Int()), D.dict(Int())]) {
    expect(() => decoder.decodeValue(scanned)).toThrow("was not scanned");
  }
});

test("only the wanted ends of an array are kept", () => {
  expect(built(D.combine([Field(0, Int()), Field(-1, Int())]), "[1,2,3,4,5]")).toEqual([1, 5]);
});

test("a value of the wrong type is not built", () => {
  expect(built(D.dict(Int()), '{"a":"text","b":[1],"c":{"d":1}}')).toEqual({ a: "", b: [], c: {} });
});

test("Map and OneOf make one pass", () => {
  const write = jest.spyOn(Scanner.prototype, "write");
  const [first, last] = [Field(0, id), Field(-1, id)];
  Map(text, Pair(first, "first"), Pair(last, "last"));
  OneOf(text, [Int(), Field(5, id), last]);
  expect(write).toHaveBeenCalledTimes(2);
});

test("JSON.parse takes over only for documents that are mostly wanted", () => {
  const parse = jest.spyOn(JSON, "parse");
  const decoder = D.array(D.object({ id: Int() }));
  const parsedWhole = (json) => {
    decoder.decode(json);
    return parse.mock.calls.some(([argument]) => argument === json);
  };
  expect([text, text, text].map(parsedWhole)).toEqual([false, false, false]);
  expect(['[{"id":1}]', '[{"id":2}]', '[{"id":3}]', text].map(parsedWhole)).toEqual([false, false, true, false]);
});

test("a recursive decoder has a finite selection", () => {
  const tree = D.lazy(() => D.array(tree));
  const selection = selectionOf(tree[NODE]);
  expect(selection.otherItems?.selection).toBe(selection);
});

describe("a query builds only what it reads", () => {
  const items = '{"a":[{"n":2,"id":1,"big":[1]},{"n":[1],"id":2,"s":"x"}],"b":[1]}';
  const tree = '{"a":{"b":[1,{}],"c":"x"},"d":[[],0,{"e":[],"id":5},{"f":1}],"g":{"h":{}}}';

  test.each([
    [
      jsonPath("$.a[?@.n > 1].id"),
      items,
      {
        a: [
          { n: 2, id: 1 },
          { n: [], id: 2 },
        ],
      },
    ],
    [First("a").each().where(Field("s", String())).Then("id"), items, { a: [{ id: 1 }, { id: 2, s: "x" }] }],
    [jsonPath("$[:2]"), "[1,2,3,4]", [1, 2]],
    [jsonPath("$[-2:]"), "[1,2,3,4]", [3, 4]],
    [Path.of().anywhere("id"), tree, { d: [null, null, { id: 5 }] }],
    [jsonPath("$..[?@.id > 1].id"), tree, { d: [null, null, { id: 5 }] }],
  ])("case %#", (query, json, expected) => {
    expect(built(query.into(Int()), json)).toEqual(expected);
  });

  test("and a descent has a finite selection", () => {
    const below = selectionOf(Path.of().anywhere("id").into(Int())[NODE]).otherKeys?.selection;
    expect(below?.otherItems?.selection).toBe(below);
  });
});

test("under fromStrings, a value may be a list of strings, but its items are no lists again", () => {
  const { otherItems } = selectionOf(D.fromStrings(Int())[NODE]);
  expect(otherItems?.selection).toMatchObject({ otherItems: undefined });
});
