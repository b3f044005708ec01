import { documentOf, duplicateKeysIn, KEY_COMES_TWICE } from "../input/duplicate-keys.js";
import { FailureCollector } from "./failure-collector.js";
import type { Evaluate, Run } from "./run.js";

/** Scans the input's text once more. A parsed value has none, and has no duplicate keys either. */
export function uniqueKeysEvaluator(inner: Evaluate): Evaluate {
  return (input, run) => {
    const document = documentOf(input);
    const outer = run.withUniqueKeys;
    // In a recursive decoder, each level would otherwise scan all that lies under it again.
    if (document === undefined || document === outer) return inner(input, run);
    if (failsOnDuplicates(input, run)) return undefined;
    run.withUniqueKeys = document;
    const result = inner(input, run);
    run.withUniqueKeys = outer;
    return result;
  };
}

export function hasDuplicateKeys(input: unknown, run: Run): boolean {
  const document = documentOf(input);
  return document !== undefined && document !== run.withUniqueKeys && duplicateKeysIn(input, 1).length > 0;
}

function failsOnDuplicates(input: unknown, run: Run): boolean {
  const paths = duplicateKeysIn(input, run.trying > 0 ? 1 : run.maxIssues);
  if (paths.length === 0) return false;
  // The paths may lead through parts that were not built, so they are not followed in the input.
  const collector = new FailureCollector(run, undefined);
  for (const path of paths) {
    run.fail({ kind: "invalid", message: KEY_COMES_TWICE, isRepeat: true });
    collector.collectBelow(path);
  }
  collector.fail();
  return true;
}
