import { testFor, type Test } from "../evaluate/checks/checks.js";
import { keywordsIn } from "../nodes/meta.js";
import { boundsLength, isBuiltIn, type Node } from "../nodes/node.js";
import { gives, Gives, sharesFocus, type Transform } from "../nodes/traits.js";
import { checkSchema } from "./checks.js";
import { allOf } from "./intersection.js";
import { ANYTHING, type Notes, type Schema } from "./schema.js";

/** What holds for a decoder and for all those under it. */
export interface Setting {
  readonly io: "input" | "encoded";
  /** Set under `fromStrings`. */
  readonly readsStrings?: boolean | undefined;
}

/**
 * What later methods ask of a decoder's result, as `.min(1)` does in `string().min(1)`. It is handed down to the
 * decoder that makes the result.
 */
export interface Constraints extends Setting {
  /** The checks, as a schema. `tests` are the same checks as functions, to run on a default value. */
  readonly checked: Schema;
  readonly tests: readonly Test[];
  /** Only the bounds on a value. They hold for the input of `decimal()`, unlike the other checks on its string. */
  readonly amount: Schema;
  /** What an `.into` accepts. */
  readonly next: Schema;
  readonly notes?: Notes | undefined;
  /** Whether the decoder is an object's member itself. `encode` can leave that out, and needs no `null` in its place. */
  readonly isMember?: boolean | undefined;
}

export function unconstrained({ io, readsStrings }: Setting): Constraints {
  return { io, readsStrings, checked: ANYTHING, tests: [], amount: ANYTHING, next: ANYTHING };
}

export function asksNothing({ checked, next }: Constraints): boolean {
  return checked === ANYTHING && next === ANYTHING;
}

/** What is asked of the decoder before a method, given what is asked of the method's own result. */
export function constraintsBefore(method: Exclude<Transform, { kind: "into" }>, after: Constraints): Constraints {
  const { checked, tests, notes, isMember } = after;
  if (method.kind === "check" && isBuiltIn(method.check)) {
    const { check } = method;
    const schema = checkSchema(check);
    const amount =
      check.kind === "bound" && !boundsLength(check.relation) ? allOf([schema, after.amount]) : after.amount;
    return { ...after, checked: allOf([schema, checked]), tests: [...tests, testFor(check)], amount };
  }
  if (method.kind === "describe") return { ...after, notes: { ...keywordsIn(method), ...notes } };
  // The schema describes the tidy text, so the checks stay, unless they would rule the text before it out.
  if (method.kind === "tidy" && (method.tidying === "trim" || !asksForLetterCase(method.inner))) {
    const onTidy =
      (test: Test): Test =>
      (value) =>
        test(typeof value === "string" ? value[method.tidying]() : value);
    return { ...after, tests: tests.map(onTidy) };
  }
  // A check after a `.map` is about the callback's result, and says nothing about the input.
  return gives(method, Gives.LastResult) ? after : { ...unconstrained(after), notes, isMember };
}

function asksForLetterCase(node: Node): boolean {
  for (; sharesFocus(node); node = node.inner) if (node.kind === "check" && node.check.kind === "pattern") return true;
  return node.kind === "literal";
}
