// Every release refuses a record of a type that it does not know. So it cannot read the wrong keys, as long as each new
// part is stored under a new type. It also refuses a new field, so a decoder without new parts must not get one.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { compile, Decoders as D, deserialize, serialize } from "dcode-ts";
import { functions } from "../generator/callbacks.js";
import { Cases } from "../generator/cases.js";
import { runs } from "../helpers/documents.js";

interface StoredNode {
  type: string;
}

/** Together they have every type that 0.1, 0.2 or 0.3 knows. */
const releasedFixtures = ["format-1", "format-1-checks", "format-1-queries", "format-1-two-way"];
const releasedRecords: StoredNode[] = releasedFixtures.flatMap(
  (name) => JSON.parse(readFileSync(`${__dirname}/../fixtures/${name}.json`, "utf8")).nodes,
);
const releasedFields = new Map(releasedRecords.map((record) => [record.type, Object.keys(record)]));

const recordsOf = (decoder): StoredNode[] => JSON.parse(JSON.stringify(serialize(decoder, { functions }))).nodes;
const newTypesOf = (decoder) => recordsOf(decoder).flatMap(({ type }) => (releasedFields.has(type) ? [] : [type]));

const shape = { userId: D.int(), note: D.string() };

describe.each<any>([
  ["spelt-object", D.object(shape)],
  ["spelt-closed-object", D.strictObject(shape)],
  ["spelt-open-object", D.looseObject(shape)],
])("%s, which no older release knows,", (type, plain) => {
  test.each([
    ["a style", plain.jsonKeys("snake_case")],
    ["a name", plain.jsonKeys({ userId: "id" })],
    ["keys in any case", plain.anyKeyCase()],
  ])("stores an object with %s, also after reshaping", (_, spelt) => {
    const reshaped = [spelt.pick("userId"), spelt.omit("note"), spelt.partial(), spelt.extend({ more: D.int() })];
    for (const each of [spelt, ...reshaped, compile(spelt), deserialize(serialize(spelt))]) {
      expect(newTypesOf(each)).toEqual([type]);
    }
  });

  test("does not store a plain object", () => {
    expect(newTypesOf(plain.omit("note").partial())).toEqual([]);
  });
});

test("omitEmpty and uniqueKeys have types that no older release knows", () => {
  expect(newTypesOf(D.string().omitEmpty(""))).toEqual(["omit-empty"]);
  expect(newTypesOf(D.uniqueKeys(D.object(shape)).partial())).toEqual(["unique-keys"]);
});

test("a record of a released type has only its released fields", () => {
  fc.assert(
    fc.property(new Cases(), ({ decoder }) => {
      for (const record of recordsOf(decoder).filter(({ type }) => releasedFields.has(type))) {
        expect(Object.keys(record)).toEqual(releasedFields.get(record.type));
      }
    }),
    runs(300),
  );
});
