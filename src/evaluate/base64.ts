import { unwrap } from "../input/access.js";
import { builtInName } from "../support/values.js";
import type { Evaluate } from "./run.js";

const enum Code {
  Slash = 0x2f,
  Zero = 0x30,
  UpperA = 0x41,
  Underscore = 0x5f,
  LowerA = 0x61,
}

export const evaluateBase64: Evaluate = (input, run) => {
  const value = unwrap(input);
  if (typeof value === "string") return bytesOf(value.replace(/[\r\n]/g, "")) ?? run.invalid("expected base64");
  return builtInName(value) === "Uint8Array" ? new Uint8Array(value as Uint8Array) : run.mismatch("string", value);
};

function bytesOf(text: string): Uint8Array | undefined {
  // Padding fills the last group of four characters. A group of one would not hold a whole byte.
  const padding = text.length % 4 > 0 ? 0 : Number(text.endsWith("=")) + Number(text.endsWith("=="));
  const length = text.length - padding;
  if (length % 4 === 1 || /[^\w+/-]/.test(text.slice(0, length))) return undefined;
  const bytes = new Uint8Array(Math.floor((length * 3) / 4));
  for (let at = 0, bits = 0, written = 0; at < length; at++) {
    bits = (bits << 6) | sextetOf(text.charCodeAt(at));
    // The second, third and fourth character of a group each complete a byte, with 4, 2 and 0 bits to spare.
    if (at % 4 > 0) bytes[written++] = bits >> (6 - 2 * (at % 4));
  }
  return bytes;
}

/** The six bits that a character stands for: A to Z, a to z, 0 to 9, then `+` or `-`, and `/` or `_`. */
function sextetOf(code: number): number {
  if (code >= Code.LowerA) return code - Code.LowerA + 26;
  if (code === Code.Slash || code === Code.Underscore) return 63;
  if (code >= Code.UpperA) return code - Code.UpperA;
  return code >= Code.Zero ? code - Code.Zero + 52 : 62;
}
