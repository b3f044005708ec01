import { asString, encodeInto, type Text } from "./utf8.js";

/** How many bytes are scanned at a time. */
export const WINDOW_SIZE = 0x8000;
/** How many bytes the window can hold. Only a generated reader, which takes a text in one piece, fills more than `WINDOW_SIZE`. */
export const CAPACITY = 0x40_0000;
/** Room for the end mark, and for reading a few bytes past it. */
const PADDING = 16;
/**
 * It is written after the text. No token may hold this byte, so the loops that read tokens need no test for the end.
 */
const END_MARK = 0;

/**
 * The window: all text is copied through this one buffer. It is never replaced, so the optimizer can treat its address
 * as a constant. The system gives it memory only as far as it is filled.
 */
export const bytes = new Uint8Array(CAPACITY + PADDING);
/** The part of it that the scanner uses. */
export const scannedBytes = bytes.subarray(0, WINDOW_SIZE + PADDING);
export const words = new DataView(bytes.buffer);

/**
 * For code outside the library's main chunk, such as the command. If that imported `bytes`, the chunk would export it,
 * and V8 treats no export as a constant. That makes a tiny message about a tenth slower.
 */
export function byteAt(at: number): number {
  return bytes[at];
}

/** A scan that is paused while another one may run. Only what that overwrites is saved. */
interface Interrupted {
  saved: Uint8Array | undefined;
}
let interrupted: Interrupted | undefined;

/** Where the piece of `text` that starts at `from` must end, to fit into `room` bytes. */
export function pieceEnd(text: Text, from: number, room: number): number {
  if (typeof text !== "string") return Math.min(text.length, from + room);
  // A UTF-16 unit takes up to three bytes, and a surrogate pair must stay together.
  const end = Math.min(text.length, from + ((room / 3) | 0));
  return end < text.length && isHighSurrogate(text.charCodeAt(end - 1)) ? end - 1 : end;
}

export function isHighSurrogate(unit: number): boolean {
  return unit >= 0xd800 && unit <= 0xdbff;
}

/**
 * Fills the window with `carried`, which has one character for each byte, and then with `piece`. Returns their length
 * in bytes.
 */
export function fillWindow(carried: string, piece: Text): number {
  if (interrupted !== undefined) save(interrupted, carried.length + (typeof piece === "string" ? 3 : 1) * piece.length);
  let end = 0;
  for (; end < carried.length; end++) bytes[end] = carried.charCodeAt(end);
  if (typeof piece === "string") {
    end += encodeInto(piece, end === 0 ? bytes : bytes.subarray(end));
  } else {
    bytes.set(piece, end);
    end += piece.length;
  }
  bytes[end] = END_MARK;
  return end;
}

/** Saves what a text of at most `length` bytes and its end mark will overwrite, unless that is saved already. */
function save(scan: Interrupted, length: number): void {
  const { saved } = scan;
  if (saved !== undefined && saved.length > length) return;
  scan.saved = bytes.slice(0, length + 1);
  if (saved !== undefined) scan.saved.set(saved);
}

/** Runs a function that may start another scan, such as a user's callback, and restores the window afterwards. */
export function keepingWindow<T>(callback: () => T): T {
  const outer = interrupted;
  const scan: Interrupted = (interrupted = { saved: undefined });
  try {
    return callback();
  } finally {
    interrupted = outer;
    if (scan.saved) bytes.set(scan.saved);
  }
}

/** One reused array for each length, since spreading an array passes all of it. */
const codesByLength: (number[] | undefined)[] = [];

/** A short part of the window, a character per byte. */
export function latin1(start: number, end: number): string {
  const length = end - start;
  const codes = (codesByLength[length] ??= Array.from({ length }, () => 0));
  for (let index = 0; index < length; index++) codes[index] = bytes[start + index];
  return String.fromCharCode(...codes);
}

/**
 * The number from `start` to `end`, with each run of digits cut to two. The grammar needs no more, and what is carried
 * stays short.
 */
export function abridgeNumber(start: number, end: number): string {
  return asString(bytes.subarray(start, end)).replace(/(\d\d)\d+/g, "$1");
}
