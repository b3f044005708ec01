import { setOwn, type JsonObject } from "../support/values.js";
import { Byte } from "./grammar.js";
import { joinEnds } from "./partial-array.js";
import { Keep, readsItems, readsMembers, type Selection } from "./selection.js";
import { Span } from "./span.js";
import { TokenReader } from "./token-reader.js";
import { sliceText, type Text } from "./utf8.js";
import { bytes } from "./window.js";

/** A container that is being built. */
export class Frame {
  /** An object's current key. */
  key = "";
  /** How many items of an array have started. */
  count = 0;
  /** The latest items of an array that is read from its end. */
  recent: unknown[] | undefined;

  constructor(
    readonly parent: Frame | undefined,
    readonly selection: Selection,
    readonly offset: number,
    readonly object: JsonObject | undefined,
    readonly array: unknown[] | undefined,
  ) {}
}

const NO_ITEMS: unknown[] = [];

/** Builds the selected parts of a document, in the shape that `JSON.parse` would give them. */
export abstract class Builder extends TokenReader {
  result: unknown;
  /** How much of the source was passed over, in the source's units. */
  skipped = 0;
  protected frame: Frame | undefined;
  /** What is read of the current value. Nothing, if it is not wanted at all. */
  protected selection: Selection | undefined;
  /** The current value's first byte. */
  protected first = 0;
  /** Where the current member or item starts. */
  private memberOffset = 0;

  constructor(selection: Selection) {
    super();
    this.selection = selection;
  }

  /** The source between two offsets, to keep. */
  protected lastingSource(start: number, end: number): Text {
    return this.source(start, end);
  }

  protected onKey(end: number): void {
    const frame = this.frame as Frame;
    const { keys, otherKeys } = frame.selection;
    this.memberOffset = this.tokenOffset;
    let branch = otherKeys;
    if (keys?.findsByBytes && this.tokenStart >= 0 && !this.escaped) {
      const entry = keys.find(this.tokenStart + 1, end - 1);
      if (entry !== undefined) {
        frame.key = entry.key;
        branch = entry.value;
      } else if (otherKeys !== undefined) {
        frame.key = this.readString(end);
      }
    } else if (this.mayWantKey(this.offset(end))) {
      frame.key = this.readString(end);
      branch = keys?.byKey.get(frame.key) ?? otherKeys;
    }
    this.selection = branch?.selection;
  }

  /** Whether the marked key, which reaches to the offset `end` at least, can be a selected one. */
  protected mayWantKey(end: number): boolean {
    const { keys, otherKeys } = (this.frame as Frame).selection;
    return !keys || otherKeys !== undefined || end - this.tokenOffset <= keys.longestSource;
  }

  protected onStart(at: number): boolean {
    const { frame } = this;
    if (frame?.array !== undefined) {
      const { indexes, otherItems } = frame.selection;
      this.selection = (indexes?.get(frame.count) ?? otherItems)?.selection;
      this.memberOffset = this.tokenOffset;
      frame.count++;
    }
    const { selection } = this;
    if (selection === undefined) return false;
    const first = (this.first = bytes[at]);
    if (first === Byte.OpenBrace && readsMembers(selection)) {
      this.frame = new Frame(frame, selection, this.tokenOffset, {}, undefined);
    } else if (first === Byte.OpenBracket && readsItems(selection)) {
      this.frame = new Frame(frame, selection, this.tokenOffset, undefined, []);
    } else {
      return false;
    }
    this.selection = undefined;
    return true;
  }

  protected onEnd(end: number): void {
    const { selection } = this;
    if (selection === undefined) {
      this.skipped += this.offset(end) - this.memberOffset;
      return;
    }
    const value = this.readValue(selection.keep, end);
    const keepsText = this.keepsText(selection.keep, value, end);
    if (!keepsText && typeof value === "object") this.skipped += this.offset(end) - this.tokenOffset;
    this.store(value, keepsText, this.tokenOffset, this.offset(end));
    this.selection = undefined;
  }

  protected onLeave(end: number): void {
    const { parent, selection, offset, object, array, count, recent = NO_ITEMS } = this.frame as Frame;
    if (array !== undefined && selection.tail !== Infinity) {
      joinEnds(array, count, selection.head, selection.tail, recent);
    }
    this.frame = parent;
    this.store(object ?? array, (selection.keep & (Keep.ContainerText | Keep.Text)) !== 0, offset, this.offset(end));
  }

  /** The marked value, or a stand-in of its type. */
  private readValue(keep: Keep, end: number): unknown {
    switch (this.first) {
      case Byte.Quote:
        return keep & Keep.String ? this.readString(end) : "";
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
        return keep & Keep.Number ? this.readNumber(end) : 0;
    }
  }

  private keepsText(keep: Keep, value: unknown, end: number): boolean {
    if (keep & Keep.Text) return true;
    if (typeof value === "number") return (keep & Keep.Digits) !== 0 && !this.isSmallInteger(end);
    return (keep & Keep.ContainerText) !== 0 && typeof value === "object" && value !== null;
  }

  /** Puts a finished value, whose source lies between two offsets, into its container. */
  protected store(value: unknown, keepsText: boolean, start: number, end: number): void {
    this.add(keepsText ? new Span(this.lastingSource(start, end), value) : value, end - start);
  }

  protected add(value: unknown, sourceLength: number): void {
    const { frame } = this;
    if (frame === undefined) {
      this.result = value;
    } else if (frame.array === undefined) {
      setOwn(frame.object as JsonObject, frame.key, value);
    } else {
      const { head, tail } = frame.selection;
      const index = frame.count - 1;
      if (tail === Infinity) {
        frame.array.push(value);
      } else if (index < head) {
        frame.array[index] = value;
      } else {
        (frame.recent ??= [])[index % tail] = value;
        this.skipped += sourceLength; // as a rule, a later item takes its slot
      }
    }
  }
}

/** Builds from a document that is in memory. */
export class TextBuilder extends Builder {
  constructor(
    selection: Selection,
    private readonly text: Text,
  ) {
    super(selection);
  }

  protected source(start: number, end: number): Text {
    return sliceText(this.text, start, end);
  }

  build(): unknown {
    this.write(this.text, true);
    return this.result;
  }
}
