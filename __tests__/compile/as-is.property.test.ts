import fc from "fast-check";
import { Decoder } from "dcode-ts";
import { asIsConditions, asIsFor } from "../../src/compile/as-is.js";
import { NODE } from "../../src/nodes/handle.js";
import { childrenOf } from "../../src/nodes/traits.js";
import { Cases } from "../generator/cases.js";
import { mayGenerateCode } from "../helpers/code-generation.js";
import { runs } from "../helpers/documents.js";

const samples = ["", "a", true, false, null, undefined, 0, -0, 1, 0.5, 2 ** 53, NaN, Infinity, 1n, [], {}];

const withAllBelow = (node) => [node, ...childrenOf(node).flatMap(withAllBelow)];

function inlineTestFor(node) {
  const conditions = ["false", ...asIsConditions(asIsFor(node), "value")];
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the conditions are source code
  return new Function("value", `return ${conditions.join(" || ")}`) as (value) => boolean;
}

(mayGenerateCode ? test : test.skip)("what passes as it is, the evaluator gives back unchanged", () => {
  let passed = 0;
  fc.assert(
    fc.property(new Cases(), ({ decoder }) => {
      for (const node of withAllBelow(decoder[NODE])) {
        const values = samples.filter(inlineTestFor(node));
        expect(values.map(Decoder.wrap(node).decodeValue)).toEqual(values);
        passed += values.length;
      }
    }),
    runs(900),
  );
  expect(passed).toBeGreaterThan(2000);
});
