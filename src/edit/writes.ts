import { MISSING } from "../evaluate/failure.js";
import type { Run } from "../evaluate/run.js";
import { lengthOf } from "../input/access.js";
import { buildFrom } from "../input/input-builder.js";
import { SKIP_ALL } from "../scan/selection.js";
import type { Text } from "../scan/utf8.js";
import { MAX_NESTING } from "../support/limits.js";
import type { Step } from "../support/values.js";
import { appended, insertedBefore } from "./layout.js";
import type { Match, Place } from "./place.js";
import { Revision } from "./revision.js";
import { Splices } from "./splices.js";
import { canBeMade } from "./where.js";

/** Collects the values that one edit writes into a text. Their JSON must have no lone surrogate. */
export class Writes {
  private readonly splices = new Splices();
  private mayBeTooDeep = false;

  constructor(private readonly text: Text) {}

  /** Writes `json` in the place of a match that is there. */
  replace(match: Match, json: string): void {
    const { start, end } = match.input as Place;
    this.noteDepth(json, match.depth);
    this.splices.add({ start, end, insert: json });
  }

  /** Adds a match that is absent, with `json` at the steps `below` it. If an array would get a gap, it fails `run`. */
  add(match: Match, below: readonly Step[], json: string, run: Run): void {
    const { step, parent } = match as Match & { parent: Match };
    const container = parent.input as Place;
    const isNext = typeof step === "string" || step === lengthOf(container.value as unknown[]);
    if (!isNext || !canBeMade(below)) return run.fail(MISSING);
    const value = below.reduceRight(wrapped, json);
    this.noteDepth(value, match.depth);
    const key = typeof step === "string" ? JSON.stringify(step) : undefined;
    this.splices.add(appended(this.text, { key, value, depth: match.depth }, container, parent.parent?.input));
  }

  /** Adds an item at the end of a match that is an array. */
  append({ input, parent, depth }: Match, json: string): void {
    this.noteDepth(json, depth + 1);
    this.splices.add(
      appended(this.text, { key: undefined, value: json, depth: depth + 1 }, input as Place, parent?.input),
    );
  }

  /** Adds an item before a match that is an item. */
  insertBefore(match: Match, json: string): void {
    const { input, parent, depth } = match as Match & { parent: Match };
    this.noteDepth(json, depth);
    const entry = { key: undefined, value: json, depth };
    this.splices.add(insertedBefore(this.text, entry, input as Place, parent.input as Place, parent.parent?.input));
  }

  /** The text with all that was written. */
  result(): Revision {
    const revision = new Revision(this.text, this.splices);
    // The scanner throws if the result is nested too deep.
    if (this.mayBeTooDeep) buildFrom(revision.text(), SKIP_ALL);
    return revision;
  }

  private noteDepth(json: string, depth: number): void {
    this.mayBeTooDeep ||= depth + json.length / 2 > MAX_NESTING && /^\s*[[{]/.test(json);
  }
}

function wrapped(json: string, step: Step): string {
  return typeof step === "string" ? `{${JSON.stringify(step)}:${json}}` : `[${json}]`;
}
