import { Decoders as D, Field, First, Int, String } from "dcode-ts";
import { functions } from "../generator/callbacks.js";

const tree = D.object({ kids: D.array(D.lazy(() => tree)) });
const constants = [undefined, null, -0, NaN, -Infinity, 2n ** 70n, new Date(5), JSON.parse('{"__proto__":["x"]}')];

/** A decoder with every kind of node. fixtures/format-1.json is this one, as format 1 stores it. */
export const everyKind = D.combine({
  scalars: Field(
    "scalars",
    D.tuple([String(), D.bool(), Int(), D.float64(), D.bigint(), D.date(), D.value(), D.raw()]),
  ),
  literal: First("scalars")
    .Then(-8)
    .into(D.literal("a", 1, null, true)),
  constants: D.succeed(constants),
  fallback: D.fail("no").orElse({ list: [] }),
  lists: Field("list", D.combine([D.array(Int()), D.nonEmptyArray(Int())])),
  members: Field("map", D.combine([D.dict(Int()), D.entries(Int()), D.strictObject({ a: Int() })])),
  presence: D.object({ absent: Int().optional(), nothing: Int().nullable(), unset: Int().withDefault(7) }),
  json: Field("json", D.json(Int())),
  call: D.mapN(functions.list, Field("kind", String())),
  apply: D.succeed(functions.wrap).ap(Field("kind", String())),
  transforms: Field("kind", String())
    .tryMap(functions.onlyStrings)
    .refine(functions.isTruthy, "empty")
    .map(functions.wrap)
    .into(D.array(String())),
  chain: Field("map", D.value().andThen(functions.pickNext)),
  tagged: D.tagged("kind", { tree: Field("tree", tree) }),
});

export const input = `{
  "scalars": ["a", true, 1, 0.5, 9007199254740993, "1970-01-01", [1], 1.0],
  "list": [1], "map": {"a": 2}, "nothing": null, "json": "3", "kind": "tree", "tree": {"kids": [{"kids": []}]}
}`;

export const expected = {
  scalars: ["a", true, 1, 0.5, 9007199254740993n, new Date(0), [1], "1.0"],
  literal: "a",
  constants,
  fallback: { list: [] },
  lists: [[1], [1]],
  members: [{ a: 2 }, [["a", 2]], { a: 2 }],
  presence: { nothing: null, unset: 7 },
  json: 3,
  call: ["tree"],
  apply: ["tree"],
  transforms: ["tree"],
  chain: 2,
  tagged: { kids: [{ kids: [] }] },
};
