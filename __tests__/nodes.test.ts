import fc from "fast-check";
import { compile, Decode, Decoders as D, encode, jsonPath, serialize, toJSONSchema } from "dcode-ts";
import { NODE } from "../src/nodes/handle.js";
import { ALL_KINDS, childrenOf } from "../src/nodes/traits.js";
import { CHECK_LAYOUTS } from "../src/store/format.js";
import { functions } from "./generator/callbacks.js";
import { Cases } from "./generator/cases.js";

const withAllBelow = (node) => [node, ...childrenOf(node).flatMap(withAllBelow)];
const generated = fc
  .sample(new Cases(), { numRuns: 500, seed: 1 })
  .flatMap(({ decoder }) => withAllBelow(decoder[NODE]));

test("the generator of the property tests makes every kind of node, and of check", () => {
  expect(new Set(generated.map(({ kind }) => kind))).toEqual(new Set(ALL_KINDS));
  const checks = generated.flatMap(({ check }) => check?.kind ?? []);
  expect(new Set(checks)).toEqual(new Set(Object.keys(CHECK_LAYOUTS)));
});

// A function would bring the classes of its own build along, when the other build runs the decoder.
test("nodes hold no function but a user's, and those of a lazy", () => {
  const functionsIn = (data) =>
    typeof data === "object" && data?.kind !== "lazy"
      ? Object.values(data ?? {}).flatMap(functionsIn)
      : [data].filter((part) => typeof part === "function");
  const query = jsonPath("$[?@.a > $.b][1::2]").into(D.int())[NODE];
  const given = new Set(functionsIn(functions));
  expect([query, ...generated].flatMap(functionsIn).filter((found) => !given.has(found))).toEqual([]);
});

test.each([
  ["a kind", { kind: "future" }],
  ["a check", { kind: "check", inner: D.int()[NODE], check: { kind: "future" } }],
])("%s from a newer copy of the library gets a TypeError that says so", (_, data) => {
  const inner = { ...data, height: 1, recursionHeight: 0 };
  const newer: any = { [NODE]: { kind: "array", inner, height: 2, recursionHeight: 0 } };
  const uses = [
    () => Decode("[1]", newer),
    () => D.tuple([newer]).decodeValue([[1]]),
    () => compile(newer),
    () => encode(newer, [1]),
    () => serialize(newer),
    () => toJSONSchema(newer),
  ];
  const message = expect.stringContaining('does not know the decoder "future", which another version has made');
  for (const use of uses) expect(use).toThrow(expect.objectContaining({ name: "TypeError", message }));
});
