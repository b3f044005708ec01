import type { Node } from "../nodes/node.js";
import type { Step } from "../support/values.js";
import { MISSING, type Below, type Failure } from "./failure.js";

/**
 * Decodes one input, which is `undefined` where a step found nothing.
 * To fail, it sets `run.failure`; what it returns then means nothing.
 */
export type Evaluate = (input: unknown, run: Run) => unknown;

export interface Remembered {
  result: unknown;
  failure: Failure | undefined;
}

/** The state of one decode. Each has its own, so a callback may start another. */
export class Run {
  failure: Failure | undefined;
  /** How many calls deep recursion has gone. */
  depth = 0;
  /** How often it has recurred. */
  recursions = 0;
  /** How many `oneOf`s are trying an alternative. Then the first issue is enough. */
  trying = 0;
  /** What recursive decoders made of each input, while alternatives are tried. */
  memory: Map<Node, Map<unknown, Remembered>> | undefined;
  /** The first span that was seen at each offset of each document, likewise. */
  spans: Map<object, Map<number, object>> | undefined;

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

  invalid(message: string): undefined {
    return this.fail({ kind: "invalid", message });
  }

  /** Moves the current failure to where `steps` lead from `input`. */
  failBelow(input: unknown, steps: readonly Step[], siblings?: Below["siblings"]): undefined {
    return this.fail({ kind: "below", input, steps, siblings, inner: this.take() });
  }

  /** Takes the current failure away, so that the run can go on. */
  take(): Failure {
    const failure = this.failure as Failure;
    this.failure = undefined;
    return failure;
  }
}
