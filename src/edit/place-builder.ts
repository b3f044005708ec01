import { memberOf } from "../input/access.js";
import { InputBuilder, type Frame } from "../input/input-builder.js";
import { TextSource } from "../scan/read-token.js";
import type { Selection } from "../scan/selection.js";
import type { Text } from "../scan/utf8.js";
import { cached } from "../support/cache.js";
import { guardKeys, guardText } from "./duplicate-guards.js";
import { Place, type Outline } from "./place.js";
import { RepeatFinder } from "./repeat-finder.js";

/** Builds the same input as for decoding, but each value is a `Place`, and a key that comes twice cannot be read. */
class PlaceBuilder extends InputBuilder {
  // These three describe the value that has just ended.
  private start = 0;
  private end = 0;
  private endedFrame: Frame | undefined = undefined;
  /** The value that was built last. */
  private previous: Outline | undefined = undefined;
  /** The keys that have come again in each open object. */
  private repeats: Map<Frame, Set<string>> | undefined = undefined;
  private finder: RepeatFinder | undefined = undefined;

  constructor(
    private readonly text: Text,
    selection: Selection,
  ) {
    super(selection, new TextSource(text));
  }

  override onEnd(end: number): void {
    if (this.selection === undefined) return;
    this.start = this.scanner.tokenOffset();
    this.end = this.scanner.offset(end);
    this.endedFrame = undefined;
    super.onEnd(end);
  }

  override onLeave(end: number): void {
    const frame = this.frame as Frame;
    this.start = frame.offset;
    this.end = this.scanner.offset(end);
    this.endedFrame = frame;
    if (frame.pruner !== undefined && frame.array === undefined) {
      for (const key of (this.finder ??= new RepeatFinder()).repeatsIn(frame.pruner)) this.noteRepeat(frame, key);
    }
    super.onLeave(end);
  }

  protected override add(built: unknown): void {
    const { frame, endedFrame, start, end, previous } = this;
    // A container ends right after the last value that was built in it.
    const outline = { start, end, lastBuilt: previous && previous.start > start ? previous : undefined };
    this.previous = outline;
    const place = new Place(built, (this.identities ??= []), endedFrame?.ordinal ?? this.ordinal, outline);
    if (endedFrame && this.repeats?.has(endedFrame)) {
      guardKeys(place, this.repeats.get(endedFrame) as Set<string>, this.text);
      this.repeats.delete(endedFrame);
    }
    guardText(place, this.text);
    // Without a pruner, every member that is read is kept, so an earlier one of this key is still there.
    const object = frame?.pruner === undefined ? (frame?.members ?? frame?.object) : undefined;
    if (frame && object && memberOf(object, frame.key) !== undefined) this.noteRepeat(frame, frame.key);
    super.add(place);
  }

  private noteRepeat(frame: Frame, key: string): void {
    cached((this.repeats ??= new Map<Frame, Set<string>>()), frame, () => new Set<string>()).add(key);
    // A descent must come to this object, even if it would find nothing in it.
    frame.holds = true;
  }
}

/** Scans a document, and gives the place of its root. */
export function buildPlaces(text: Text, selection: Selection): Place {
  const builder = new PlaceBuilder(text, selection);
  builder.scanner.write(text, true);
  return builder.result as Place;
}
