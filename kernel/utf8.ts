import { BLOCK_SIZE } from "./block";
import { atLeast, atMost, continuations, equals, VECTOR_SIZE } from "./vectors";

/** Whether a block is UTF-8 (RFC 3629, section 4), if the text before it is. Its last character may go on. */
export function isUtf8(block: usize): bool {
  let faults = i8x16.splat(0);
  for (let at = block; at < block + BLOCK_SIZE; at += VECTOR_SIZE) {
    faults = v128.or(faults, v128.or(wrongLengths(at), forbiddenBytes(v128.load(at - 1), v128.load(at))));
  }
  return !v128.any_true(faults);
}

/** A byte is a continuation byte exactly if a first byte before it announces that. */
function wrongLengths(at: usize): v128 {
  const second = atLeast(v128.load(at - 1), 0xc0);
  const third = atLeast(v128.load(at - 2), 0xe0);
  const fourth = atLeast(v128.load(at - 3), 0xf0);
  return v128.xor(v128.or(second, v128.or(third, fourth)), continuations(v128.load(at)));
}

function forbiddenBytes(previous: v128, bytes: v128): v128 {
  const upTo8F = atMost(bytes, 0x8f);
  const upTo9F = atMost(bytes, 0x9f);
  const overlongTwo = v128.or(equals(bytes, 0xc0), equals(bytes, 0xc1));
  const overlongThree = v128.and(equals(previous, 0xe0), upTo9F);
  const overlongFour = v128.and(equals(previous, 0xf0), upTo8F);
  const surrogate = v128.andnot(equals(previous, 0xed), upTo9F);
  const beyondUnicode = v128.or(v128.andnot(equals(previous, 0xf4), upTo8F), atLeast(bytes, 0xf5));
  return v128.or(v128.or(overlongTwo, v128.or(overlongThree, overlongFour)), v128.or(surrogate, beyondUnicode));
}
