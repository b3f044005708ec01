import { Halt } from "../errors/halt.js";
import type { Position } from "../errors/issue.js";
import { MAX_NESTING } from "../support/limits.js";
import { kernelFor } from "../support/routes.js";
import type { OpenArray, ScanState } from "../support/server-features.js";
import { Cursor } from "./cursor.js";
import { diagnose, isBeyondRepair, LOOKAHEAD, mayContinue, type Diagnosis } from "./diagnose.js";
import { Byte, isInString, State } from "./grammar.js";
import { Sequence } from "./sequence.js";
import { literalLength, sequenceLength, skipNumber, startsNumber } from "./tokens.js";
import { sliceText, type Text } from "./utf8.js";
import { abridgeNumber, bytes, fillWindow, latin1, pieceEnd, scannedBytes, WINDOW_SIZE } from "./window.js";

/** Stands in for a closing bracket outside all containers. No byte equals it. */
const NO_CLOSER = -1;
const TOO_DEEP = `nested deeper than ${MAX_NESTING} levels`;
/** The value of `heard` after the listener has declined a key. No depth equals it. */
const DECLINED = -1;
/** A closing bracket's byte is this much above its opening one's. */
const OPENER_TO_CLOSER = 2;

const CROWDED_RECORD: Diagnosis = {
  code: "syntax",
  message: "a record (RFC 7464) holds one value, but more follows it",
};

/** The scanner reads this many commas of a skipped value itself. A short value is not worth a call of the kernel. */
const HEAD_START = 2;

/** For `keyLengths`: every key is of interest. */
export const ANY_LENGTH = -1;

/** The scanner tells its listener of the root value, and of the children of each container that the listener enters. */
export interface Listener {
  /** A key has been marked, and ends at `end`. Returns whether the listener wants its value. */
  onKey(end: number): boolean;
  /** A value has been marked, and starts at `at`. For a container, returns whether to enter it or to skip it. */
  onStart(at: number): boolean;
  /** The marked value, which was not entered, ends at `end`. */
  onEnd(end: number): void;
  /** The container that was entered last ends at `end`. */
  onLeave(end: number): void;
}

/**
 * The one JSON grammar. It checks every byte of a document, which may arrive in any number of chunks.
 * What its listener does not ask for is skipped, with no allocation and no recursion.
 */
export class Scanner extends Cursor implements ScanState {
  /**
   * A quick filter for keys. The listener is told of a plain key only if the bit for its length, with quotes and modulo
   * 32, is set.
   */
  keyLengths = ANY_LENGTH;
  /** The source's offset of a fault, once there is one. */
  faultOffset = 0;
  /** How many containers have started. */
  containers = 0;
  /** Set by the kernel once it has a copy of the current window. */
  copyNumber = 0;
  /** How many bytes the kernel has skipped. */
  skippedByKernel = 0;
  /** A listener that has read a container by itself, in `onStart`, sets this to the index after it. */
  resumeAt = 0;
  /**
   * The listener sets this while the current item of this array is not read. The kernel may then skip to the next item
   * that is read, and adds those that it passes to `index`. The listener is not told of them.
   */
  unreadItemOf: OpenArray | undefined = undefined;
  /** Whether a fault is thrown with the chunk that has it, even if the next one might give a better message. */
  failsAtOnce = false;
  private sequence: Sequence | undefined = undefined;
  private state = State.Value;
  /**
   * The closing bracket of each open container, by depth. It is not a literal, because V8 shares a constant literal and
   * copies it at the first write. That costs a tiny message 15%.
   */
  readonly closers = new Array<number>(NO_CLOSER, 0, 0, 0, 0, 0, 0, 0);
  depth = 0;
  /** How many of the open containers the listener has entered. They are the outermost ones. */
  private entered = 0;
  /** The depth at which the listener is told of values. It equals `entered`, or is `DECLINED`. */
  private heard = 0;
  /** The start of a token that the end of the last window cut off. It is scanned again at the start of the next. */
  private carried = "";

  constructor(private readonly listener: Listener) {
    super();
  }

  /** Call this before the first chunk if the text holds any number of documents. */
  expectSequence(): void {
    this.sequence = new Sequence();
    this.state = State.Separator;
  }

  /** Scans the next chunk. With `last`, the document must end there. */
  write(text: Text, last: boolean): void {
    this.fromString = typeof text === "string";
    let from = 0;
    do {
      const to = pieceEnd(text, from, WINDOW_SIZE - this.carried.length);
      const end = fillWindow(this.carried, sliceText(text, from, to));
      const final = last && to === text.length;
      this.copyNumber = 0;
      const at = this.scan(0, end, final);
      this.stop(this.sequence ? this.scanFurther(this.sequence, at, end, final) : at, end, final);
      from = to;
    } while (from < text.length);
  }

  /** The position after all that was written. */
  endPosition(): Position {
    return this.position(this.carried.length);
  }

  /** Whether the text so far ends inside a key that the listener will hear of. */
  isInKey(): boolean {
    return this.state === State.InKey && this.depth === this.entered;
  }

  /** A scan stops after a document. This goes on with the next documents, and returns where those stop. */
  private scanFurther(sequence: Sequence, at: number, end: number, final: boolean): number {
    while (at < end && this.state === State.Separator && this.depth === 0) {
      if (bytes[at] === Byte.RecordSeparator) {
        sequence.startRecord();
        at++;
      } else {
        if (!sequence.startDocument()) this.refuse(CROWDED_RECORD, at);
        this.state = State.Value;
      }
      at = this.scan(at, end, final);
    }
    // The scan has stopped at a literal that `endsLiteral` did not accept. Unless the window ends there, that is final.
    const afterLiteral = this.state === State.InScalar ? at + literalLength(at) : at;
    if (afterLiteral > at && afterLiteral < end) this.refuse(CROWDED_RECORD, afterLiteral);
    return at;
  }

  /**
   * Scans the window from `at`, and returns the index of the first byte that does not fit. That may be the end mark.
   * These are its states:
   *
   *     ┌─────────────────────────── comma in an object ───────────────────────────┐
   *     ▼                                                                          │
   *    Key ─► InKey ─► Colon ─► Value ─┬─► InString or InScalar ─────────────► Separator ◄─┐
   *                               ▲    ├─► FirstKey, after {                     │   │     │
   *                               │    └─► FirstItem, after [                    │   └─────┘
   *                               └────────────── comma in an array ─────────────┘    } or ]
   *
   * `FirstKey` and `FirstItem` are like `Key` and `Value`, but a closing bracket may come too, and leads to `Separator`.
   */
  private scan(at: number, end: number, final: boolean): number {
    const { listener } = this;
    let { state, depth, entered, heard } = this;
    let closer = this.closers[depth];
    const skipAhead = kernelFor(this.offset(end));
    let skippedCommas = 0;
    // Each turn of the loop reads one member: key, colon, value, separator. `state` says at which of these to go on.
    for (;;) {
      // White space is skipped only here. A call in each state would use up the optimizer's budget for inlining.
      if (bytes[at] <= Byte.Space && !isInString(state)) {
        at = this.skipSpace(at);
        if (bytes[at] < Byte.Space) break;
      }

      if (state <= State.Key) {
        if (bytes[at] === Byte.Quote) {
          if (depth === entered) this.mark(at);
          at++;
          state = State.InKey;
        } else {
          if (state === State.Key || bytes[at] !== closer) break;
          state = State.Separator;
        }
      }

      if (state <= State.Colon) {
        if (state === State.InKey) {
          at = this.skipString(at);
          if (bytes[at] !== Byte.Quote) break;
          at++;
          if (depth === entered) heard = this.passesFilter(at) && listener.onKey(at) ? depth : DECLINED;
          state = State.Colon;
          if (bytes[at] <= Byte.Space) continue;
        }
        if (bytes[at] !== Byte.Colon) break;
        at += bytes[at + 1] === Byte.Space ? 2 : 1;
        state = State.Value;
        if (bytes[at] <= Byte.Space) continue;
      }

      if (state <= State.Value) {
        const first = bytes[at];
        if (first === closer) {
          if (state === State.Value) break;
          state = State.Separator;
        } else {
          if (depth === heard) this.mark(at);
          const enters = depth === heard && listener.onStart(at);
          if (first === Byte.Quote) {
            at++;
            state = State.InString;
          } else if (first === Byte.OpenBrace || first === Byte.OpenBracket) {
            if (this.resumeAt !== 0) {
              at = this.resumeAt;
              this.resumeAt = 0;
              state = State.Separator;
              continue;
            }
            if (depth === MAX_NESTING) this.refuse({ code: "limit", message: TOO_DEEP }, at);
            if (enters) heard = ++entered;
            this.containers++;
            this.closers[++depth] = closer = first + OPENER_TO_CLOSER;
            at++;
            state = first === Byte.OpenBrace ? State.FirstKey : State.FirstItem;
            continue;
          } else {
            state = State.InScalar;
          }
        }
      }

      if (state !== State.Separator) {
        if (state === State.InString) {
          at = this.skipString(at);
          if (bytes[at] !== Byte.Quote) break;
          at++;
        } else if (startsNumber(bytes[at])) {
          const after = skipNumber(at);
          // A number that touches the end of the window may go on in the next one, so it is carried over.
          if (after < 0 || !(depth > 0 ? after < end : this.endsRootNumber(after, end, final))) break;
          at = after;
        } else {
          const length = literalLength(at);
          if (length === 0 || (depth === 0 && this.sequence?.endsLiteral(at + length, end, final) === false)) break;
          at += length;
        }
        if (depth === heard) listener.onEnd(at);
        state = State.Separator;
      }

      const separator = bytes[at];
      if (separator === Byte.Comma && depth > 0) {
        skippedCommas = depth > entered || this.unreadItemOf !== undefined ? skippedCommas + 1 : 0;
        if (skipAhead !== undefined && skippedCommas > HEAD_START) {
          skippedCommas = 0;
          this.depth = depth;
          const from = at;
          at = skipAhead(this, scannedBytes, at, end, entered);
          this.skippedByKernel += at - from;
          depth = this.depth;
          closer = this.closers[depth];
          continue;
        }
        at++;
        state = closer === Byte.CloseBrace ? State.Key : State.Value;
      } else if (separator === closer) {
        at++;
        closer = this.closers[--depth];
        if (depth < entered) {
          heard = entered = depth;
          listener.onLeave(at);
        } else if (depth === heard) {
          listener.onEnd(at);
        }
      } else if (separator > Byte.Space) {
        break;
      }
    }
    this.state = state;
    this.depth = depth;
    this.entered = entered;
    this.heard = heard;
    return at;
  }

  private endsRootNumber(after: number, end: number, final: boolean): boolean {
    return this.sequence?.endsNumber(after, end, final) ?? (final || after < end);
  }

  private passesFilter(keyEnd: number): boolean {
    return (((this.keyLengths >> (keyEnd - this.tokenStart)) & 1) | this.token) !== 0;
  }

  /** Decides why the scan stopped at `at`: the document is complete, the window ran out, or the text is wrong. */
  private stop(at: number, end: number, final: boolean): void {
    const { state, depth } = this;
    if (final && at === end && state === State.Separator && depth === 0) return;

    const inNumber = state === State.InScalar && startsNumber(bytes[at]);
    const numberEnd = inNumber ? skipNumber(at) : at;
    const fault = numberEnd < 0 ? ~numberEnd : numberEnd;
    const ahead = latin1(fault, Math.min(end, fault + LOOKAHEAD));
    const waits = (state === State.InScalar && literalLength(at) > 0) || mayContinue(ahead, state, depth === 0);
    if (final || !waits || (this.failsAtOnce && isBeyondRepair(ahead, state, inNumber))) {
      const startsLine = this.position(fault).column === 1;
      const isUtf8 = bytes[fault] < Byte.FirstNonAscii || sequenceLength(fault) > 0;
      const closer = this.closers[depth];
      this.refuse(diagnose({ ahead, state, inNumber, inSequence: !!this.sequence, closer, startsLine, isUtf8 }), fault);
    }
    this.carried = inNumber ? abridgeNumber(at, fault) + ahead : ahead;
    this.slide(end - this.carried.length);
  }

  private refuse({ code, message, ...advice }: Diagnosis, at: number): never {
    this.faultOffset = this.offset(at);
    throw new Halt(code, message, { ...advice, ...this.position(at) });
  }
}
