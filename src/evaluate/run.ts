import { tooDeep } from "../errors/halt.js";
import { LazyTargets } from "../nodes/lazy.js";
import type { Node } from "../nodes/node.js";
import { MAX_DEPTH, MAX_ISSUES } from "../support/limits.js";
import { Origin } from "../support/routes.js";
import type { Step } from "../support/values.js";
import { MISSING, type Failure } from "./failure.js";
import type { FormState } from "./forms/state.js";
import { Memo, type Memoized } from "./memo.js";

/**
 * An evaluator: it decodes one input. That input is `undefined` if it is absent.
 * To fail, it sets `run.failure`, and then its return value means nothing.
 * It calls the evaluators under it directly, with no helper in between, so that the depth limit bounds the stack.
 */
export type Evaluate = (input: unknown, run: Run) => unknown;

/**
 * An evaluator that generated code can hand over to in the middle. `failedAt` is the index of the part that has just
 * failed.
 */
export type Resumable = (input: unknown, run: Run, failedAt?: number) => unknown;

/** The state of one call of `decode`. Each call has its own, so a callback may call `decode` too. */
export class Run {
  failure: Failure | undefined = undefined;
  /**
   * How many levels of decoders deep recursion has gone. It is counted, and not measured, so it is the same on every
   * route.
   */
  depth = 0;
  /** How many times a `lazy` or `andThen` has been followed. */
  recursions = 0;
  /** How many values the evaluators have gone through. It says when a decoder is worth compiling. */
  work = 1;
  origin = Origin.Scanned;
  /** Above 0 while an alternative or a `.where` test is tried. Then a decoder stops at its first issue. */
  trying = 0;
  /** A decoder looks no further once it has so many issues. Only a survey raises this. */
  maxIssues = MAX_ISSUES;
  /** Above 0 while outcomes are memoized, because an enclosing decoder may decode the same input again. */
  memoizing = 0;
  forms: FormState | undefined = undefined;
  /** Under `uniqueKeys`: the document in which it has checked the current input. */
  withUniqueKeys: object | undefined = undefined;
  /** A decoder that is only tried stops at its first issue, so its outcomes are kept apart from the others. */
  private memos: { tried: Memo; full: Memo } | undefined = undefined;
  private knownTargets: LazyTargets | undefined = undefined;

  get targets(): LazyTargets {
    return (this.knownTargets ??= LazyTargets.current());
  }

  /** Goes `levels` deeper. It throws if a decoder that is `height` levels tall would pass the limit here. */
  enterLevels(levels: number, height: number): void {
    if (this.depth + height > MAX_DEPTH) throw tooDeep();
    this.depth += levels;
  }

  leaveLevels(levels: number): void {
    this.depth -= levels;
  }

  startTrying(): void {
    this.trying++;
    this.startMemoizing();
  }

  stopTrying(): void {
    this.trying--;
    this.stopMemoizing();
  }

  startMemoizing(): void {
    this.memoizing++;
  }

  stopMemoizing(): void {
    if (--this.memoizing === 0) this.memos = undefined;
  }

  /** Whether a decoder accepts an input. Its failure is dropped. */
  succeeds(evaluate: Evaluate, input: unknown): boolean {
    this.startTrying();
    evaluate(input, this);
    this.stopTrying();
    const succeeded = !this.failed();
    this.failure = undefined;
    return succeeded;
  }

  /**
   * Runs `look`, which only adds detail to a failure that is already certain. If it throws, as a user's callback may on
   * a value that it was not written for, the answer is `undefined` and the run goes on as before.
   */
  forDetail<T>(look: () => T): T | undefined {
    const { failure, depth, trying, memoizing, memos, withUniqueKeys } = this;
    try {
      return look();
    } catch {
      Object.assign(this, { failure, depth, trying, memoizing, memos, withUniqueKeys });
      return undefined;
    }
  }

  memoize(keys: readonly Node[], identity: object, outcome: Memoized): void {
    this.memos ??= { tried: new Memo(), full: new Memo() };
    for (const key of keys) this.memo?.set(key, identity, outcome);
  }

  get memo(): Memo | undefined {
    return this.trying > 0 ? this.memos?.tried : this.memos?.full;
  }

  /** This is a method because the type checker would assume that a property keeps its value across a call. */
  failed(): boolean {
    return this.failure !== undefined;
  }

  fail(failure: Failure): undefined {
    this.failure = failure;
    return undefined;
  }

  /** Fails for an input that is absent, or is not of the `expected` type. */
  mismatch(expected: string, found: unknown): undefined {
    return this.fail(found === undefined ? MISSING : { kind: "wrong_type", expected, found });
  }

  /** If the current failure is a wrong type, gives it this hint for the case that the value is `null`. */
  adviseOnNull(hint: string): undefined {
    const failure = this.take();
    return this.fail(failure.kind === "wrong_type" ? { ...failure, hint } : failure);
  }

  invalid(message: string, hint?: string): undefined {
    return this.fail({ kind: "invalid", message, hint });
  }

  /** Fails with an `invalid` issue that names the rule which the value breaks, such as `minLength`. */
  breaks(rule: string, message: string, bound?: number | string): undefined {
    return this.fail({ kind: "invalid", message, rule, bound });
  }

  /** Says that the current failure is about the value at `steps` from `input`. */
  failBelow(input: unknown, steps: readonly Step[], siblings?: readonly string[]): undefined {
    return this.fail({ kind: "below", input, steps, siblings, inner: this.take() });
  }

  /** Takes the current failure away, so that the run can go on. */
  take(): Failure {
    const failure = this.failure as Failure;
    this.failure = undefined;
    return failure;
  }
}
