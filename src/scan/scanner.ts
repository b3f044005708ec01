import { Halt } from "../errors/halt.js";
import type { Position } from "../errors/issue.js";
import { MAX_NESTING } from "../support/limits.js";
import { Cursor } from "./cursor.js";
import { diagnose, LOOKAHEAD, mayContinue } from "./diagnose.js";
import { Byte, State } from "./grammar.js";
import { literalLength, sequenceLength, skipNumber, startsNumber } from "./tokens.js";
import { sliceText, type Text } from "./utf8.js";
import { bytes, fill, latin1, pieceEnd, WINDOW_SIZE } from "./window.js";

/** Stands in for a closing bracket outside all containers. No byte equals it. */
const NO_CLOSER = -1;
/** A closing bracket's byte is this much above its opening one's. */
const OPENER_TO_CLOSER = 2;

/**
 * The JSON grammar: checks every byte of a document that arrives in any number of chunks.
 * A subclass hears of the root value, and of the members of each container that it chooses to enter.
 * The rest is skipped with no call, no allocation and no recursion.
 */
export abstract class Scanner extends Cursor {
  private state = State.Value;
  /** The closing bracket of each open container, by depth. */
  private readonly closers = [NO_CLOSER, 0, 0, 0, 0, 0, 0, 0];
  private depth = 0;
  /** How many of the open containers were entered. */
  protected entered = 0;
  /** The start of a token that the last window cut off. */
  private carried = "";

  /** The marked token is a key, which ends at `end`. */
  protected abstract onKey(end: number): void;
  /** A value starts at `at`, and is marked. Returns whether to enter it, if it is a container. */
  protected abstract onStart(at: number): boolean;
  /** The marked value, which was not entered, ends at `end`. */
  protected abstract onEnd(end: number): void;
  /** The container that was entered last ends at `end`. */
  protected abstract onLeave(end: number): void;

  /** Scans the next chunk. With `last`, the document must end there. */
  write(text: Text, last: boolean): void {
    this.fromString = typeof text === "string";
    let from = 0;
    do {
      const to = pieceEnd(text, from, WINDOW_SIZE - this.carried.length);
      const end = fill(this.carried, sliceText(text, from, to));
      const final = last && to === text.length;
      this.stop(this.scan(end, final), end, final);
      from = to;
    } while (from < text.length);
  }

  /** The position after all that was written. */
  endPosition(): Position {
    return this.position(this.carried.length);
  }

  /** Scans the window up to the first byte that does not fit, which may be its end mark. */
  private scan(end: number, final: boolean): number {
    let { state, depth } = this;
    let closer = this.closers[depth];
    let at = 0;
    // A turn reads one member: key, colon, value, separator. The state says where in a turn to go on.
    for (;;) {
      if (state <= State.Colon) {
        if (state <= State.Key) {
          if (bytes[at] <= Byte.Space) at = this.skipSpace(at);
          if (bytes[at] !== Byte.Quote) {
            if (state === State.Key || bytes[at] !== closer) break;
            state = State.Separator;
            continue;
          }
          if (depth === this.entered) this.mark(at);
          at++;
          state = State.InKey;
        }
        if (state === State.InKey) {
          at = this.skipString(at);
          if (bytes[at] !== Byte.Quote) break;
          at++;
          if (depth === this.entered) this.onKey(at);
          state = State.Colon;
        }
        if (bytes[at] <= Byte.Space) at = this.skipSpace(at);
        if (bytes[at] !== Byte.Colon) break;
        at++;
        state = State.Value;
      }

      if (state <= State.Value) {
        if (bytes[at] <= Byte.Space) at = this.skipSpace(at);
        if (at === end) break;
        const first = bytes[at];
        if (first === Byte.Quote) {
          if (depth === this.entered) this.start(at);
          at++;
          state = State.InString;
        } else if (first === Byte.OpenBrace || first === Byte.OpenBracket) {
          if (depth === MAX_NESTING) this.refuseNesting(at);
          if (depth === this.entered && this.start(at)) this.entered++;
          this.closers[++depth] = closer = first + OPENER_TO_CLOSER;
          at++;
          state = first === Byte.OpenBrace ? State.FirstKey : State.FirstItem;
          continue;
        } else if (first === closer) {
          if (state === State.Value) break;
          state = State.Separator;
        } else {
          if (depth === this.entered) this.start(at);
          state = State.InScalar;
        }
      }

      if (state === State.InString) {
        at = this.skipString(at);
        if (bytes[at] !== Byte.Quote) break;
        at++;
        state = State.Ended;
      } else if (state === State.InScalar) {
        const after = startsNumber(bytes[at]) ? skipNumber(at) : at + literalLength(at);
        // Only the root can end with the text. Any other number that touches the end may have lost digits.
        if (after <= at || (after === end && startsNumber(bytes[at]) && !(final && depth === 0))) break;
        at = after;
        state = State.Ended;
      }

      if (state === State.Ended) {
        if (depth <= this.entered) this.end(at, depth);
        state = State.Separator;
      }

      if (bytes[at] <= Byte.Space) at = this.skipSpace(at);
      if (bytes[at] === Byte.Comma && depth > 0) {
        state = closer === Byte.CloseBrace ? State.Key : State.Value;
      } else if (bytes[at] === closer) {
        closer = this.closers[--depth];
        state = State.Ended;
      } else {
        break;
      }
      at++;
    }
    this.state = state;
    this.depth = depth;
    return at;
  }

  private start(at: number): boolean {
    this.mark(at);
    return this.onStart(at);
  }

  private end(at: number, depth: number): void {
    if (depth === this.entered) {
      this.onEnd(at);
    } else {
      this.entered = depth;
      this.onLeave(at);
    }
  }

  /** Decides why the scan stopped at `at`: the document is complete, the window ran out, or the text is wrong. */
  private stop(at: number, end: number, final: boolean): void {
    const { state, depth } = this;
    if (final && at === end && state === State.Separator && depth === 0) return;

    const inNumber = state === State.InScalar && startsNumber(bytes[at]);
    const numberEnd = inNumber ? skipNumber(at) : at;
    const fault = numberEnd < 0 ? ~numberEnd : numberEnd;
    const ahead = latin1(fault, Math.min(end, fault + LOOKAHEAD));
    if (final || !mayContinue(ahead, state)) {
      const isUtf8 = bytes[fault] < Byte.FirstNonAscii || sequenceLength(fault) > 0;
      const { code, message } = diagnose({ ahead, state, inNumber, closer: this.closers[depth] }, isUtf8);
      this.refuse(new Halt(code, message, this.position(fault)), fault);
    }
    // A number can be of any length, but two digits of each run are all that the grammar looks at.
    this.carried = at === end ? "" : latin1(at, fault).replace(/(\d\d)\d+/g, "$1") + ahead;
    this.slide(end - this.carried.length);
  }

  private refuseNesting(at: number): never {
    this.refuse(new Halt("limit", `nested deeper than ${MAX_NESTING} levels`, this.position(at)), at);
  }

  /** Ends the scan for a fault at the index `at`. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a subclass that counts bytes needs `at`
  protected refuse(halt: Halt, at: number): never {
    throw halt;
  }
}
