import { wholeValueOf } from "../input/access.js";
import type { ForeignSchema } from "../nodes/node.js";
import { isUnwantedPromise } from "../support/values.js";
import { MISSING } from "./failure.js";
import { failWithIssues, type ListedIssue } from "./checks/listed-issues.js";
import type { Evaluate } from "./run.js";

/** Runs another library's Standard Schema. */
export function foreignSchemaEvaluator(schema: ForeignSchema): Evaluate {
  const standard = schema["~standard"];
  return (input, run) => {
    const value = wholeValueOf(input);
    const outcome = standard.validate(value);
    if (isUnwantedPromise(outcome)) throw causeOfPromise(schema, value);
    const { value: result, issues } = outcome as { value?: unknown; issues?: readonly ListedIssue[] };
    if (!issues) return result;
    if (value === undefined) return run.fail(MISSING);
    // Another library's issue may have a `rule` too, which means something else.
    const listed = Array.from(issues, ({ message, path }) => ({ message, path }));
    return failWithIssues(listed.length > 0 ? listed : [{ message: "invalid" }], value, run);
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
