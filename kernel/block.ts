/** A block is 64 bytes of text. These functions make its masks, in which bit 0 stands for its first byte. */
import { Byte } from "./bytes";
import { atLeast, atMost, brackets, continuations, digits, equals } from "./vectors";

export const BLOCK_SIZE = 64;

function maskOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = (i8x16.bitmask(a) | (i8x16.bitmask(b) << 16)) as u32;
  const high = (i8x16.bitmask(c) | (i8x16.bitmask(d) << 16)) as u32;
  return (low as u64) | ((high as u64) << 32);
}

export function findByte(a: v128, b: v128, c: v128, d: v128, byte: u32): u64 {
  return maskOf(equals(a, byte), equals(b, byte), equals(c, byte), equals(d, byte));
}

export function findBrackets(a: v128, b: v128, c: v128, d: v128, brace: u32): u64 {
  return maskOf(brackets(a, brace), brackets(b, brace), brackets(c, brace), brackets(d, brace));
}

export function findAtLeast(a: v128, b: v128, c: v128, d: v128, byte: u32): u64 {
  return maskOf(atLeast(a, byte), atLeast(b, byte), atLeast(c, byte), atLeast(d, byte));
}

export function findContinuations(a: v128, b: v128, c: v128, d: v128): u64 {
  return maskOf(continuations(a), continuations(b), continuations(c), continuations(d));
}

export function findDigits(a: v128, b: v128, c: v128, d: v128): u64 {
  return maskOf(digits(a), digits(b), digits(c), digits(d));
}

export function findControls(a: v128, b: v128, c: v128, d: v128): u64 {
  const last = Byte.Space - 1;
  return maskOf(atMost(a, last), atMost(b, last), atMost(c, last), atMost(d, last));
}

/** Quicker than `findByte`, for a byte that most blocks lack. */
export function hasByte(a: v128, b: v128, c: v128, d: v128, byte: u32): bool {
  return v128.any_true(v128.or(v128.or(equals(a, byte), equals(b, byte)), v128.or(equals(c, byte), equals(d, byte))));
}

export function hasControls(a: v128, b: v128, c: v128, d: v128): bool {
  return v128.any_true(atMost(i8x16.min_u(i8x16.min_u(a, b), i8x16.min_u(c, d)), Byte.Space - 1));
}

export function isAscii(a: v128, b: v128, c: v128, d: v128): bool {
  return i8x16.bitmask(v128.or(v128.or(a, b), v128.or(c, d))) === 0;
}
