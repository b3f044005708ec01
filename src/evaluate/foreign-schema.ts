import { wholeValueOf } from "../input/access.js";
import type { ForeignSchema } from "../nodes/node.js";
import { MAX_ISSUES } from "../support/limits.js";
import { isUnwantedPromise, type Step } from "../support/values.js";
import { MISSING } from "./failure.js";
import { FailureCollector } from "./failure-collector.js";
import type { Evaluate } from "./run.js";

interface ForeignIssue {
  message: string;
  path?: Iterable<unknown>;
}

/** Runs another library's Standard Schema. */
export function foreignSchemaEvaluator(schema: ForeignSchema): Evaluate {
  const standard = schema["~standard"];
  return (input, run) => {
    const value = wholeValueOf(input);
    const outcome = standard.validate(value);
    if (isUnwantedPromise(outcome)) throw causeOfPromise(schema, value);
    const { value: result, issues } = outcome as { value?: unknown; issues?: readonly ForeignIssue[] };
    if (!issues) return result;
    if (value === undefined) return run.fail(MISSING);
    const collector = new FailureCollector(run, value);
    for (const issue of issues.length > 0 ? Array.from(issues).slice(0, MAX_ISSUES) : [{ message: "invalid" }]) {
      run.invalid(issue.message);
      if (!collector.collectBelow(stepsOf(issue))) break;
    }
    return collector.fail();
  };
}

/**
 * Why a schema gave a promise. zod gives one when a synchronous callback throws, too.
 * Its `safeParse` tells the two apart: it throws the callback's own error, or else one about the promise.
 */
function causeOfPromise(schema: ForeignSchema & { safeParse?(value: unknown): unknown }, value: unknown): unknown {
  try {
    schema.safeParse?.(value);
  } catch (thrown) {
    if (!/promise|async/i.test(String(thrown))) return thrown;
  }
  return new TypeError(
    "fromSchema() cannot wait for a promise: the schema is async, or a callback in it threw. Decode with value(), then await the schema",
  );
}

/** The path of a foreign issue. It is cut at the first key that JSON cannot have, such as a symbol. */
function stepsOf({ path = [] }: ForeignIssue): Step[] {
  const steps: Step[] = [];
  for (const segment of path) {
    const key = typeof segment === "object" ? (segment as { key?: unknown } | null)?.key : segment;
    if (typeof key !== "string" && !Number.isSafeInteger(key)) break;
    steps.push(key as Step);
  }
  return steps;
}
