import { Decoders as D, Field, First, Int, jsonPath, Path, String } from "dcode-ts";
import { z } from "zod";
import { functions as callbacks } from "../generator/callbacks.js";

const schema = z.number();
export const functions = { ...callbacks, schema };

/** The kinds for checks and shapes. fixtures/format-1-checks.json is this decoder, as format 1 stores it. */
const checks = {
  fixture: "format-1-checks.json",
  decoder: D.combine({
    formats: Field("formats", D.tuple([D.decimal(), D.email(), D.uuid(), D.url("ftp"), D.fromSchema(schema)])),
    keyed: Field("map", D.dict(D.literal("a"), Int().min(1).max(2, "too many").gt(0).lt(3))),
    loose: Field("map", D.looseObject({ b: Int().optional() }, D.bigint().min(1n))),
    tagged: D.tagged("kind", { tree: D.succeed("listed") }, D.succeed("other")),
    text: Field("kind", String().pattern(/^B/i).refine(callbacks.isTruthy, "empty", 0))
      .withMessage("Name a kind")
      .describe("The kind"),
    since: Field("since", D.date().min(new Date(0))),
  }),
  input: `{
    "formats": [1.10, "a@b.c", "f81d4fae-7dec-11d0-a765-00a0c91e6bf6", "ftp://host/a", 4],
    "map": {"a": 2}, "kind": "bush", "since": "1970-01-01"
  }`,
  expected: {
    formats: ["1.10", "a@b.c", "f81d4fae-7dec-11d0-a765-00a0c91e6bf6", "ftp://host/a", 4],
    keyed: { a: 2 },
    loose: { a: 2n },
    tagged: "other",
    text: "bush",
    since: new Date(0),
  },
};

/** Every kind of query and of segment. */
const queries = {
  fixture: "format-1-queries.json",
  decoder: D.combine([
    First("rows")
      .each()
      .where(Field("on", D.literal(true)))
      .Then("id")
      .into(Int()),
    Path.of().anywhere("id").withPaths(Int()),
    jsonPath("$.rows[?!@.on || @.id > $.least]..['id', -1:]").first(Int()),
  ]),
  input: '{"least": 1, "rows": [{"id": 1, "on": true}, {"id": 2, "on": false}]}',
  expected: [
    [1],
    [
      { path: ["rows", 0, "id"], value: 1 },
      { path: ["rows", 1, "id"], value: 2 },
    ],
    2,
  ],
};

/** The kinds for amounts, bytes, strings and both directions. */
const twoWay = {
  fixture: "format-1-two-way.json",
  decoder: D.object({
    bytes: D.tuple([D.base64(), D.base64().withDefault(Uint8Array.of(0, 255))]),
    at: D.timestamp().tryMap(callbacks.onlyStrings, callbacks.same),
    price: D.decimal().gte(0).lte("99.99").check(callbacks.noFalsy),
    count: D.fromStrings(Int()).map(callbacks.wrap, callbacks.unwrap as any),
  }),
  input: '{"bytes": ["aGk="], "at": "2024-02-29T12:00:00+01:00", "price": 19.90, "count": "7"}',
  expected: {
    bytes: [Uint8Array.of(104, 105), Uint8Array.of(0, 255)],
    at: "2024-02-29T12:00:00+01:00",
    price: "19.90",
    count: [7],
  },
};

const day = { fixture: "format-1-day.json", decoder: D.day(), input: '"2024-02-29"', expected: "2024-02-29" };

/** Objects with JSON names, in each of the three kinds. */
const structs = {
  fixture: "format-1-structs.json",
  decoder: D.uniqueKeys(
    D.object({
      userId: Int(),
      displayName: String().omitEmpty(""),
      disk: D.strictObject({ sizeGb: Int() }).jsonKeys("kebab-case").anyKeyCase(),
      labels: D.looseObject({ teamName: String() }, Int()).jsonKeys({ teamName: "team" }),
    })
      .jsonKeys("snake_case")
      .jsonKeys({ disk: "boot" }),
  ),
  input: '{"user_id": 1, "boot": {"SIZE-GB": 2}, "labels": {"team": "a", "n": 3}}',
  expected: { userId: 1, displayName: "", disk: { sizeGb: 2 }, labels: { teamName: "a", n: 3 } },
};

const anyCase = D.object({ b: Int() }).anyKeyCase();

/** Objects whose names do not all match alike. */
const mixed = {
  fixture: "format-1-mixed-names.json",
  decoder: D.tuple([D.object, D.strictObject, D.looseObject].map((kind: any) => kind({ a: Int() }).extend(anyCase))),
  input: '[{"a":1,"A":0,"B":2}, {"a":1,"B":2}, {"a":1,"A":0,"B":2}]',
  expected: [
    { a: 1, b: 2 },
    { a: 1, b: 2 },
    { a: 1, b: 2, A: 0 },
  ],
};

/** What a service's contract needs: metadata, tidy strings, defaults for absent values, and other names for a key. */
const contract = {
  fixture: "format-1-contract.json",
  decoder: D.object({
    mail: D.email().trim().toLowerCase(),
    code: String()
      .toUpperCase()
      .meta({ id: "Code", examples: ["A"], "x-order": 1 }),
    tags: D.array(D.value()).ifAbsent(callbacks.list),
    active: D.bool().nullable().ifAbsent(true),
    timeout: Int(),
  }).jsonKeys({ timeout: ["timeout", "wait"] }),
  input: '{"mail": " A@b ", "code": "a", "wait": 5}',
  expected: { mail: "a@b", code: "A", tags: [], active: true, timeout: 5 },
};

const keyPattern = {
  fixture: "format-1-key-pattern.json",
  decoder: Path.of().anywhere(/id$/i).into(Int()),
  input: '{"userID": 1, "idle": [{"id": 2}]}',
  expected: [1, 2],
};

export const addedKinds = [checks, queries, twoWay, day, structs, mixed, contract, keyPattern];
