import fc from "fast-check";
import { mayGenerateCode } from "../helpers/code-generation.js";
import { runs } from "../helpers/documents.js";
import { Cases, kindsWithout, type Case } from "./cases.js";
import type { Feature } from "./maker.js";
import { Reach } from "./reach.js";

interface Options {
  /** How many decoders `.ci/run` tries. Fewer than about 1,200 do not reach every kind in `npm test`. */
  runs?: number;
  without?: readonly Feature[];
  /** Further arbitraries, whose values the check gets after the case. */
  and?: fc.Arbitrary<any>[];
}

/** Runs `check` on generated cases, and then asserts that those reached far enough. */
export async function forAllCases(options: Options, check: (each: Case, ...more: any[]) => unknown): Promise<void> {
  const { without = [], and = [] } = options;
  const reach = new Reach();
  const property = fc.asyncProperty(new Cases(without), fc.tuple(...and), async (each, more) => {
    await check(each, ...more);
    reach.add(each);
  });
  await fc.assert(property, runs(options.runs ?? 1200));
  // Where generating code is forbidden, `compile` gives its argument back.
  reach.expectEnough(kindsWithout(mayGenerateCode ? without : [...without, "compiled"]));
}
