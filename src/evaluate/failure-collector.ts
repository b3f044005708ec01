import type { Step } from "../support/values.js";
import { coreOf, type Failure } from "./failure.js";
import type { Run } from "./run.js";

/** Collects the failures of a decoder's parts, once the first of them has failed. */
export class FailureCollector {
  private readonly parts: Failure[] = [];
  private count = 0;

  constructor(
    private readonly run: Run,
    private readonly input: unknown,
    private readonly siblings?: readonly string[],
  ) {}

  /**
   * Takes the run's failure, which is about the child at `step` or else about the input. Returns whether to look for
   * more.
   */
  collect(step?: Step): boolean {
    return this.collectBelow(step === undefined ? [] : [step]);
  }

  collectBelow(steps: readonly Step[]): boolean {
    const { run } = this;
    if (steps.length > 0) run.failBelow(this.input, steps, this.siblings);
    const failure = run.take();
    const core = coreOf(failure);
    const count = core.kind === "several" ? core.count : 1;
    // `count` is a lower bound. Failures of different children add up. Two parts that fail on the same input may report
    // the same issues, so there only the larger count is certain.
    this.count = steps.length === 0 ? Math.max(this.count, count) : this.count + count;
    this.parts.push(failure);
    return run.trying === 0 && this.count < run.maxIssues;
  }

  fail(): undefined {
    const { run, parts, count } = this;
    return run.fail(parts.length === 1 ? parts[0] : { kind: "several", parts, count });
  }
}
