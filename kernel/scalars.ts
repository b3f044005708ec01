/** Numbers, `true`, `false` and `null`. Each function gives a mask that is not 0 from the first fault on. */
import { Byte, byteAt, CASE_BIT, isBetween } from "./bytes";
import { addressOf, after, Carry, pastRun, withoutFirst } from "./masks";

/** Four letters, as one little-endian number. */
const enum Word {
  True = 0x65757274,
  Null = 0x6c6c756e,
  Fals = 0x736c6166,
}

/** `starts` has the first byte of each scalar that is not a number. */
export function badLiterals(block: usize, starts: u64): u64 {
  for (let rest = starts; rest !== 0; rest = withoutFirst(rest)) {
    if (!isLiteral(addressOf(block, rest))) return rest;
  }
  return 0;
}

function isLiteral(at: usize): bool {
  const word = load<i32>(at);
  if (word === Word.Fals) return byteAt(at + 4) === Byte.LowerE && endsScalar(at + 5);
  return (word === Word.Null || word === Word.True) && endsScalar(at + 4);
}

/** `starts` has the first byte of each scalar, and `signs` those of them that are a minus. */
export function badNumbers(
  block: usize,
  scalars: u64,
  starts: u64,
  signs: u64,
  digits: u64,
  zeros: u64,
  dots: u64,
): u64 {
  const integerStarts = (starts & digits) | after(signs, Carry.Minus);
  const afterLeadingZeros = after(integerStarts & zeros, Carry.Zero);
  const afterIntegers = pastRun(integerStarts, digits, Carry.Integer);
  const fractionStarts = after(afterIntegers & dots, Carry.Dot);
  const afterFractions = pastRun(fractionStarts, digits, Carry.Fraction);
  // Whatever a number still has after its digits must be an exponent.
  const exponents = ((afterIntegers & ~dots) | afterFractions) & scalars;
  return ((integerStarts | fractionStarts) & ~digits) | (afterLeadingZeros & digits) | badExponents(block, exponents);
}

function badExponents(block: usize, starts: u64): u64 {
  for (let rest = starts; rest !== 0; rest = withoutFirst(rest)) {
    if (!isExponent(addressOf(block, rest))) return rest;
  }
  return 0;
}

function isExponent(at: usize): bool {
  const firstDigit = byteAt(at + 1) === Byte.Plus || byteAt(at + 1) === Byte.Minus ? at + 2 : at + 1;
  let end = firstDigit;
  while (isBetween(byteAt(end), Byte.Zero, Byte.Nine)) end++;
  return (byteAt(at) | CASE_BIT) === Byte.LowerE && end > firstDigit && endsScalar(end);
}

function endsScalar(at: usize): bool {
  const byte = byteAt(at);
  if (byte === Byte.Comma || (byte | CASE_BIT) === Byte.CloseBrace) return true;
  return byte === Byte.LineFeed || byte === Byte.Space || byte === Byte.Return || byte === Byte.Tab;
}
