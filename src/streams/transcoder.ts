import { Halt } from "../errors/halt.js";
import type { Position } from "../errors/issue.js";
import {
  BYTE_ORDER_MARK,
  detectEncoding,
  SIGNATURE_LENGTH,
  startsPlainly,
  type TextEncoding,
} from "../scan/encoding.js";
import { BROKEN_UTF16, decodeUtf16 } from "../scan/utf16.js";
import type { Text } from "../scan/utf8.js";
import { isHighSurrogate } from "../scan/window.js";

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);
/** The longest UTF-16 character, in bytes. */
const SURROGATE_PAIR = 4;

/**
 * Turns a source's chunks, wherever they are cut, into UTF-8 or into strings of whole characters. It drops a byte-order
 * mark.
 */
export class Transcoder {
  private encoding: TextEncoding | undefined;
  /** The first bytes while the encoding is not known, and after that a part of a UTF-16 character. */
  private heldBytes: Uint8Array = NO_BYTES;
  /** A high surrogate at the end of a string chunk. */
  private heldUnit = "";

  constructor(private readonly position: () => Partial<Position>) {}

  *push(chunk: Text): Generator<Text, void> {
    if (typeof chunk === "string") {
      if (this.heldBytes.length > 0) yield* this.convert(NO_BYTES, true);
      yield this.wholeCharacters(chunk);
    } else {
      yield* this.convert(chunk, false);
    }
  }

  /** Whether `push` would give this chunk as it is. Asking is much faster than a generator. */
  passesUnchanged(chunk: Text): boolean {
    if (this.encoding !== "utf-8" || this.heldUnit !== "") return false;
    return typeof chunk !== "string" || !isHighSurrogate(chunk.charCodeAt(chunk.length - 1));
  }

  finish(): Generator<Text, void> {
    return this.convert(NO_BYTES, true);
  }

  private wholeCharacters(chunk: string): string {
    const marked = !this.encoding && chunk.charCodeAt(0) === BYTE_ORDER_MARK;
    const text = this.heldUnit + (marked ? chunk.slice(1) : chunk);
    this.encoding ??= "utf-8";
    const cut = isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.length - 1 : text.length;
    this.heldUnit = text.slice(cut);
    return text.slice(0, cut);
  }

  private *convert(chunk: Uint8Array, last: boolean): Generator<Text, void> {
    if (this.heldUnit) yield this.heldUnit;
    this.heldUnit = "";
    let bytes = this.heldBytes.length > 0 ? join(this.heldBytes, chunk) : chunk;
    this.heldBytes = NO_BYTES;
    if (!this.encoding) {
      if (!last && bytes.length < SIGNATURE_LENGTH && !startsPlainly(bytes)) return this.hold(bytes);
      const { encoding, skip } = detectEncoding(bytes);
      this.encoding = encoding;
      bytes = bytes.subarray(skip);
    }
    if (this.encoding === "utf-8") {
      yield bytes;
      return;
    }
    const text = decodeUtf16(bytes, this.encoding);
    this.hold(bytes.subarray(2 * text.length));
    yield text;
    if (this.heldBytes.length >= (last ? 1 : SURROGATE_PAIR)) throw new Halt("encoding", BROKEN_UTF16, this.position());
  }

  /** Keeps a copy, since the source may reuse its chunk. */
  private hold(bytes: Uint8Array): void {
    this.heldBytes = new Uint8Array(bytes);
  }
}

function join(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
