import { Halt } from "../errors/halt.js";
import type { Position } from "../errors/issue.js";
import type { TextReader } from "../input/text-reader.js";
import type { Selection } from "../scan/selection.js";
import { WINDOW_SIZE } from "../scan/window.js";
import { Origin } from "../support/routes.js";
import type { Step } from "../support/values.js";
import { RecordRoute } from "./record-route.js";
import { StreamBuilder } from "./stream-builder.js";
import { LONGEST_HELD_RECORD, type StreamBuffer } from "./stream-buffer.js";

/** A record that waits to be decoded, with its position in the stream and the offsets of its text. */
export interface QueuedRecord extends Position {
  input: unknown;
  origin: Origin;
  /** Only an entry has one. */
  key: string | undefined;
  start: number;
  end: number;
}

/** Builds items, the values of entries or the documents of a sequence, and queues them instead of keeping them. */
export class RecordBuilder extends StreamBuilder {
  queue: QueuedRecord[] = [];
  /** The offsets between the brackets of the records' container, once the scan has reached them. */
  contentStart = Infinity;
  contentEnd = Infinity;
  /** The record that is being built. */
  private current: QueuedRecord | undefined = undefined;
  private readonly route: RecordRoute;

  constructor(
    private readonly root: Selection,
    /** The path to the records' container. Without one, the records are the documents of a sequence. */
    private readonly steps: readonly Step[] | undefined,
    buffer: StreamBuffer,
    maxBytes: number,
    reader: TextReader,
  ) {
    super(root, buffer, maxBytes);
    this.recordDepth = steps ? steps.length + 1 : 0;
    this.route = new RecordRoute(reader, this.scanner, this.recordDepth);
    if (!steps) this.scanner.expectSequence();
  }

  override neededFrom(): number {
    const { current } = this;
    return current && this.scanner.offset(0) - current.start <= LONGEST_HELD_RECORD
      ? current.start
      : super.neededFrom();
  }

  override onKey(end: number): boolean {
    const wanted = super.onKey(end);
    if (wanted && this.contentEnd !== Infinity) {
      // A duplicate key replaces the earlier one. But the records of the earlier container have been handed out
      // already.
      const path = (this.steps as Step[]).slice(0, this.depth);
      throw new Halt("invalid", "the key comes again after its records were read", { path });
    }
    return wanted;
  }

  override onLeave(end: number): void {
    if (this.depth === this.recordDepth) this.contentEnd = this.scanner.offset(end - 1);
    super.onLeave(end);
  }

  protected override startRecords(at: number): void {
    this.contentStart = this.scanner.offset(at + 1);
    this.builtSize = 0;
  }

  protected override startRecord(at: number): boolean {
    const { scanner, frame } = this;
    if (this.recordDepth === 0) this.selection = this.root;
    const { line, column } = scanner.position(at);
    const key = frame?.object && frame.key;
    const start = scanner.tokenOffset();
    // What is built of a record is never larger than its text, so one that fits into this room keeps the limit.
    const room = Math.min(WINDOW_SIZE - at, this.buffer.end - start, this.maxBytes - this.builtSize);
    const input = this.route.read(at, room);
    const origin = input === undefined ? Origin.Scanned : Origin.Generated;
    this.current = { input, origin, key, start, end: 0, line, column };
    if (input === undefined) return false;
    this.valueEnd = scanner.resumeAt;
    this.endRecord(input);
    return true;
  }

  protected override endRecord(value: unknown): void {
    this.check(this.builtSize);
    const record = this.current as QueuedRecord;
    record.input = value;
    record.end = this.scanner.offset(this.valueEnd);
    this.route.endRecord(record.end - record.start);
    this.queue.push(record);
    this.current = undefined;
    // Each record is a document of its own.
    this.identities = undefined;
    this.builtSize = this.scanner.containers = 0;
  }
}
