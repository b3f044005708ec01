import type { Verdict } from "../decode/runner.js";
import type { Position } from "../errors/issue.js";
import { Byte } from "../scan/grammar.js";
import { readString } from "../scan/read-token.js";
import { Scanner, type Listener } from "../scan/scanner.js";
import { asString } from "../scan/utf8.js";
import { byteAt } from "../scan/window.js";
import type { RecordReader } from "../streams/records.js";
import { StreamBuffer } from "../streams/stream-buffer.js";
import type { Step } from "../support/values.js";

/**
 * A stream whose records are the texts of the items or members at a path. Unlike `decodeItems`, it takes any number of
 * documents, takes an array or an object, and passes over a document that has neither there.
 */
export class ChildReader implements RecordReader, Listener {
  readonly buffer = new StreamBuffer();
  documents = 0;
  private readonly scanner = new Scanner(this);
  /** The containers on the way that are open. For an array, this counts the items so far. */
  private readonly open: { items: number | undefined }[] = [];
  private scanned = 0;
  /** The offset of the child that is being scanned. */
  private start: number | undefined;
  private children: string[] = [];
  private taken = 0;

  constructor(private readonly steps: readonly Step[]) {
    this.scanner.expectSequence();
  }

  advance(last: boolean): void {
    const { buffer, scanner } = this;
    this.children = [];
    this.taken = 0;
    scanner.write(buffer.bytes(this.scanned, buffer.end), last);
    this.scanned = buffer.end;
    buffer.release(this.start ?? (scanner.isInKey() ? scanner.tokenOffset() : buffer.end));
  }

  next(): Verdict | undefined {
    return this.taken < this.children.length ? { ok: true, value: this.children[this.taken++] } : undefined;
  }

  position(): Position {
    return this.scanner.endPosition();
  }

  onKey(end: number): boolean {
    return this.isInContainer() || this.isOnTheWay(readString(this.scanner, this.buffer, end));
  }

  onStart(at: number): boolean {
    if (this.isInContainer()) {
      this.start = this.scanner.tokenOffset();
      return false;
    }
    const parent = this.open.at(-1);
    if (!parent) this.documents++;
    if (parent?.items !== undefined && !this.isOnTheWay(parent.items++)) return false;
    if (byteAt(at) !== Byte.OpenBracket && byteAt(at) !== Byte.OpenBrace) return false;
    this.open.push({ items: byteAt(at) === Byte.OpenBracket ? 0 : undefined });
    return true;
  }

  onEnd(end: number): void {
    if (this.start !== undefined) this.children.push(asString(this.buffer.slice(this.start, this.scanner.offset(end))));
    this.start = undefined;
  }

  onLeave(): void {
    this.open.pop();
  }

  private isInContainer(): boolean {
    return this.open.length > this.steps.length;
  }

  private isOnTheWay(step: Step): boolean {
    return step === this.steps[this.open.length - 1];
  }
}
