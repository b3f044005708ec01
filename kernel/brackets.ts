import { byteAt, CASE_BIT } from "./bytes";
import { addressOf, firstOf, withoutFirst } from "./masks";

/** The open containers: a 1, then a bit for each from the outermost on, which is 1 for an object. `{[` is 0b110. */
export let stack: u32 = 0;

/** The bracket at which `followBrackets` stopped, or 0 if it followed them all. */
export let stop: u64 = 0;

/** The bytes of the last block that are directly in the outermost container. Set by `followBrackets`. */
export let inOutermost: u64 = 0;

const ONE_OPEN: u32 = 0b11;
const FULL: u32 = 1 << 30;

export function setStack(open: u32): void {
  stack = open;
}

/**
 * Pushes and pops the brackets of a block, and returns the bytes whose innermost container is an object. It stops before
 * a bracket that closes the outermost container, does not match, or is too deep for the stack.
 */
export function followBrackets(block: usize, openers: u64, closers: u64): u64 {
  let open = stack;
  let inObject = -((open & 1) as u64);
  let outermost = -((open <= ONE_OPEN) as u64);
  let rest = openers | closers;
  for (; rest !== 0; rest = withoutFirst(rest)) {
    const bracket = firstOf(rest);
    const isBrace = ((byteAt(addressOf(block, rest)) & CASE_BIT) !== 0) as u32;
    const wasObject = open & 1;
    // `-bracket` has every bit from the bracket on.
    if ((bracket & openers) !== 0) {
      if (open >= FULL) break;
      if (open <= ONE_OPEN) outermost ^= -bracket;
      open = (open << 1) | isBrace;
    } else {
      if (open <= ONE_OPEN || isBrace !== wasObject) break;
      open >>= 1;
      if (open <= ONE_OPEN) outermost ^= -bracket;
    }
    inObject ^= -bracket & -(((open & 1) ^ wasObject) as u64);
  }
  stack = open;
  inOutermost = outermost;
  stop = firstOf(rest);
  return inObject;
}
