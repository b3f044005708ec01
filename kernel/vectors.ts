/** Tests on 16 bytes at once. Each gives a vector with 0xFF for a byte that passes, and 0 for one that does not. */
import { Byte, CASE_BIT } from "./bytes";

export const VECTOR_SIZE = 16;

/** A vector for each byte value. V8 would rebuild a constant vector at each use, which is slower than loading it. */
const REPEATED = memory.data(256 * VECTOR_SIZE, VECTOR_SIZE);
for (let byte = 0; byte < 256; byte++) v128.store(REPEATED + byte * VECTOR_SIZE, i8x16.splat(byte as i8));

function repeated(byte: u32): v128 {
  return v128.load(REPEATED + byte * VECTOR_SIZE);
}

export function equals(bytes: v128, byte: u32): v128 {
  return i8x16.eq(bytes, repeated(byte));
}

export function atLeast(bytes: v128, byte: u32): v128 {
  return i8x16.eq(i8x16.max_u(bytes, repeated(byte)), bytes);
}

export function atMost(bytes: v128, byte: u32): v128 {
  return i8x16.eq(i8x16.min_u(bytes, repeated(byte)), bytes);
}

export function digits(bytes: v128): v128 {
  return atMost(i8x16.sub(bytes, repeated(Byte.Zero)), 9);
}

/** Finds `brace`, and the square bracket that goes the same way. */
export function brackets(bytes: v128, brace: u32): v128 {
  return equals(v128.or(bytes, repeated(CASE_BIT)), brace);
}

/** The second, third and fourth bytes of UTF-8 characters: 0x80 to 0xBF, which as signed numbers are below 0xC0. */
export function continuations(bytes: v128): v128 {
  return i8x16.lt_s(bytes, repeated(0xc0));
}
