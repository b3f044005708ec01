import { setOwn, type JsonObject } from "../support/values.js";
import { Byte } from "../scan/grammar.js";
import type { KeyEntry } from "../scan/key-table.js";
import { Members } from "./members.js";
import { joinEnds, Tail } from "./partial-array.js";
import { isSmallInteger, readNumber, readString, TextSource, type Source } from "../scan/read-token.js";
import { ANY_LENGTH, Scanner, type Listener } from "../scan/scanner.js";
import { Keep, readsItems, readsMembers, type Branch, type Selection } from "../scan/selection.js";
import { Span } from "./span.js";
import type { Text } from "../scan/utf8.js";
import { bytes } from "../scan/window.js";

/** A container that is being built. It has one of `members`, `object` and `array`. */
export interface Frame {
  readonly parent: Frame | undefined;
  readonly selection: Selection;
  readonly members: Members | undefined;
  readonly object: JsonObject | undefined;
  readonly array: unknown[] | undefined;
  /** Where it starts in the source. */
  readonly offset: number;
  /** How much was kept when it started. */
  readonly keptBefore: number;
  /** The current key of `object`. */
  key: string;
  /** The current slot of `members`, or index of `array`. */
  index: number;
  tail: Tail | undefined;
}

/** What a value counts for when none of its text is kept. */
const PUNCTUATION = 1;

/** Builds the selected parts of a document, for the evaluator to read as it would a parsed value. */
export class InputBuilder implements Listener {
  readonly scanner = new Scanner(this);
  result: unknown = undefined;
  /** How much source text the values so far stand for, in the source's units. */
  kept = 0;
  protected frame: Frame | undefined = undefined;
  /** The current value's first byte. */
  protected first = 0;

  constructor(
    /** What is read of the current value. Nothing, if it is not wanted at all. */
    protected selection: Selection | undefined,
    private readonly source: Source,
    /** The span whose text this is, if it is scanned again. */
    private readonly within?: Span,
  ) {}

  onKey(end: number): boolean {
    const { scanner } = this;
    const frame = this.frame as Frame;
    const { keys, otherKeys } = frame.selection;
    const byBytes = keys !== undefined && (scanner.token & keys.blindTo) === 0;
    const entry = byBytes ? keys.find(scanner.tokenStart + 1, end - 1) : this.findByString(end);
    if (entry !== undefined) {
      frame.key = entry.key;
      frame.index = entry.slot;
    } else if (otherKeys !== undefined) {
      frame.key = readString(scanner, this.source, end);
    } else {
      return false;
    }
    this.kept += scanner.offset(end) - scanner.tokenOffset();
    this.selection = (entry === undefined ? (otherKeys as Branch) : entry.value).selection;
    return true;
  }

  private findByString(end: number): KeyEntry<Branch> | undefined {
    const { scanner } = this;
    const { keys } = (this.frame as Frame).selection;
    if (!keys || scanner.offset(end) - scanner.tokenOffset() > keys.longestSource) return undefined;
    return keys.byKey.get(readString(scanner, this.source, end));
  }

  onStart(at: number): boolean {
    const { frame } = this;
    if (frame?.array !== undefined) {
      const { indexes, head, otherItems } = frame.selection;
      const index = ++frame.index;
      this.selection = ((index < head ? indexes?.get(index) : undefined) ?? otherItems)?.selection;
    }
    const { selection } = this;
    if (selection === undefined) return false;
    const first = (this.first = bytes[at]);
    if (first === Byte.OpenBracket && readsItems(selection)) {
      this.enter(selection, undefined, undefined, []);
    } else if (first === Byte.OpenBrace && readsMembers(selection)) {
      const members = Members.forSelection(selection);
      this.enter(selection, members, members ? undefined : {}, undefined);
    } else {
      return false;
    }
    return true;
  }

  onEnd(end: number): void {
    const { selection, scanner } = this;
    if (selection === undefined) return;
    const { keep } = selection;
    const start = scanner.tokenOffset();
    const after = scanner.offset(end);
    const size = this.needsSource(keep) ? after - start : PUNCTUATION;
    this.kept += size;
    const value = this.readValue(keep, end);
    this.add(this.makesSpan(keep, value, end) ? this.span(value, keep, start, after) : value, size);
  }

  onLeave(end: number): void {
    const { parent, selection, offset, keptBefore, members, object, array, index, tail } = this.frame as Frame;
    if (array !== undefined && selection.tail !== Infinity) joinEnds(array, index + 1, selection.head, tail);
    this.focus(parent);
    let value: unknown = members ?? object ?? array;
    if (selection.keep & Keep.AnyContainerText) {
      const after = this.scanner.offset(end);
      this.kept = keptBefore + (after - offset);
      value = this.span(value, selection.keep, offset, after);
    } else {
      this.kept += PUNCTUATION;
    }
    this.add(value, this.kept - keptBefore);
  }

  private enter(selection: Selection, members: Frame["members"], object: Frame["object"], array: Frame["array"]): void {
    const { frame: parent, kept: keptBefore } = this;
    const offset = this.scanner.tokenOffset();
    this.focus({ parent, selection, members, object, array, offset, keptBefore, key: "", index: -1, tail: undefined });
  }

  private focus(frame: Frame | undefined): void {
    this.frame = frame;
    if (frame === undefined) return;
    const { keys, otherKeys } = frame.selection;
    this.scanner.keyLengths = keys === undefined || otherKeys !== undefined ? ANY_LENGTH : keys.lengths;
  }

  /** Whether the marked value is built from its text. */
  protected needsSource(keep: Keep): boolean {
    const { first } = this;
    if (first === Byte.Quote) return (keep & (Keep.String | Keep.Text)) !== 0;
    if (first === Byte.OpenBrace || first === Byte.OpenBracket) return (keep & Keep.AnyContainerText) !== 0;
    return (keep & (Keep.Number | Keep.Text)) !== 0;
  }

  /** The marked value, or a stand-in of its type. */
  private readValue(keep: Keep, end: number): unknown {
    switch (this.first) {
      case Byte.Quote:
        return keep & Keep.String ? readString(this.scanner, this.source, end) : "";
      case Byte.OpenBrace:
        return {};
      case Byte.OpenBracket:
        return [];
      case Byte.LowerT:
        return true;
      case Byte.LowerF:
        return false;
      case Byte.LowerN:
        return null;
      default:
        return keep & Keep.Number ? readNumber(this.scanner, this.source, end) : 0;
    }
  }

  private makesSpan(keep: Keep, value: unknown, end: number): boolean {
    if (keep & Keep.Text) return true;
    if (typeof value === "number") return (keep & Keep.Digits) !== 0 && !isSmallInteger(this.scanner, end);
    return (keep & Keep.ContainerText) !== 0 && typeof value === "object" && value !== null;
  }

  protected span(value: unknown, keep: Keep, start: number, end: number): Span {
    const { source, within } = this;
    const incomplete = (keep & Keep.Incomplete) !== 0;
    return new Span(
      source.slice(start, end),
      value,
      within?.document ?? source,
      (within?.offset ?? 0) + start,
      incomplete,
    );
  }

  /** Puts a finished value, which counts for `size` of what is kept, into its container. */
  protected add(value: unknown, size: number): void {
    const { frame } = this;
    if (frame === undefined) {
      this.result = value;
    } else if (frame.members !== undefined) {
      frame.members.values[frame.index] = value;
    } else if (frame.array === undefined) {
      setOwn(frame.object as JsonObject, frame.key, value);
    } else if (frame.selection.tail === Infinity) {
      frame.array.push(value);
    } else if (frame.index < frame.selection.head) {
      frame.array[frame.index] = value;
    } else {
      this.kept -= (frame.tail ??= new Tail(frame.selection.tail)).push(value, size);
    }
  }
}

/** Scans a document that is in memory. */
export function buildFrom(text: Text, selection: Selection, within?: Span): InputBuilder {
  const builder = new InputBuilder(selection, new TextSource(text), within);
  builder.scanner.write(text, true);
  return builder;
}
