import { wholeValueOf } from "../input/access.js";
import type { ForeignSchema } from "../nodes/node.js";
import { MAX_ISSUES } from "../support/limits.js";
import { isThenable, type Step } from "../support/values.js";
import { MISSING } from "./failure.js";
import { Gatherer } from "./gatherer.js";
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
    if (isThenable(outcome)) {
      // Nobody will wait for it, and its failure must not end the process.
      outcome.then(undefined, () => undefined);
      throw new TypeError("fromSchema() cannot wait for an async schema; decode with value(), then await the schema");
    }
    const { value: result, issues } = outcome as { value?: unknown; issues?: readonly ForeignIssue[] };
    if (!issues) return result;
    if (value === undefined) return run.fail(MISSING);
    const gatherer = new Gatherer(run, value);
    for (const issue of issues.length > 0 ? Array.from(issues).slice(0, MAX_ISSUES) : [{ message: "invalid" }]) {
      run.invalid(issue.message);
      if (!gatherer.collectBelow(stepsOf(issue))) break;
    }
    return gatherer.fail();
  };
}

/** The path ends early at what is no step, such as a symbol. */
function stepsOf({ path = [] }: ForeignIssue): Step[] {
  const steps: Step[] = [];
  for (const segment of path) {
    const key = typeof segment === "object" ? (segment as { key?: unknown } | null)?.key : segment;
    if (typeof key !== "string" && !Number.isSafeInteger(key)) break;
    steps.push(key as Step);
  }
  return steps;
}
