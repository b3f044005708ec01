import { asString, encodeInto, type Text } from "./utf8.js";

/** How many bytes are scanned at a time. */
export const WINDOW_SIZE = 0x8000;
/** Room for the end mark, and for reading a few bytes past it. */
const PADDING = 16;
/** No JSON token goes on over this byte, so the loops that read tokens need no test for the end. */
const END_MARK = 0;

/**
 * All text passes through this one buffer. Since it never changes, the optimizer reads it
 * at a fixed address, and a small message pays for no `DataView` of its own.
 */
export const bytes = new Uint8Array(WINDOW_SIZE + PADDING);
export const words = new DataView(bytes.buffer);

/** A scan that waits for a callback. Its window is saved only if another scan starts, which is rare. */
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

/** Fills the window with `carried` (a byte per character) and then `piece`. Returns where they end. */
export function fill(carried: string, piece: Text): number {
  if (interrupted !== undefined) interrupted.saved ??= bytes.slice();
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

/** Runs a user's callback in the middle of a scan. It may itself decode, and so overwrite the window. */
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

/** An array for each length, since `fromCharCode` takes all of one. */
const codesByLength: (number[] | undefined)[] = [];

/** A short part of the window, a character per byte. */
export function latin1(start: number, end: number): string {
  const length = end - start;
  const codes = (codesByLength[length] ??= Array.from({ length }, () => 0));
  for (let index = 0; index < length; index++) codes[index] = bytes[start + index];
  return String.fromCharCode(...codes);
}

/** The number from `start` to `end`, with each run of digits cut to the two that the grammar looks at. */
export function abridgeNumber(start: number, end: number): string {
  return asString(bytes.subarray(start, end)).replace(/(\d\d)\d+/g, "$1");
}
