/**
 * Skips JSON text 64 bytes at a time. It can only say yes: it stops before anything that it is not sure of, and the
 * scanner goes on from there. So every error comes from the scanner.
 *
 * Each class of byte becomes a mask, with a bit for each byte of the block. A rule of the grammar then tests the whole
 * block at once. Here the first byte is on the left:
 *
 *     text          ,"a:b" : 12, "c":[]}
 *     quotes        .1...1.......1.1....
 *     strings       .1111........11.....   after an odd number of quotes
 *     colons        .......1........1...   not the one in a string
 *     keyStarts     .1...........1......   the next token after a comma or "{" in an object
 *     keyEnds       .....1.........1....   from there, the first byte that is not in a string
 *     afterKeys     .......1........1...   the next token. The rule is that this equals `colons`.
 */
import {
  BLOCK_SIZE,
  findBrackets,
  findByte,
  findAtLeast,
  findContinuations,
  findControls,
  findDigits,
  hasControls,
  hasByte,
  isAscii,
} from "./block";
import { followBrackets, inOutermost, setStack, stop } from "./brackets";
import { Byte } from "./bytes";
import { after, carried, Carry, clearCarries, nextToken, pastRun, setCarry } from "./masks";
import { TEXT } from "./memory";
import { countItems, countWide, noteProgress, reportLastLine, resumeAt, startProgress } from "./progress";
import { badLiterals, badNumbers } from "./scalars";
import { badEscapes, escapedBytes, stringBytes } from "./strings";
import { isUtf8 } from "./utf8";

export { RESULTS, TEXT } from "./memory";

const ALL = u64.MAX_VALUE;

/** From this first byte on, a character has four bytes. */
const FIRST_OF_FOUR = 0xf0;

/**
 * Skips from the comma at the index `start`, inside the containers of `open` (see `brackets.ts`). It does not leave the
 * outermost of them, and passes at most `mostItems` of that one's commas. Returns an index after a value, which may be
 * `start`. The rest of the outcome is in `RESULTS`.
 */
export function skip(start: usize, end: usize, open: u32, mostItems: u32): usize {
  clearCarries();
  setCarry(Carry.AfterValue, 1);
  setStack(open);
  startProgress(TEXT + start, mostItems);
  for (let block = TEXT + start; block + BLOCK_SIZE <= TEXT + end; block += BLOCK_SIZE) {
    if (!checkBlock(block)) break;
  }
  reportLastLine(TEXT + start);
  return resumeAt - TEXT;
}

/** Checks the strings of a block, and then what is between them. Returns whether to go on with the next block. */
function checkBlock(block: usize): bool {
  const a = v128.load(block);
  const b = v128.load(block, 16);
  const c = v128.load(block, 32);
  const d = v128.load(block, 48);

  // The byte before the block may have started a character.
  if (!isAscii(a, b, c, d) || load<i8>(block - 1) < 0) {
    if (!isUtf8(block)) return false;
    countWide(findContinuations(a, b, c, d), findAtLeast(a, b, c, d, FIRST_OF_FOUR));
  } else {
    countWide(0, 0);
  }

  let quotes = findByte(a, b, c, d, Byte.Quote);
  let faults: u64 = 0;
  if (hasByte(a, b, c, d, Byte.Backslash) || carried(Carry.Escape) !== 0) {
    const escaped = escapedBytes(findByte(a, b, c, d, Byte.Backslash));
    faults = badEscapes(block, escaped);
    quotes &= ~escaped;
  }

  const strings = stringBytes(quotes);
  const controls = hasControls(a, b, c, d) ? findControls(a, b, c, d) : 0;
  faults |= controls & strings;
  if (strings === ALL && quotes === 0) return faults === 0;
  return checkTokens(block, a, b, c, d, quotes, strings, controls, faults);
}

function checkTokens(
  block: usize,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
  quotes: u64,
  strings: u64,
  controls: u64,
  faults: u64,
): bool {
  const outside = ~(strings | quotes);
  const colons = findByte(a, b, c, d, Byte.Colon) & outside;
  const commas = findByte(a, b, c, d, Byte.Comma) & outside;
  // `rest` is what is not explained yet. In many blocks nothing is, and the other masks are not needed.
  let rest = outside & ~(colons | commas);
  const lineFeeds = controls === 0 ? 0 : findByte(a, b, c, d, Byte.LineFeed);
  const otherControls = controls === lineFeeds ? 0 : findByte(a, b, c, d, Byte.Tab) | findByte(a, b, c, d, Byte.Return);
  const spaces = rest === 0 ? 0 : (findByte(a, b, c, d, Byte.Space) | lineFeeds | otherControls) & outside;
  rest &= ~spaces;
  const openers = rest === 0 ? 0 : findBrackets(a, b, c, d, Byte.OpenBrace) & outside;
  const closers = rest === 0 ? 0 : findBrackets(a, b, c, d, Byte.CloseBrace) & outside;
  // Any other byte must be a part of a number or a literal.
  const scalars = rest & ~(openers | closers);
  const afterScalars = after(scalars, Carry.Scalar);
  if ((scalars | afterScalars) !== 0) faults |= badScalars(block, a, b, c, d, scalars, scalars & ~afterScalars);

  const inObject = followBrackets(block, openers, closers);
  const keyStarts = nextToken((openers | commas) & inObject, spaces, Carry.KeyStart);
  const keyEnds = pastRun(keyStarts & strings, strings, Carry.KeyEnd);
  const afterKeys = nextToken(keyEnds, spaces, Carry.AfterKey);
  const afterOpeners = nextToken(openers, spaces, Carry.AfterOpener);
  const valueEnds = (quotes & ~strings & ~keyEnds) | closers;
  const afterValues =
    nextToken(valueEnds, spaces, Carry.AfterValue) | pastRun(afterScalars & ~scalars, spaces, Carry.AfterScalar);

  faults |= keyStarts & ~(strings | closers); // a key is a string
  faults |= afterKeys ^ colons; // a colon follows each key, and nothing else
  faults |= (afterValues & ~closers) ^ commas; // so does a comma each value, but for the last
  faults |= closers & ~(afterValues | afterOpeners); // a container ends after a value, or is empty

  // Without a stop, this is every byte of the block.
  const beforeStop = stop - 1;
  if ((faults & (beforeStop | stop)) !== 0) return false;
  if (!countItems(commas & inOutermost & beforeStop)) return false;
  noteProgress(
    block,
    (commas & beforeStop) | (stop & afterValues),
    closers & beforeStop,
    openers & beforeStop,
    lineFeeds,
  );
  return stop === 0;
}

function badScalars(block: usize, a: v128, b: v128, c: v128, d: v128, scalars: u64, starts: u64): u64 {
  const digits = findDigits(a, b, c, d) & scalars;
  const zeros = findByte(a, b, c, d, Byte.Zero);
  const hasOthers = digits !== scalars;
  const signs = hasOthers ? findByte(a, b, c, d, Byte.Minus) & starts : 0;
  const dots = hasOthers ? findByte(a, b, c, d, Byte.Dot) : 0;
  return badLiterals(block, starts & ~digits & ~signs) | badNumbers(block, scalars, starts, signs, digits, zeros, dots);
}
