import { tooDeep } from "../errors/halt.js";
import { Targets } from "../nodes/lazy.js";
import type { Node } from "../nodes/node.js";
import { MAX_DEPTH } from "../support/limits.js";
import type { Step } from "../support/values.js";
import { MISSING, type Failure } from "./failure.js";
import { Memory } from "./memory.js";

/**
 * Decodes one input, which is `undefined` where a step found nothing.
 * To fail, it sets `run.failure`; what it returns then means nothing.
 * It calls the evaluators under it from its own frame, so that a level of depth is one frame of the stack.
 */
export type Evaluate = (input: unknown, run: Run) => unknown;

/** An evaluator of several parts. Generated code can hand it a run in which the part at `failedAt` has just failed. */
export type Resumable = (input: unknown, run: Run, failedAt?: number) => unknown;

export type Plan = (node: Node) => Evaluate;

/** The state of one decode. Each has its own, so a callback may start another. */
export class Run {
  failure: Failure | undefined = undefined;
  /** How many levels deep recursion has gone. It depends on the decoder and the input alone. */
  depth = 0;
  /** How often it has recurred. */
  recursions = 0;
  /** How many decoders are being tried. Then the first issue is enough. */
  trying = 0;
  /** How many decoders may pass the same input to the same decoder twice, as those do. */
  remembering = 0;
  /** A decoder that is only tried stops at its first issue, so its outcomes are kept apart from the others. */
  private memories: { tried: Memory; full: Memory } | undefined = undefined;
  private knownTargets: Targets | undefined = undefined;

  get targets(): Targets {
    return (this.knownTargets ??= Targets.current());
  }

  /** Goes `levels` deeper, if there is room for `height` more. */
  descend(levels: number, height: number): void {
    if (this.depth + height > MAX_DEPTH) throw tooDeep();
    this.depth += levels;
  }

  ascend(levels: number): void {
    this.depth -= levels;
  }

  startTrying(): void {
    this.trying++;
    this.startRemembering();
  }

  stopTrying(): void {
    this.trying--;
    this.stopRemembering();
  }

  startRemembering(): void {
    this.remembering++;
  }

  stopRemembering(): void {
    if (--this.remembering === 0) this.memories = undefined;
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

  remember(origin: Node, target: Node, identity: object, result: unknown): void {
    const outcome = { result, failure: this.failure };
    this.memories ??= { tried: new Memory(), full: new Memory() };
    const memory = this.memory as Memory;
    memory.set(target, identity, outcome);
    if (origin.kind !== "lazy") memory.set(origin, identity, outcome);
  }

  get memory(): Memory | undefined {
    return this.trying > 0 ? this.memories?.tried : this.memories?.full;
  }

  /** A method, so that the type checker does not take `failure` to be unchanged by a call. */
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

  /** If `mismatch` has just met a `null`, replaces the usual advice on that. */
  adviseOnNull(hint: string): undefined {
    const failure = this.take();
    return this.fail(failure.kind === "wrong_type" ? { ...failure, hint } : failure);
  }

  invalid(message: string, hint?: string): undefined {
    return this.fail({ kind: "invalid", message, hint });
  }

  /** Moves the current failure to where `steps` lead from `input`. */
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
