/** Ways to move the bits of a mask forward. A bit that leaves the block is carried into the next one. */

/** Each use of the functions below has a carry of its own. */
export const enum Carry {
  Escape,
  String,
  AfterOpener,
  KeyStart,
  KeyEnd,
  AfterKey,
  AfterValue,
  Scalar,
  AfterScalar,
  Minus,
  Zero,
  Integer,
  Dot,
  Fraction,
}

/** One byte for each carry, which is 0 or 1. */
const CARRIES = memory.data(16, 16);

export function clearCarries(): void {
  v128.store(CARRIES, i8x16.splat(0));
}

export function carried(carry: Carry): u64 {
  return load<u8>(CARRIES + carry) as u64;
}

export function setCarry(carry: Carry, bit: u64): void {
  store<u8>(CARRIES + carry, bit);
}

/** The byte after each byte of `mask`. */
export function after(mask: u64, carry: Carry): u64 {
  const moved = (mask << 1) | carried(carry);
  setCarry(carry, mask >> 63);
  return moved;
}

/** From each byte of `starts` on, the first byte that is not in `run`. Adding a bit to a run of ones carries it there. */
export function pastRun(starts: u64, run: u64, carry: Carry): u64 {
  const sum = (starts | carried(carry)) + run;
  setCarry(carry, (sum < run) as u64);
  return sum & ~run;
}

/** After each byte of `mask`, the first byte that is not white space. */
export function nextToken(mask: u64, spaces: u64, carry: Carry): u64 {
  const next = pastRun(mask << 1, spaces, carry);
  setCarry(carry, carried(carry) | (mask >> 63));
  return next;
}

export function firstOf(mask: u64): u64 {
  return mask & -mask;
}

export function withoutFirst(mask: u64): u64 {
  return mask & (mask - 1);
}

/** The address of the first byte of `mask`, in the block at `block`. */
export function addressOf(block: usize, mask: u64): usize {
  return block + (ctz(mask) as usize);
}
