import { Halt } from "../errors/halt.js";
import { MAX_STRING_LENGTH, TOO_LONG_FOR_A_STRING } from "../support/limits.js";
import { fallback } from "./utf8-fallback.js";

/** JSON text as the scanner takes it: a string, or UTF-8. */
export type Text = string | Uint8Array;

interface Utf8Encoder {
  encodeInto(text: string, target: Uint8Array): { written: number };
}
interface Utf8Decoder {
  decode(bytes: Uint8Array): string;
}
declare const TextEncoder: (new () => Partial<Utf8Encoder>) | undefined;
declare const TextDecoder: new (label: string, options: { fatal: boolean; ignoreBOM: boolean }) => Utf8Decoder;

// Chosen on first use, so that a polyfill counts even if it is loaded after this module.
let encoder: Utf8Encoder | undefined;
let decoder: Utf8Decoder | undefined;

function chooseEncoder(): Utf8Encoder {
  const native = typeof TextEncoder === "function" ? new TextEncoder() : undefined;
  return native?.encodeInto ? (native as Utf8Encoder) : fallback;
}

/** A polyfill may accept an option and ignore it, so both are tried out. */
function chooseDecoder(): Utf8Decoder {
  let chosen: Utf8Decoder = fallback;
  try {
    const native = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    if (native.decode(Uint8Array.of(0xef, 0xbb, 0xbf)) === "\ufeff") chosen = native;
    native.decode(Uint8Array.of(0xff)); // a sound one throws here
    return fallback;
  } catch {
    return chosen;
  }
}

/** Lone surrogates become U+FFFD: keep the string if its content matters. */
export function toUtf8(text: string): Uint8Array {
  // A UTF-16 unit takes up to three bytes.
  const room = new Uint8Array(3 * text.length);
  return room.subarray(0, encodeInto(text, room));
}

export function encodeInto(text: string, target: Uint8Array): number {
  return (encoder ??= chooseEncoder()).encodeInto(text, target).written;
}

/** The string that `text` spells. It throws on bytes that are not UTF-8. */
export function asString(text: Text): string {
  if (typeof text === "string") return text;
  checkStringLength(text.length);
  decoder ??= chooseDecoder();
  try {
    return decoder.decode(text);
  } catch {
    // Browsers refuse a view of a shared or resizable buffer, so it is copied. Testing for that first would slow every
    // call.
    return decoder.decode(new Uint8Array(text));
  }
}

export function checkStringLength(length: number): void {
  if (length > MAX_STRING_LENGTH) throw new Halt("limit", TOO_LONG_FOR_A_STRING);
}

export function sliceText(text: Text, start: number, end: number): Text {
  if (start === 0 && end === text.length) return text;
  return typeof text === "string" ? text.slice(start, end) : text.subarray(start, end);
}
