import fc from "fast-check";
import { Decoders as D } from "dcode-ts";
import { asIsConditions, asIsFor } from "../../src/compile/as-is.js";
import { NODE } from "../../src/nodes/handle.js";
import { mayGenerateCode } from "../helpers/code-generation.js";
import { decoders } from "../helpers/decoders.js";
import { runs } from "../helpers/documents.js";

const samples = ["", "a", true, false, null, undefined, 0, -0, 1, 0.5, 2 ** 53, NaN, Infinity, 1n, [], {}];

function inlineTestFor(decoder) {
  const conditions = ["false", ...asIsConditions(asIsFor(decoder[NODE]), "value")];
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the conditions are source code
  return new Function("value", `return ${conditions.join(" || ")}`) as (value) => boolean;
}

(mayGenerateCode ? test : test.skip)("what passes as it is, the evaluator gives back unchanged", () => {
  let passed = 0;
  fc.assert(
    fc.property(decoders(D.bigint(), D.raw(), D.decimal()), (decoder) => {
      for (const value of samples.filter(inlineTestFor(decoder))) {
        expect(decoder.tryDecodeValue(value)).toEqual({ ok: true, value });
        passed++;
      }
    }),
    runs(3600),
  );
  expect(passed).toBeGreaterThan(300);
});
