import { Byte, Token } from "../scan/grammar.js";
import type { KeyEntry } from "../scan/key-table.js";
import { isSmallInteger, readNumber, readString, TextSource, type Source } from "../scan/read-token.js";
import { ANY_LENGTH, Scanner, type Listener } from "../scan/scanner.js";
import { Keep, readsItems, readsMembers, type ChildSelection, type Selection } from "../scan/selection.js";
import type { Text } from "../scan/utf8.js";
import { bytes } from "../scan/window.js";
import { foldCase } from "../support/letter-case.js";
import { setOwn, type JsonObject } from "../support/values.js";
import { KeyStack, LONGEST_STACKED_KEY } from "./key-stack.js";
import { isBeforeScalar, startsArrayOfNumbers } from "./look-ahead.js";
import { PartialObject } from "./partial-object.js";
import { joinEnds, setLength, LastItems } from "./partial-array.js";
import { Pruner } from "./pruner.js";
import { Span, type Identities } from "./span.js";
import { standInFor } from "./stand-in.js";

/** A container that is being built. It has one of `members`, `object` and `array`. */
export interface Frame {
  readonly parent: Frame | undefined;
  readonly selection: Selection;
  readonly members: PartialObject | undefined;
  readonly object: JsonObject | undefined;
  readonly array: unknown[] | undefined;
  /** Where it starts in the source, and its number: how many containers start before it. */
  readonly offset: number;
  readonly ordinal: number;
  /** The builder's `builtSize` when this container started, and when its current member did. */
  readonly sizeBefore: number;
  sizeBeforeMember: number;
  /** The current key of `members` or `object`, unless the member may be pruned. See `currentKeyOf`. */
  key: string;
  /** The current index of `array`. */
  index: number;
  tail: LastItems | undefined;
  readonly pruner: Pruner | undefined;
  /** Whether anything was put into it. */
  holds: boolean;
}

type WantedKey = Pick<KeyEntry<ChildSelection>, "key" | "value">;

// For `builtSize`, a value whose text is not needed counts as the shortest text that would give it.
/** A bracket, a colon or a comma. */
const PUNCTUATION = 1;
/** `""`, `{}` or `[]`, which stands in for a value of its type. */
const EMPTY = 2;
const ONE_DIGIT = 1;

/**
 * Listens to the scanner, and builds the parts of a document that a selection names. The result is an evaluator's
 * input.
 */
export class InputBuilder implements Listener {
  readonly scanner = new Scanner(this);
  result: unknown = undefined;
  /** The size of what has been built, as a length of source text. A stream compares it with `maxBytes`. */
  protected builtSize = 0;
  /** Whether it may look ahead in the window, to pass over what a descent would drop. */
  protected looksAhead = true;
  protected frame: Frame | undefined = undefined;
  protected identities: Identities | undefined;
  /** The current value's first byte. */
  private firstByte = 0;
  protected ordinal = 0;
  private keyStack: KeyStack | undefined = undefined;

  constructor(
    /** What is read of the current value. It is `undefined` if the value is skipped. */
    protected selection: Selection | undefined,
    private readonly source: Source,
    /** Set if this is a second scan, of the text of that span. */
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
    let entry: WantedKey | undefined = byBytes ? keys.find(scanner.tokenStart + 1, end - 1) : this.findByString(end);
    if (keys?.anyCase !== undefined) entry ??= this.findInAnyCase(keys.anyCase, end);
    if (entry === undefined && otherKeys === undefined) return false;
    const size = scanner.offset(end) - scanner.tokenOffset() + PUNCTUATION;
    if (frame.pruner !== undefined) {
      this.noteKeyForPruning(frame.pruner, entry === undefined, size, end);
      // A scalar would be dropped at once, so the scanner need not tell of it.
      if (entry === undefined && this.looksAhead && isBeforeScalar(end)) return false;
    }
    frame.sizeBeforeMember = this.builtSize;
    this.builtSize += size;
    if (entry !== undefined) frame.key = entry.key;
    else if (frame.pruner === undefined) frame.key = readString(scanner, this.source, end);
    this.selection = (entry === undefined ? (otherKeys as ChildSelection) : entry.value).selection;
    return true;
  }

  private noteKeyForPruning(pruner: Pruner, mayDrop: boolean, size: number, end: number): void {
    const { scanner } = this;
    const { keys } = pruner;
    pruner.mayDrop = mayDrop;
    pruner.current = keys.top;
    if (scanner.token === Token.Plain && size <= LONGEST_STACKED_KEY) keys.pushBytes(scanner.tokenStart + 1, end - 1);
    else keys.pushString(readString(scanner, this.source, end));
  }

  private findByString(end: number): WantedKey | undefined {
    const key = this.readIfShort(end);
    return key === undefined ? undefined : this.frame?.selection.keys?.byKey.get(key);
  }

  /** The member is kept under the input's own spelling, so that the evaluator can see two spellings of one key. */
  private findInAnyCase(wanted: ReadonlyMap<string, ChildSelection>, end: number): WantedKey | undefined {
    const key = this.readIfShort(end);
    const value = key === undefined ? undefined : wanted.get(foldCase(key));
    return value && { key: key as string, value };
  }

  /** The current key, unless it is too long to be a wanted one. A stream may have let go of such a key's start. */
  private readIfShort(end: number): string | undefined {
    const { scanner } = this;
    const { keys } = (this.frame as Frame).selection;
    if (!keys || scanner.offset(end) - scanner.tokenOffset() > keys.longestSource) return undefined;
    return readString(scanner, this.source, end);
  }

  onStart(at: number): boolean {
    const { frame } = this;
    if (frame?.array !== undefined) {
      const { indexes, head, otherItems } = frame.selection;
      const index = ++frame.index;
      frame.sizeBeforeMember = this.builtSize;
      const indexed = index < head ? indexes?.get(index) : undefined;
      if (frame.pruner !== undefined) frame.pruner.mayDrop = indexed === undefined;
      this.selection = (indexed ?? otherItems)?.selection;
      this.scanner.unreadItemOf = this.selection === undefined ? frame : undefined;
    }
    const { selection } = this;
    if (selection === undefined) return false;
    const first = (this.firstByte = bytes[at]);
    this.ordinal = this.scanner.containers;
    if (first === Byte.OpenBracket && readsItems(selection) && !this.wouldPruneWhole(selection, at)) {
      this.enter(selection, undefined, undefined, []);
    } else if (first !== Byte.OpenBrace || !readsMembers(selection)) {
      if (frame?.pruner?.mayDrop) this.drop(frame);
      return false;
    } else if (selection.otherKeys === undefined) {
      this.enter(selection, new PartialObject(selection.keys), undefined, undefined);
    } else {
      this.enter(selection, undefined, {}, undefined);
    }
    return true;
  }

  /** Whether a descent would drop the array that starts at `at`, since it holds only numbers. */
  private wouldPruneWhole({ keep, head }: Selection, at: number): boolean {
    if (!this.frame?.pruner?.mayDrop || !this.looksAhead) return false;
    return (keep & Keep.PruneItems) !== 0 && head === 0 && startsArrayOfNumbers(at);
  }

  onEnd(end: number): void {
    const { selection, scanner } = this;
    if (selection === undefined) return;
    const { keep } = selection;
    const start = scanner.tokenOffset();
    const after = scanner.offset(end);
    const value = this.readValue(keep, end);
    this.builtSize += this.needsText(keep) ? after - start : typeof value === "number" ? ONE_DIGIT : EMPTY;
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
    const { parent, selection, offset, ordinal, sizeBefore, pruner } = frame;
    this.setFrame(parent);
    const isDropped = !frame.holds && parent?.pruner?.mayDrop === true;
    const container = isDropped ? undefined : finish(frame);
    pruner?.close();
    if (isDropped) return this.drop(parent);
    const after = this.scanner.offset(end);
    // The closing bracket is counted already: `add` counts a comma after each member, even after the last.
    const isText = selection.keep & Keep.AnyContainerText;
    this.builtSize = isText ? sizeBefore + (after - offset) : Math.max(this.builtSize, sizeBefore + EMPTY);
    this.add(this.wrapContainer(container, selection.keep, offset, after, ordinal));
  }

  /** Leaves the current item or member out of its container. */
  private drop(frame: Frame): void {
    this.builtSize = frame.sizeBeforeMember;
    this.selection = undefined;
  }

  private enter(selection: Selection, members: Frame["members"], object: Frame["object"], array: Frame["array"]): void {
    const { frame: parent, builtSize, ordinal } = this;
    this.setFrame({
      parent,
      selection,
      members,
      object,
      array,
      offset: this.scanner.tokenOffset(),
      ordinal,
      sizeBefore: builtSize,
      sizeBeforeMember: builtSize,
      key: "",
      index: -1,
      tail: undefined,
      pruner:
        selection.keep & (array ? Keep.PruneItems : Keep.PruneMembers)
          ? new Pruner((this.keyStack ??= new KeyStack()))
          : undefined,
      holds: false,
    });
    this.builtSize += PUNCTUATION;
  }

  private setFrame(frame: Frame | undefined): void {
    this.frame = frame;
    this.scanner.unreadItemOf = undefined;
    if (frame === undefined) return;
    const { keys, otherKeys } = frame.selection;
    this.scanner.keyLengths = keys === undefined || otherKeys !== undefined ? ANY_LENGTH : keys.lengths;
  }

  /** Whether the current value's text is needed to build it, so that a stream must hold on to that text. */
  protected needsText(keep: Keep): boolean {
    const first = this.firstByte;
    if (first === Byte.Quote) return (keep & (Keep.String | Keep.Text)) !== 0;
    if (first === Byte.OpenBrace || first === Byte.OpenBracket) return (keep & Keep.AnyContainerText) !== 0;
    return first > Byte.Nine || (keep & (Keep.Number | Keep.Text)) !== 0;
  }

  /** The current value. If its content is not needed, it is an empty stand-in of the same type. */
  private readValue(keep: Keep, end: number): unknown {
    const first = this.firstByte;
    if (first === Byte.Quote) return keep & Keep.String ? readString(this.scanner, this.source, end) : "";
    return first <= Byte.Nine && keep & Keep.Number ? readNumber(this.scanner, this.source, end) : standInFor(first);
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
    this.builtSize += PUNCTUATION;
    frame.holds = true;
    if (frame.members !== undefined) {
      frame.members.set(frame.key, value);
    } else if (frame.array === undefined) {
      setOwn(frame.object as JsonObject, currentKeyOf(frame), value);
      frame.pruner?.keepCurrentKey();
    } else if (frame.selection.tail === Infinity || frame.index < frame.selection.head) {
      frame.array[frame.index] = value;
    } else {
      this.builtSize -= (frame.tail ??= new LastItems(frame.selection.tail)).push(
        value,
        this.builtSize - frame.sizeBeforeMember,
      );
    }
  }
}

/** The key of the member that is being built. If the member may be pruned, its string is made only now. */
export function currentKeyOf({ pruner, key }: Frame): string {
  return pruner?.mayDrop ? pruner.keys.keyAt(pruner.current) : key;
}

function finish({ selection, members, object, array, index, tail, pruner }: Frame): unknown {
  if (array === undefined) return members ?? pruner?.settle(object as JsonObject) ?? object;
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
