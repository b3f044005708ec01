import fc from "fast-check";
import { Decoders as D } from "dcode-ts";
import { asIsConditions, asIsFor, passesAsIs } from "../../src/evaluate/as-is.js";
import { NODE } from "../../src/nodes/handle.js";
import { mayGenerateCode } from "../helpers/code-generation.js";
import { decoders } from "../helpers/decoders.js";
import { runs } from "../helpers/documents.js";

const samples = ["", "a", true, false, null, undefined, 0, -0, 1, 0.5, 2 ** 53, NaN, Infinity, 1n, [], {}];

test("what passes as it is, the evaluator gives back unchanged", () => {
  let passed = 0;
  fc.assert(
    fc.property(decoders(D.bigint(), D.raw(), D.decimal()), (decoder) => {
      for (const value of samples.filter((each) => passesAsIs(asIsFor(decoder[NODE]), each))) {
        expect(decoder.tryDecodeValue(value)).toEqual({ ok: true, value });
        passed++;
      }
    }),
    runs(3600),
  );
  expect(passed).toBeGreaterThan(300);
});

(mayGenerateCode ? test : test.skip)("the generated conditions are the same", () => {
  for (let asIs = 0; asIs < 32; asIs++) {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the conditions are source code
    const generated = new Function("v", `return ${["false", ...asIsConditions(asIs, "v")].join(" || ")}`);
    expect(samples.map((value) => generated(value))).toEqual(samples.map((value) => passesAsIs(asIs, value)));
  }
});
