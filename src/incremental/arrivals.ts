/**
 * Notes where the values of a text stand, while it arrives. It knows nothing of decoders, so it never has to go back: the
 * members before a late tag are noted like any others. `views.ts` makes a snapshot from these notes.
 */
import { Byte } from "../scan/grammar.js";
import { readString, type Source } from "../scan/read-token.js";
import { Scanner, type Listener } from "../scan/scanner.js";
import { bytes } from "../scan/window.js";
import type { Step } from "../support/values.js";

/** An object, an array or a string that has started. */
export class OpenValue {
  /** The offsets at which each finished child starts and ends, in pairs. */
  readonly extents: number[] = [];
  /** The keys of an object's members, also that of one which is not finished. */
  readonly keys: string[] = [];
  /** The child after the finished ones, if it is a container or a string. */
  child: OpenValue | undefined = undefined;

  constructor(
    /** Its first byte, which says what it is. */
    readonly opener: Byte,
    readonly start: number,
    readonly parent?: OpenValue,
  ) {}

  get finishedCount(): number {
    return this.extents.length / 2;
  }

  stepAt(index: number): Step {
    return this.opener === Byte.OpenBrace ? this.keys[index] : index;
  }
}

export class Arrivals implements Listener {
  readonly scanner = new Scanner(this);
  /** The text counts as an array, whose only item is the root. */
  readonly document = new OpenValue(Byte.OpenBracket, 0);
  /** The container that ended last. */
  lastClosed: OpenValue | undefined = undefined;
  private container = this.document;

  /** `start` is the offset in `source` of the text that will be scanned. */
  constructor(
    private readonly source: Source,
    start = 0,
  ) {
    this.scanner.windowOffset = start;
    this.scanner.failsAtOnce = true;
  }

  onKey(end: number): boolean {
    this.container.keys.push(readString(this.scanner, this.source, end));
    return true;
  }

  onStart(at: number): boolean {
    const opener = bytes[at];
    const isContainer = opener === Byte.OpenBrace || opener === Byte.OpenBracket;
    if (!isContainer && opener !== Byte.Quote) return false;
    const value = (this.container.child = new OpenValue(opener, this.scanner.tokenOffset(), this.container));
    if (isContainer) this.container = value;
    return isContainer;
  }

  onEnd(end: number): void {
    this.finish(this.scanner.tokenOffset(), end);
  }

  onLeave(end: number): void {
    const { start, parent } = (this.lastClosed = this.container);
    this.container = parent as OpenValue;
    this.finish(start, end);
  }

  private finish(start: number, end: number): void {
    this.container.extents.push(start, this.scanner.offset(end));
    this.container.child = undefined;
  }
}
