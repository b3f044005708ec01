import fc from "fast-check";
import { Decoders as D, jsonPath } from "dcode-ts";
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
