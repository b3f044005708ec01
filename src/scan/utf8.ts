import { Halt } from "../errors/halt.js";
import { MAX_STRING_LENGTH } from "../support/limits.js";

/** JSON text as the scanner takes it: a string, or UTF-8. */
export type Text = string | Uint8Array;

interface Utf8Encoder {
  encode(text: string): Uint8Array;
  encodeInto(text: string, target: Uint8Array): { written: number };
}
interface Utf8Decoder {
  decode(bytes: Uint8Array): string;
}
declare const TextEncoder: new () => Utf8Encoder;
declare const TextDecoder: new (label: string, options: { fatal: boolean; ignoreBOM: boolean }) => Utf8Decoder;

// Made on first use, so that decoding values works where these classes are missing.
let encoder: Utf8Encoder | undefined;
let decoder: Utf8Decoder | undefined;

/** Lone surrogates become U+FFFD: keep the string if its content matters. */
export function encode(text: string): Uint8Array {
  return (encoder ??= new TextEncoder()).encode(text);
}

export function encodeInto(text: string, target: Uint8Array): number {
  return (encoder ??= new TextEncoder()).encodeInto(text, target).written;
}

/** The string that `text` spells. It throws on bytes that are not UTF-8. */
export function asString(text: Text): string {
  if (typeof text === "string") return text;
  checkStringLength(text.length);
  return (decoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true })).decode(text);
}

export function checkStringLength(length: number): void {
  if (length > MAX_STRING_LENGTH) throw new Halt("limit", "a value is too long for a JavaScript string");
}

export function sliceText(text: Text, start: number, end: number): Text {
  if (start === 0 && end === text.length) return text;
  return typeof text === "string" ? text.slice(start, end) : text.subarray(start, end);
}
