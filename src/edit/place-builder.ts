import { memberOf } from "../input/access.js";
import { InputBuilder, type Frame } from "../input/input-builder.js";
import { Span, type Identities } from "../input/span.js";
import { TextSource } from "../scan/read-token.js";
import type { Selection } from "../scan/selection.js";
import { sliceText, type Text } from "../scan/utf8.js";
import { cached } from "../support/cache.js";
import { guardKeys, guardText } from "./duplicate-guards.js";
import { Place, type Outline } from "./place.js";
import { RepeatFinder } from "./repeat-finder.js";
import { Shelf, type Shelved } from "./shelf.js";

/** A shelved value is scanned twice, so a scan keeps this many before it starts to shelve. They take about 10 MB. */
const MOST_KEPT = 30_000;
/** The longest text of a shelved value. It has too few values for its own scan to shelve any. */
const LONGEST_SHELVED = 32_768;
/** For an index such as -1, every item is built and all but the last few are dropped. On a shelf they would all stay. */
const FEW_ITEMS = 100;

/** What the scans of one text share. */
class EditedDocument {
  readonly identities: Identities = [];
  finder: RepeatFinder | undefined = undefined;

  constructor(readonly text: Text) {}

  build(value: Shelved): Place {
    const text = sliceText(this.text, value.start, value.end);
    const builder = new PlaceBuilder(this, text, value);
    builder.scanner.write(text, true);
    return builder.result as Place;
  }
}

/** Builds the same input as for decoding, but each value is a `Place`, and a key that comes twice cannot be read. */
class PlaceBuilder extends InputBuilder {
  /** Where the scanned text starts in the document. */
  private readonly base: number;
  // These three describe the value that has just ended.
  private start = 0;
  private end = 0;
  private endedFrame: Frame | undefined = undefined;
  /** The value that was built last. */
  private previous: Outline | undefined = undefined;
  /** The keys that have come again in each open object. */
  private repeats: Map<Frame, Set<string>> | undefined = undefined;
  private kept = 0;
  private shelf: Shelf | undefined = undefined;

  constructor(
    private readonly document: EditedDocument,
    text: Text,
    { start, ordinal, selection }: Shelved,
  ) {
    super(selection, new TextSource(text));
    this.base = start;
    this.identities = document.identities;
    this.scanner.containers = ordinal;
  }

  override onEnd(end: number): void {
    if (this.selection === undefined) return;
    this.start = this.base + this.scanner.tokenOffset();
    this.end = this.base + this.scanner.offset(end);
    this.endedFrame = undefined;
    super.onEnd(end);
  }

  override onLeave(end: number): void {
    const frame = this.frame as Frame;
    this.start = this.base + frame.offset;
    this.end = this.base + this.scanner.offset(end);
    this.endedFrame = frame;
    if (frame.pruner !== undefined && frame.array === undefined) {
      const finder = (this.document.finder ??= new RepeatFinder());
      for (const key of finder.repeatsIn(frame.pruner)) this.noteRepeat(frame, key);
    }
    super.onLeave(end);
  }

  protected override add(built: unknown): void {
    const { frame, endedFrame, start, end, previous } = this;
    // A container ends right after the last value that was built in it.
    const lastBuilt = previous && previous.start > start ? previous : undefined;
    const ordinal = endedFrame?.ordinal ?? this.ordinal;
    const child = this.mayShelve() ? this.shelve(ordinal) : this.keep(built, ordinal, lastBuilt);
    this.previous = typeof child === "number" ? { start, end, lastBuilt } : child;
    if (endedFrame) this.repeats?.delete(endedFrame);
    // Without a pruner, every member that is read is kept, so an earlier one of this key is still there.
    const object = frame?.pruner === undefined ? (frame?.members ?? frame?.object) : undefined;
    if (frame && object && memberOf(object, frame.key) !== undefined) this.noteRepeat(frame, frame.key);
    super.add(child);
  }

  private mayShelve(): boolean {
    return this.kept >= MOST_KEPT && this.end - this.start <= LONGEST_SHELVED && mayKeepMany(this.frame);
  }

  private shelve(ordinal: number): number {
    const { document, start, end } = this;
    const selection = (this.endedFrame?.selection ?? this.selection) as Selection;
    return (this.shelf ??= new Shelf(document.build.bind(document))).put({ start, end, ordinal, selection });
  }

  private keep(built: unknown, ordinal: number, lastBuilt: Outline | undefined): Place {
    const { document, endedFrame, shelf, start, end } = this;
    const span = built instanceof Span ? built : undefined;
    let value = span ? span.value : built;
    if (shelf?.hasAfter(start) && mayKeepMany(endedFrame)) value = shelf.viewOf(value as object);
    const place = new Place(value, span, document.identities, ordinal, start, end, lastBuilt);
    const repeats = endedFrame && this.repeats?.get(endedFrame);
    if (repeats) guardKeys(place, repeats, document.text);
    guardText(place, document.text);
    this.kept++;
    return place;
  }

  private noteRepeat(frame: Frame, key: string): void {
    cached((this.repeats ??= new Map<Frame, Set<string>>()), frame, () => new Set<string>()).add(key);
    // A descent must come to this object, even if it would find nothing in it.
    frame.holds = true;
  }
}

/** Whether a container may keep many children. The others keep only the few that a step names. */
function mayKeepMany(frame: Frame | undefined): boolean {
  return frame?.array ? frame.selection.tail > FEW_ITEMS : frame?.object !== undefined;
}

/** Scans a document, and gives the place of its root. */
export function buildPlaces(text: Text, selection: Selection): Place {
  return new EditedDocument(text).build({ start: 0, end: text.length, ordinal: 0, selection });
}
