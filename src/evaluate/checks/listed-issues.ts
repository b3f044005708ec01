import type { Step } from "../../support/values.js";
import { FailureCollector } from "../failure-collector.js";
import type { Run } from "../run.js";

/** An issue as the function of `.check()` or another library's schema gives it. */
export interface ListedIssue {
  message: string;
  path?: Iterable<unknown> | null | undefined;
  rule?: string | undefined;
}

/** Fails with an `invalid` issue for each of `issues`, whose paths start at `value`. */
export function failWithIssues(issues: readonly ListedIssue[], value: unknown, run: Run): undefined {
  const collector = new FailureCollector(run, value);
  for (const issue of Array.from(issues).slice(0, run.maxIssues)) {
    if (issue.rule === undefined) run.invalid(issue.message);
    else run.breaks(issue.rule, issue.message);
    if (!collector.collectBelow(stepsOf(issue))) break;
  }
  return collector.fail();
}

/** The path of an issue. It is cut at the first key that JSON cannot have, such as a symbol. */
function stepsOf({ path }: ListedIssue): Step[] {
  const steps: Step[] = [];
  for (const segment of path ?? []) {
    const key = typeof segment === "object" ? (segment as { key?: unknown } | null)?.key : segment;
    if (typeof key !== "string" && !Number.isSafeInteger(key)) break;
    steps.push(key as Step);
  }
  return steps;
}
