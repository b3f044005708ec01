import { Halt } from "../errors/halt.js";
import { memberOf } from "../input/access.js";
import { currentKeyOf, InputBuilder, type Frame } from "../input/input-builder.js";
import type { Selection } from "../scan/selection.js";
import type { Span } from "../input/span.js";
import type { Text } from "../scan/utf8.js";
import type { JsonObject } from "../support/values.js";
import type { StreamBuffer } from "./stream-buffer.js";

/** A descent holds the keys of each open object, in its pruner. Up to this size they do not count toward `maxBytes`. */
const FREE_PRUNER_SIZE = 0x10_0000;

const NONE_OPEN = -1;

export function overMaxBytes(what: string, maxBytes: number): Halt {
  return new Halt("limit", `${what} is larger than maxBytes (${maxBytes})`);
}

/** An `InputBuilder` for text that arrives in chunks. It says which text it still needs, and enforces `maxBytes`. */
export class StreamBuilder extends InputBuilder {
  /** Looking ahead fails at a chunk's end. What counts toward `maxBytes` would then depend on where chunks are cut. */
  protected override looksAhead = false;
  // The "open" value is the outermost one whose text is needed and has not ended yet.
  private openDepth = NONE_OPEN;
  private openOffset = 0;
  private sizeBeforeOpen = 0;
  /**
   * The spans inside that value. They get slices of its text when it ends. Copies would take depth times size in
   * memory.
   */
  private readonly innerSpans: { span: Span; start: number; end: number }[] = [];
  // For each open object, by depth: how much each member has added to `builtSize`. A duplicate key takes that back.
  private readonly sizesByKey: (Map<string, number> | undefined)[] = [];
  /** The size of the keys that the open objects' pruners hold, and what it was when each open container started. */
  private prunersSize = 0;
  private readonly prunersSizeBefore: number[] = [];
  protected depth = 0;
  /** How many containers are around a record. `maxBytes` limits each record, and not the text around them. */
  protected recordDepth = 0;
  /** The index in the window at which the last value ended. */
  protected valueEnd = 0;

  constructor(
    selection: Selection,
    protected readonly buffer: StreamBuffer,
    protected readonly maxBytes: number,
    /** The offset up to which the buffer has been scanned. */
    private scanned = 0,
  ) {
    super(selection, buffer);
    this.scanner.windowOffset = scanned;
  }

  // For a subclass that hands out records. Overriding `onStart` and `add` would slow down each value inside them.
  protected startRecords?(at: number): void;
  /** It returns whether it has read the whole record by itself. */
  protected startRecord?(at: number): boolean;
  protected endRecord?(value: unknown): void;

  /** Scans the buffer up to the offset `end`. With `last`, the document must end there. */
  advance(end: number, last: boolean): void {
    const { scanner } = this;
    try {
      scanner.write(this.buffer.bytes(this.scanned, end), last);
    } catch (thrown) {
      // If the text before a syntax error is over the limit, the limit is reported, wherever the chunks were cut.
      if (thrown instanceof Halt) this.checkOpen(scanner.faultOffset);
      throw thrown;
    }
    this.scanned = end;
    this.checkOpen(scanner.offset(0));
  }

  /** The first offset of the buffer that is still needed. */
  neededFrom(): number {
    if (this.openDepth !== NONE_OPEN) return this.openOffset;
    const { scanner, scanned } = this;
    if (!scanner.isInKey()) return scanned;
    const { keys, otherKeys } = this.frame?.selection ?? {};
    const mayBeWanted = otherKeys ?? scanned - scanner.tokenOffset() <= (keys?.longestSource ?? 0);
    return mayBeWanted ? scanner.tokenOffset() : scanned;
  }

  override onKey(end: number): boolean {
    if (!super.onKey(end)) return false;
    const frame = this.frame as Frame;
    if (frame.pruner !== undefined) this.prunersSize += this.builtSize - frame.sizeBeforeMember;
    this.check(this.builtSize);
    this.dropEarlierMember(frame);
    return true;
  }

  /** Of duplicate keys only the last is kept, so the one before it no longer counts. */
  private dropEarlierMember(frame: Frame): void {
    if (!frame.holds) return;
    const key = currentKeyOf(frame);
    // The sizes at a depth may be left over from an earlier object, so first ask whether this one has the key.
    if (memberOf(frame.members ?? (frame.object as JsonObject), key) === undefined) return;
    const { depth } = this;
    const size = this.sizesByKey[depth]?.get(key);
    if (size === undefined) return;
    // The new member may be pruned, and then records no size of its own.
    this.sizesByKey[depth]?.delete(key);
    this.builtSize -= size;
    frame.sizeBeforeMember -= size;
  }

  override onStart(at: number): boolean {
    if (this.depth === this.recordDepth && this.startRecord?.(at)) return false;
    const sizeBefore = this.builtSize;
    const enters = super.onStart(at);
    const { selection } = this;
    if (selection !== undefined && this.openDepth === NONE_OPEN && this.needsText(selection.keep)) {
      this.openDepth = this.depth;
      this.openOffset = this.scanner.tokenOffset();
      this.sizeBeforeOpen = sizeBefore;
    }
    if (enters) this.prunersSizeBefore[this.depth] = this.prunersSize;
    if (enters && ++this.depth === this.recordDepth) this.startRecords?.(at);
    return enters;
  }

  override onEnd(end: number): void {
    this.close(end);
    super.onEnd(end);
  }

  override onLeave(end: number): void {
    if ((this.frame as Frame).object) this.sizesByKey[this.depth] = undefined;
    this.depth--;
    this.close(end);
    this.prunersSize = this.prunersSizeBefore[this.depth];
    super.onLeave(end);
  }

  protected override add(value: unknown): void {
    if (this.depth === this.recordDepth && this.endRecord) return this.endRecord(value);
    super.add(value);
    this.check(this.builtSize);
    const { frame, depth } = this;
    if (frame === undefined || frame.array !== undefined) return;
    const size = this.builtSize - frame.sizeBeforeMember;
    (this.sizesByKey[depth] ??= new Map<string, number>()).set(currentKeyOf(frame), size);
  }

  protected override withText(span: Span, start: number, end: number): Span {
    if (this.openDepth !== NONE_OPEN) {
      this.innerSpans.push({ span, start, end });
      return span;
    }
    const text = (span.text = this.copyText(start, end));
    for (const inner of this.innerSpans.splice(0)) {
      // Text with a lone surrogate is a string, whose offsets are not those of the buffer.
      inner.span.text =
        typeof text === "string"
          ? this.copyText(inner.start, inner.end)
          : text.subarray(inner.start - start, inner.end - start);
    }
    return span;
  }

  /** A copy, since the buffer will be overwritten. */
  private copyText(start: number, end: number): Text {
    return this.buffer.slice(start, end).slice();
  }

  private close(end: number): void {
    this.valueEnd = end;
    if (this.openDepth !== this.depth) return;
    this.checkOpen(this.scanner.offset(end));
    this.openDepth = NONE_OPEN;
  }

  /** Checks `maxBytes` in the middle of a value or a key, whose text so far ends at `offset`. */
  private checkOpen(offset: number): void {
    const { scanner } = this;
    if (this.openDepth !== NONE_OPEN) this.check(this.sizeBeforeOpen + (offset - this.openOffset));
    else if (scanner.isInKey() && this.frame?.selection.otherKeys)
      this.check(this.builtSize + offset - scanner.tokenOffset());
  }

  protected check(kept: number): void {
    const size = this.prunersSize > FREE_PRUNER_SIZE ? kept + this.prunersSize - FREE_PRUNER_SIZE : kept;
    if (size > this.maxBytes && this.depth >= this.recordDepth) throw overMaxBytes("the text to keep", this.maxBytes);
  }
}
