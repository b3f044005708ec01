/** A writer's result says what was wrong with each member, so that a union can compare its alternatives. */
import type { Step } from "../support/values.js";
import { describe } from "../support/wording.js";
import { OMITTED, Omitted, type Json } from "./json.js";
import { Refusal, type Reason } from "./refusal.js";

/** The ways in which a value can fall short. They are flags. */
export const enum Flaw {
  None = 0,
  /** It is written, but reads back a little different, as -0 does under `int()`. */
  Altered = 1,
  /** It is not written, since the decoder has no such key. */
  Dropped = 2,
  /** It has the right type, but fails a check or a format. */
  FailsCheck = 4,
  /** The decoder may have given it, but cannot write it. */
  Unwritable = 8,
  WrongType = 16,
  /** It is not the right literal, which usually means that it belongs to another alternative. */
  OtherKind = 32,
  /** It is `Altered` by `.trim()` or its kin, so a check around it must look at what is written. */
  Tidied = 64,

  Loss = 3,
  Failure = 12,
  /** The value is not of the decoder's type at all. */
  Misfit = 48,
}

/** The result of a writer that has refused its value, or has lost a part of it. */
export class Flawed {
  constructor(
    /** What was written. It means nothing if there is a refusal. */
    readonly json: Json | Omitted,
    readonly refusal: Refusal | undefined,
    /** The flaws of the value itself. */
    readonly own: Flaw,
    /** Those, and the flaws of its members at any depth. */
    readonly all: Flaw = own,
    readonly members?: ReadonlyMap<Step, Flawed>,
  ) {}

  with(json: Json | Omitted, refusal: Refusal | undefined, flaw = Flaw.None): Flawed {
    return new Flawed(json, refusal, this.own | flaw, this.all | flaw, this.members);
  }

  /** The same, with its refusal as seen from further up. */
  under(inJson: readonly Step[], inValue: readonly Step[] = []): Flawed {
    return this.with(this.json, this.refusal?.under(inJson, inValue));
  }
}

export type Refused = Flawed & { refusal: Refusal };
type Given = Json | Omitted | Flawed;

export function refuse(flaw: Flaw, reason: Reason, cause?: unknown): Flawed {
  return new Flawed(OMITTED, new Refusal(reason, cause), flaw);
}

export function wrongType(expected: string, value: unknown): Flawed {
  return refuse(Flaw.WrongType, () =>
    value === undefined ? "missing" : `expected ${expected}, got ${describe(value)}`,
  );
}

export function altered(json: Json): Flawed {
  return new Flawed(json, undefined, Flaw.Altered);
}

export function wasTidied(written: Given): boolean {
  return written instanceof Flawed && (written.all & Flaw.Tidied) !== 0;
}

export function isRefused(written: Given): written is Refused {
  return written instanceof Flawed && written.refusal !== undefined;
}

export function jsonOf(written: Given): Json | Omitted {
  return written instanceof Flawed ? written.json : written;
}

/** `next`, which was made of what `written` holds, with the flaws of both. */
export function replaced(written: Given, next: Given): Given {
  if (!(written instanceof Flawed)) return next;
  return next instanceof Flawed ? written.with(next.json, next.refusal, next.own) : written.with(next, undefined);
}

/** The result for a position that cannot be left empty. */
export function required(written: Given): Json | Flawed {
  if (written instanceof Omitted) return written.instead === undefined ? cannotBeOmitted() : written.instead;
  const isOmitted = written instanceof Flawed && !written.refusal && written.json instanceof Omitted;
  return isOmitted ? (replaced(written, required(written.json)) as Flawed) : written;
}

function cannotBeOmitted(): Flawed {
  return refuse(
    Flaw.Unwritable,
    "undefined cannot be left out here, and JSON has no word for it; use null with .nullable()",
  );
}

const DROPPED = /* @__PURE__ */ new Flawed(OMITTED, undefined, Flaw.Dropped);

/** The result for a member that the decoder has no key for. */
export function droppedIfThere(member: unknown): Flawed | undefined {
  return member === undefined ? undefined : DROPPED;
}

/** Collects the flaws of a container's members, once the first of them has one. */
export class FlawCollector {
  private readonly members = new Map<Step, Flawed>();
  private all = Flaw.None;
  private refusal: Refusal | undefined = undefined;

  constructor(private readonly listsAll: boolean) {}

  /** Takes the result for the member at `step` of the value. Returns whether to go on to the next member. */
  collect(member: Flawed, step: Step, inJson: readonly Step[] = [step]): boolean {
    if (this.listsAll) this.members.set(step, member);
    this.all |= member.all;
    this.refusal ??= member.refusal?.under(inJson, [step]);
    // After a failed check, a union still needs to know whether the other members have the right types.
    return this.listsAll ? !(this.all & Flaw.Misfit) : this.refusal === undefined;
  }

  get hasRefusal(): boolean {
    return this.refusal !== undefined;
  }

  finish(json: Json | Omitted = OMITTED): Flawed {
    return new Flawed(json, this.refusal, Flaw.None, this.all, this.members);
  }
}
