import type { Node } from "../nodes/node.js";
import type { Step } from "../support/values.js";

/**
 * Why a decoder failed, as a small immutable tree. Most failures are those of alternatives, and are thrown away. So
 * paths, positions and messages are worked out only when one is reported, in `report/`.
 */
export type Failure = Cause | Below | AtFocus | Reworded | Embedded | OfStrings | Several | NoMatch;

export type Cause =
  // With a `message`, no similar key is suggested.
  { kind: "missing"; message?: string } | Refusal;

/** Why a value that is there was refused. For `hasLostPlus`, see `forms/lost-plus.ts`. */
type Refusal = { hasLostPlus?: boolean } &
  // `isBrief` leaves the type that was found out of the message.
  (
    | { kind: "wrong_type"; expected: string; found: unknown; hint?: string; isBrief?: boolean }
    | {
        kind: "invalid";
        message: string;
        hint?: string | undefined;
        rule?: string;
        bound?: number | string | undefined;
        /** Set if it is about the second value at its path. Any other issue is about the last, which is the one read. */
        isRepeat?: boolean;
        /** Set for a key that a `strictObject` does not know: the names that it does know. */
        knownNames?: readonly string[];
      }
    | { kind: "unlisted"; found: unknown; allowed: readonly (string | number | boolean | null)[] }
  );

/** A decoder that has failed, with what is needed to run it again. `plan` is a `Plan`, whose type depends on this file. */
export interface Attempt {
  decoder: Node;
  plan: object;
  input: unknown;
}

/** A failure some steps below `input`. */
export interface Below {
  kind: "below";
  input: unknown;
  steps: readonly Step[];
  /** The keys that the same object decoder reads. None of them is suggested for a missing key. */
  siblings: readonly string[] | undefined;
  inner: Failure;
}

/** A failure of a method such as `.min` or `.into`. It is reported at the focus of the decoder before that method. */
export interface AtFocus extends Attempt {
  kind: "atFocus";
  /** Whether steps in `inner` are steps of the document. After a `.map` they lead through a result instead. */
  inDocument: boolean;
  inner: Failure;
}

/** A failure under `.withMessage`. Issues at the decoder's focus, or on the way to it, get `message`. */
export interface Reworded extends Attempt {
  kind: "reworded";
  message: string;
  inner: Failure;
}

/** A failure in the JSON that a string holds. */
export interface Embedded {
  kind: "embedded";
  text: string;
  inner: Failure;
}

/** A failure under `fromStrings`. */
export interface OfStrings {
  kind: "ofStrings";
  inner: Failure;
}

export interface Several {
  kind: "several";
  parts: readonly Failure[];
  /** A lower bound on the number of different issues in `parts`. */
  count: number;
}

export interface NoMatch {
  kind: "noMatch";
  /** The alternatives, their input, and the first failure of each. */
  parts: readonly Node[];
  plan: object;
  input: unknown;
  alternatives: readonly Failure[];
  /** The alternative that got deepest into the input, and how deep. */
  closest: Failure | undefined;
  depth: number;
}

/** The hint for a number that was parsed before a decoder saw its digits. */
export const NEEDS_TEXT = "decode the JSON text";

export const MISSING: Failure = { kind: "missing" };
/** A blank under `fromStrings`. */
export const EMPTY: Failure = { kind: "missing", message: "missing" };
export const NONE_SELECTED: Failure = { kind: "missing", message: "missing; the query selects nothing here" };

/** The failure without the wrappers that say where it is. */
export function coreOf(failure: Failure): Cause | Several | NoMatch {
  while ("inner" in failure) failure = failure.inner;
  return failure;
}

export function noMatch(
  parts: readonly Node[],
  plan: object,
  input: unknown,
  alternatives: readonly Failure[],
): NoMatch {
  const failure: NoMatch = { kind: "noMatch", parts, plan, input, alternatives, closest: undefined, depth: -1 };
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
