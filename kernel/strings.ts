import { Byte, byteAt, CASE_BIT, isBetween } from "./bytes";
import { addressOf, carried, Carry, firstOf, setCarry, withoutFirst } from "./masks";

/** The bytes that a backslash escapes. In `\\\"` they are the second and the fourth. */
export function escapedBytes(backslashes: u64): u64 {
  let escaped = carried(Carry.Escape);
  let last: u64 = 0;
  for (let rest = backslashes & ~escaped; rest !== 0; rest = withoutFirst(rest) & ~escaped) {
    last = firstOf(rest);
    escaped |= last << 1;
  }
  setCarry(Carry.Escape, last >> 63);
  return escaped;
}

/** The escaped bytes that JSON does not allow. */
export function badEscapes(block: usize, escaped: u64): u64 {
  for (let rest = escaped; rest !== 0; rest = withoutFirst(rest)) {
    if (!isEscape(addressOf(block, rest))) return rest;
  }
  return 0;
}

function isEscape(at: usize): bool {
  const byte = byteAt(at);
  if (byte === Byte.LowerU) return isHex(at + 1) && isHex(at + 2) && isHex(at + 3) && isHex(at + 4);
  if (byte === Byte.Slash || byte === Byte.Quote || byte === Byte.LowerN || byte === Byte.Backslash) return true;
  return byte === Byte.LowerR || byte === Byte.LowerT || byte === Byte.LowerB || byte === Byte.LowerF;
}

function isHex(at: usize): bool {
  return isBetween(byteAt(at), Byte.Zero, Byte.Nine) || isBetween(byteAt(at) | CASE_BIT, Byte.LowerA, Byte.LowerF);
}

/** The bytes of strings, with the opening quote and without the closing one: those after an odd number of quotes. */
export function stringBytes(quotes: u64): u64 {
  // Each step doubles how far back a bit has looked.
  let odd = quotes ^ (quotes << 1);
  odd ^= odd << 2;
  odd ^= odd << 4;
  odd ^= odd << 8;
  odd ^= odd << 16;
  odd ^= odd << 32;
  const inside = odd ^ -carried(Carry.String);
  setCarry(Carry.String, inside >> 63);
  return inside;
}
