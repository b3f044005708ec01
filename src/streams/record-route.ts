import type { TextReader } from "../input/text-reader.js";
import { Byte } from "../scan/grammar.js";
import type { Scanner } from "../scan/scanner.js";
import { bytes } from "../scan/window.js";
import { laneFor, Origin, type Lane } from "../support/routes.js";

/** Lets a decoder's generated reader take records out of the scanner's window, where that is the faster route. */
export class RecordRoute {
  private readonly lanes: (Lane | undefined)[] = [];
  /** A record's length is known only at its end, so the one before it picks the lane. */
  private lastLength = 0;
  /** Set while a record is scanned as a sample: its lane, and how much the kernel had skipped before it. */
  private sample: { lane: Lane; skippedBefore: number } | undefined = undefined;

  constructor(
    private readonly reader: TextReader,
    private readonly scanner: Scanner,
    private readonly depth: number,
  ) {}

  /** The input of the record that starts at `at`, or `undefined` if it is to be scanned. It has at most `room` bytes. */
  read(at: number, room: number): unknown {
    const { generated } = this.reader;
    const isContainer = bytes[at] === Byte.OpenBrace || bytes[at] === Byte.OpenBracket;
    if (generated === undefined || !isContainer) return undefined;
    const lane = laneFor(this.lanes, this.lastLength);
    if (lane.takesSample()) this.sample = { lane, skippedBefore: this.scanner.skippedByKernel };
    if (this.sample || lane.route !== Origin.Generated || room < this.lastLength) return undefined;
    const input = generated.readContainer(this.scanner, at, this.depth, room);
    if (input === undefined || generated.wasSlow) lane.noteFailure();
    return input;
  }

  endRecord(length: number): void {
    this.lastLength = length;
    if (this.sample === undefined) return;
    const { lane, skippedBefore } = this.sample;
    lane.learn({ skippedByKernel: (this.scanner.skippedByKernel - skippedBefore) / length, hasReader: true });
    this.sample = undefined;
  }
}
