import { Halt } from "../errors/halt.js";

export type TextEncoding = "utf-8" | "utf-16le" | "utf-16be";

export interface Detected {
  readonly encoding: TextEncoding;
  /** The length of the byte-order mark. */
  readonly skip: number;
}

export const BYTE_ORDER_MARK = 0xfeff;
/** How many bytes `detectEncoding` looks at. */
export const SIGNATURE_LENGTH = 4;

const PLAIN: Detected = { encoding: "utf-8", skip: 0 };

/** Whether the first two bytes show plain UTF-8 already. That is the usual case. */
export function startsPlainly(bytes: Uint8Array): boolean {
  return bytes[0] > 0 && bytes[0] < 0x80 && bytes[1] > 0 && bytes[0] !== 0x1f;
}

/** Tells from its first bytes how a document is encoded, and refuses what cannot be read. */
export function detectEncoding(bytes: Uint8Array): Detected {
  if (startsPlainly(bytes)) return PLAIN;
  const start = String.fromCharCode(...bytes.subarray(0, SIGNATURE_LENGTH));
  // JSON starts with an ASCII character, so wider encodings show in where the zero bytes are.
  if (/^(\xff\xfe\0\0|\0\0\xfe\xff|[^\0]\0\0\0|\0\0\0[^\0])/.test(start)) refuse("UTF-32; save it as UTF-8");
  if (start.startsWith("\xef\xbb\xbf")) return { encoding: "utf-8", skip: 3 };
  if (start.startsWith("\xff\xfe")) return { encoding: "utf-16le", skip: 2 };
  if (start.startsWith("\xfe\xff")) return { encoding: "utf-16be", skip: 2 };
  if (start.startsWith("\x1f\x8b")) refuse("gzip data; decompress it first");
  if (/^([^\0]\0([^\0]\0|$)|\0[^\0](\0[^\0]|$)|"\0..|\0"..)/s.test(start)) {
    refuse("UTF-16 without a byte-order mark; save it as UTF-8");
  }
  return PLAIN;
}

function refuse(what: string): never {
  throw new Halt("encoding", `the input is ${what}`, { line: 1, column: 1 });
}
