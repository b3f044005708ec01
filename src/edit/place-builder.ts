import { addsNewKey } from "../input/duplicate-keys.js";
import { InputBuilder, type Frame } from "../input/input-builder.js";
import { TextSource } from "../scan/read-token.js";
import type { Selection } from "../scan/selection.js";
import type { Text } from "../scan/utf8.js";
import { guardKeys, guardText, type Trail } from "./duplicate-guards.js";
import { Place } from "./place.js";

/** What is known of a value from its start on. */
interface Started extends Trail {
  readonly parent: Started | undefined;
  readonly entryStart: number;
  readonly start: number;
  readonly ordinal: number;
  /** For an object: the keys that were read so far, and those of them that came again. */
  keys: Set<string> | undefined;
  repeatedKeys: Set<string> | undefined;
}

/** Builds the same input as for decoding, but each value is a `Place`, and a key that comes twice cannot be read. */
class PlaceBuilder extends InputBuilder {
  private container: Started | undefined = undefined;
  private current: Started | undefined = undefined;
  private keyStart = 0;
  private end = 0;

  constructor(
    private readonly text: Text,
    selection: Selection,
  ) {
    super(selection, new TextSource(text));
  }

  override onKey(end: number): boolean {
    if (!super.onKey(end)) return false;
    const frame = this.frame as Frame;
    const container = this.container as Started;
    this.keyStart = this.scanner.tokenOffset();
    if (!addsNewKey((container.keys ??= new Set()), frame.key)) {
      (container.repeatedKeys ??= new Set()).add(frame.key);
      // A descent must come to this object, even if it would find nothing in it.
      frame.holds = true;
    }
    return true;
  }

  override onStart(at: number): boolean {
    const { frame, scanner } = this;
    const enters = super.onStart(at);
    if (this.selection === undefined) return false;
    const start = scanner.tokenOffset();
    const isMember = frame !== undefined && frame.array === undefined;
    this.current = {
      parent: this.container,
      step: isMember ? frame.key : frame?.index,
      entryStart: isMember ? this.keyStart : start,
      start,
      ordinal: scanner.containers,
      keys: undefined,
      repeatedKeys: undefined,
    };
    if (enters) this.container = this.current;
    return enters;
  }

  override onEnd(end: number): void {
    this.end = this.scanner.offset(end);
    super.onEnd(end);
  }

  override onLeave(end: number): void {
    this.current = this.container;
    this.container = this.container?.parent;
    this.end = this.scanner.offset(end);
    super.onLeave(end);
  }

  protected override add(built: unknown): void {
    const current = this.current as Started;
    const { ordinal, entryStart, start, repeatedKeys } = current;
    const place = new Place(built, (this.identities ??= []), ordinal, entryStart, start, this.end);
    if (repeatedKeys) guardKeys(place, repeatedKeys, current, this.text);
    guardText(place, current, this.text);
    super.add(place);
  }
}

/** Scans a document, and gives the place of its root. */
export function buildPlaces(text: Text, selection: Selection): Place {
  const builder = new PlaceBuilder(text, selection);
  builder.scanner.write(text, true);
  return builder.result as Place;
}
