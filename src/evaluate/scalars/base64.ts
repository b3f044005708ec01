import { unwrap } from "../../input/access.js";
import { builtInName } from "../../support/values.js";
import { noteLostPlus } from "../forms/lost-plus.js";
import type { Evaluate } from "../run.js";

export const BASE64_ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** The six bits that each character stands for, by its code. The URL-safe alphabet is read too. */
const SEXTETS: (number | undefined)[] = [];
for (const alphabet of [BASE64_ALPHABET, BASE64_ALPHABET.replace("+/", "-_")]) {
  for (let bits = 0; bits < alphabet.length; bits++) SEXTETS[alphabet.charCodeAt(bits)] = bits;
}

export const evaluateBase64: Evaluate = (input, run) => {
  const value = unwrap(input);
  if (builtInName(value) === "Uint8Array") return new Uint8Array(value as Uint8Array);
  if (typeof value !== "string") return run.mismatch("string", value);
  const text = value.replace(/[\r\n]/g, "");
  const bytes = bytesOf(text);
  if (bytes) return bytes;
  run.breaks("base64", "expected base64");
  return noteLostPlus(text, run, (mended) => bytesOf(mended) !== undefined);
};

function bytesOf(text: string): Uint8Array | undefined {
  // Padding fills the last group of four characters. A group of one would not hold a whole byte.
  const padding = text.length % 4 > 0 ? 0 : Number(text.endsWith("=")) + Number(text.endsWith("=="));
  const length = text.length - padding;
  if (length % 4 === 1) return undefined;
  const bytes = new Uint8Array(Math.floor((length * 3) / 4));
  for (let at = 0, bits = 0, written = 0; at < length; at++) {
    const sextet = SEXTETS[text.charCodeAt(at)];
    if (sextet === undefined) return undefined;
    bits = (bits << 6) | sextet;
    // The second, third and fourth character of a group each complete a byte, with 4, 2 and 0 bits to spare.
    if (at % 4 > 0) bytes[written++] = bits >> (6 - 2 * (at % 4));
  }
  return bytes;
}
