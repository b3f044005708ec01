import type { Node } from "../nodes/node.js";
import type { Step } from "../support/values.js";

/**
 * Why a decoder failed, as a small tree that is never changed. Most failures are of alternatives and
 * are dropped, so paths, positions and most of the wording wait until one is reported.
 */
export type Failure = Cause | Below | AtPlace | Reworded | Embedded | Several | NoMatch;

export type Cause =
  | { kind: "missing"; message?: string }
  | { kind: "wrong_type"; expected: string; found: unknown; hint?: string }
  | { kind: "invalid"; message: string; hint?: string | undefined }
  | { kind: "unlisted"; found: unknown; allowed: readonly (string | number | boolean | null)[] };

/** A failure some steps below `input`. */
export interface Below {
  kind: "below";
  input: unknown;
  steps: readonly Step[];
  /** The keys that the same object decoder reads. They are no misspellings. */
  siblings: readonly string[] | undefined;
  inner: Failure;
}

/** A failure about the result of a decoder, which is reported at that decoder's place. */
export interface AtPlace {
  kind: "atPlace";
  decoder: Node;
  input: unknown;
  /** Whether steps in `inner` are steps of the document. After a `.map` they lead through a result instead. */
  inDocument: boolean;
  inner: Failure;
}

/** A failure whose issues get `message`, if they are at the decoder's place or on the way to it. */
export interface Reworded {
  kind: "reworded";
  message: string;
  decoder: Node;
  input: unknown;
  inner: Failure;
}

/** A failure in the JSON that a string holds. */
export interface Embedded {
  kind: "embedded";
  text: string;
  inner: Failure;
}

export interface Several {
  kind: "several";
  parts: readonly Failure[];
  /** They make at least this many different issues. */
  count: number;
}

export interface NoMatch {
  kind: "noMatch";
  /** The alternatives, their input, and the first failure of each. */
  parts: readonly Node[];
  input: unknown;
  alternatives: readonly Failure[];
  /** The alternative that got deepest into the input, and how deep. */
  closest: Failure | undefined;
  depth: number;
}

/** The hint for a number that was parsed before a decoder saw its digits. */
export const NEEDS_TEXT = "decode the JSON text";

export const MISSING: Failure = { kind: "missing" };
export const NONE_SELECTED: Failure = { kind: "missing", message: "missing; the query selects nothing here" };

/** The failure without the steps that lead to it. */
export function coreOf(failure: Failure): Cause | Several | NoMatch {
  while ("inner" in failure) failure = failure.inner;
  return failure;
}

export function noMatch(parts: readonly Node[], input: unknown, alternatives: readonly Failure[]): NoMatch {
  const failure: NoMatch = { kind: "noMatch", parts, input, alternatives, closest: undefined, depth: -1 };
  for (const alternative of alternatives) {
    const depth = depthOf(alternative);
    if (depth > failure.depth) [failure.closest, failure.depth] = [alternative, depth];
  }
  return failure;
}

function depthOf(failure: Failure): number {
  let depth = 0;
  for (; "inner" in failure; failure = failure.inner) {
    if (failure.kind === "below") depth += failure.steps.length;
  }
  return failure.kind === "noMatch" ? depth + failure.depth : depth;
}
