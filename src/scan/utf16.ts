import type { TextEncoding } from "./encoding.js";
import { checkStringLength } from "./utf8.js";

export const BROKEN_UTF16 = "the UTF-16 is broken: it has a lone surrogate, or is cut off inside a character";

/** How many units one call of `String.fromCharCode` gets. */
const BATCH = 0x1000;

/**
 * The whole characters that `bytes` start with: up to a lone surrogate, or to a character that is cut off.
 * A `TextDecoder` would not say where it stopped, and some runtimes have none for big-endian text.
 */
export function decodeUtf16(bytes: Uint8Array, encoding: TextEncoding): string {
  const count = Math.floor(bytes.length / 2);
  checkStringLength(count);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const littleEndian = encoding === "utf-16le";
  let text = "";
  for (let at = 0; at < count;) {
    const units: number[] = [];
    while (at < count && units.length < BATCH) units.push(view.getUint16(2 * at++, littleEndian));
    text += String.fromCharCode(...units);
  }
  const lone = text.search(/\p{Cs}/u);
  return lone < 0 ? text : text.slice(0, lone);
}
