import { Halt, tooDeepOrCyclic } from "../../errors/halt.js";
import { sourceOf, unwrap } from "../../input/access.js";
import { TOO_LONG_FOR_A_STRING } from "../../support/limits.js";
import { stringify, Unwritable } from "../../support/stringify.js";
import { describe } from "../../support/wording.js";
import { MISSING } from "../failure.js";
import { NOT_A_NUMBER } from "./primitives.js";
import type { Evaluate } from "../run.js";

export const evaluateRaw: Evaluate = (input, run) => {
  if (input === undefined) return run.fail(MISSING);
  if (Number.isNaN(input)) return run.invalid(NOT_A_NUMBER);
  const text = sourceOf(input) ?? stringify(unwrap(input));
  switch (text) {
    case Unwritable.TooDeep:
      throw tooDeepOrCyclic();
    case Unwritable.TooLong:
      throw new Halt("limit", TOO_LONG_FOR_A_STRING);
    case Unwritable.Bigint:
      return run.invalid("JSON.stringify cannot write a bigint");
    default:
      return text ?? run.invalid(`JSON.stringify cannot write ${describe(input)}`);
  }
};
