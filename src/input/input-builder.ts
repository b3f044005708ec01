import { Byte } from "../scan/grammar.js";
import type { KeyEntry } from "../scan/key-table.js";
import { isSmallInteger, readNumber, readString, TextSource, type Source } from "../scan/read-token.js";
import { ANY_LENGTH, Scanner, type Listener } from "../scan/scanner.js";
import { Keep, readsItems, readsMembers, type Branch, type Selection } from "../scan/selection.js";
import type { Text } from "../scan/utf8.js";
import { bytes } from "../scan/window.js";
import { setOwn, type JsonObject } from "../support/values.js";
import { Members } from "./members.js";
import { joinEnds, setLength, Tail } from "./partial-array.js";
import { Sieve } from "./sieve.js";
import { Span, type Identities } from "./span.js";

/** A container that is being built. It has one of `members`, `object` and `array`. */
export interface Frame {
  readonly parent: Frame | undefined;
  readonly selection: Selection;
  readonly members: Members | undefined;
  readonly object: JsonObject | undefined;
  readonly array: unknown[] | undefined;
  /** Where it starts in the source, and how many containers start before it. */
  readonly offset: number;
  readonly ordinal: number;
  /** How much was kept when it started, and when its current member did. */
  readonly keptBefore: number;
  keptBeforeMember: number;
  /** The current key of `object`. */
  key: string;
  /** The current slot of `members`, or index of `array`. */
  index: number;
  tail: Tail | undefined;
  readonly sieve: Sieve | undefined;
  /** Whether anything was put into it. */
  holds: boolean;
}

// What is kept counts as the shortest text that would give it.
/** A bracket, a colon or a comma. */
const PUNCTUATION = 1;
/** `""`, `{}` or `[]`, which stands in for a value of its type. */
const EMPTY = 2;
const ONE_DIGIT = 1;

/** Builds the selected parts of a document, for the evaluator to read as it would a parsed value. */
export class InputBuilder implements Listener {
  readonly scanner = new Scanner(this);
  result: unknown = undefined;
  /** How much source text the values so far stand for, in the source's units. */
  kept = 0;
  /** The size of the keys that sieves hold until their objects end. */
  protected sieved = 0;
  protected frame: Frame | undefined = undefined;
  protected identities: Identities | undefined;
  /** The current value's first byte. */
  private first = 0;
  private ordinal = 0;

  constructor(
    /** What is read of the current value. Nothing, if it is not wanted at all. */
    protected selection: Selection | undefined,
    private readonly source: Source,
    /** The span whose text this is, if it is scanned again. */
    within?: Span,
  ) {
    this.identities = within?.identities;
    this.scanner.containers = within?.ordinal ?? 0;
  }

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
    const size = scanner.offset(end) - scanner.tokenOffset() + PUNCTUATION;
    frame.keptBeforeMember = this.kept;
    this.kept += size;
    if (frame.sieve !== undefined) this.sieveKey(frame.key, frame.sieve, entry === undefined, size);
    this.selection = (entry === undefined ? (otherKeys as Branch) : entry.value).selection;
    return true;
  }

  private sieveKey(key: string, sieve: Sieve, mayDrop: boolean, size: number): void {
    sieve.mayDrop = mayDrop;
    sieve.addKey(key, size);
    this.sieved += size;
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
      frame.keptBeforeMember = this.kept;
      const indexed = index < head ? indexes?.get(index) : undefined;
      if (frame.sieve !== undefined) frame.sieve.mayDrop = indexed === undefined;
      this.selection = (indexed ?? otherItems)?.selection;
    }
    const { selection } = this;
    if (selection === undefined) return false;
    const first = (this.first = bytes[at]);
    this.ordinal = this.scanner.containers;
    if (first === Byte.OpenBracket && readsItems(selection)) {
      this.enter(selection, undefined, undefined, []);
    } else if (first !== Byte.OpenBrace || !readsMembers(selection)) {
      if (frame?.sieve?.mayDrop) this.drop(frame);
      return false;
    } else if (selection.otherKeys === undefined) {
      this.enter(selection, new Members(selection.keys), undefined, undefined);
    } else {
      this.enter(selection, undefined, {}, undefined);
    }
    return true;
  }

  onEnd(end: number): void {
    const { selection, scanner } = this;
    if (selection === undefined) return;
    const { keep } = selection;
    const start = scanner.tokenOffset();
    const after = scanner.offset(end);
    const value = this.readValue(keep, end);
    this.kept += this.needsSource(keep) ? after - start : typeof value === "number" ? ONE_DIGIT : EMPTY;
    if (typeof value === "object" && value !== null) {
      this.add(this.wrapContainer(value, keep, start, after, this.ordinal));
    } else if (keep & Keep.Text || (keep & Keep.Digits && typeof value === "number" && !isSmallInteger(scanner, end))) {
      this.add(this.withText(this.span(value, keep, this.ordinal), start, after));
    } else {
      this.add(value);
    }
  }

  onLeave(end: number): void {
    const frame = this.frame as Frame;
    const { parent, selection, offset, ordinal, keptBefore, sieve } = frame;
    this.focus(parent);
    if (sieve !== undefined) this.sieved -= sieve.size;
    if (!frame.holds && parent?.sieve?.mayDrop) return this.drop(parent);
    const after = this.scanner.offset(end);
    // The last member's comma has paid for the closing bracket, if there was one.
    const isText = selection.keep & Keep.AnyContainerText;
    this.kept = isText ? keptBefore + (after - offset) : Math.max(this.kept, keptBefore + EMPTY);
    this.add(this.wrapContainer(finish(frame), selection.keep, offset, after, ordinal));
  }

  /** Forgets the current part of a container. */
  private drop(frame: Frame): void {
    this.kept = frame.keptBeforeMember;
    this.selection = undefined;
  }

  private enter(selection: Selection, members: Frame["members"], object: Frame["object"], array: Frame["array"]): void {
    const { frame: parent, kept, ordinal } = this;
    this.focus({
      parent,
      selection,
      members,
      object,
      array,
      offset: this.scanner.tokenOffset(),
      ordinal,
      keptBefore: kept,
      keptBeforeMember: kept,
      key: "",
      index: -1,
      tail: undefined,
      sieve: selection.keep & (array ? Keep.FruitfulItems : Keep.FruitfulKeys) ? new Sieve() : undefined,
      holds: false,
    });
    this.kept += PUNCTUATION;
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
    return first > Byte.Nine || (keep & (Keep.Number | Keep.Text)) !== 0;
  }

  /** The marked value, or a stand-in of its type. */
  private readValue(keep: Keep, end: number): unknown {
    switch (this.first) {
      case Byte.Quote:
        return keep & Keep.String ? readString(this.scanner, this.source, end) : "";
      case Byte.OpenBrace:
        return new Members(undefined);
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

  private wrapContainer(container: unknown, keep: Keep, start: number, end: number, ordinal: number): unknown {
    if ((keep & (Keep.AnyContainerText | Keep.Identity)) === 0) return container;
    const span = this.span(container, keep, ordinal);
    return keep & Keep.AnyContainerText ? this.withText(span, start, end) : span;
  }

  private span(value: unknown, keep: Keep, ordinal: number): Span {
    return new Span("", value, (this.identities ??= []), ordinal, keep);
  }

  protected withText(span: Span, start: number, end: number): Span {
    span.text = this.source.slice(start, end);
    return span;
  }

  /** Puts a finished value into its container. */
  protected add(value: unknown): void {
    const { frame } = this;
    if (frame === undefined) {
      this.result = value;
      return;
    }
    this.kept += PUNCTUATION;
    frame.holds = true;
    if (frame.members !== undefined) {
      frame.members.set(frame.index, value);
    } else if (frame.array === undefined) {
      setOwn(frame.object as JsonObject, frame.key, value);
      frame.sieve?.keepLastKey();
    } else if (frame.selection.tail === Infinity || frame.index < frame.selection.head) {
      frame.array[frame.index] = value;
    } else {
      this.kept -= (frame.tail ??= new Tail(frame.selection.tail)).push(value, this.kept - frame.keptBeforeMember);
    }
  }
}

function finish({ selection, members, object, array, index, tail, sieve }: Frame): unknown {
  if (array === undefined) return members ?? sieve?.settle(object as JsonObject) ?? object;
  if (selection.tail === Infinity) setLength(array, index + 1);
  else joinEnds(array, index + 1, selection.head, tail);
  return array;
}

/** Scans a document that is in memory. */
export function buildFrom(text: Text, selection: Selection, within?: Span): InputBuilder {
  const builder = new InputBuilder(selection, new TextSource(text), within);
  builder.scanner.write(text, true);
  return builder;
}
