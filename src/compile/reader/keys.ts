/** How a reader finds out which member of an object comes next. */
import { Byte, Token } from "../../scan/grammar.js";
import { lengthBit, type KeyTable } from "../../scan/key-table.js";
import { bytes } from "../../scan/window.js";
import { cached } from "../../support/cache.js";
import { foldCase } from "../../support/letter-case.js";
import { giveUp, type ReaderCursor } from "./cursor.js";
import { skipString } from "./skip.js";
import { stringAt } from "./strings.js";

/** The number of a member that is not read by name. */
export const OTHER_MEMBER = -1;

/** The names by which generated code refers to the two views of the window. */
export interface WindowNames {
  readonly bytes: string;
  readonly words: string;
}

const WORD = 4;
const QUOTES = 2;
/** A key that is written as it is: printable ASCII, without a quote or a backslash. Its length bounds its code. */
const PLAIN_KEY = /^[ !#-[\]-~]{0,64}$/;

/**
 * A statement that compares the text at `at` with each plain key, four bytes at a time. On a match it sets `member` to
 * the key's index, and moves `at` past it. The keys reach the code only as numbers.
 */
export function matchKeys(keys: readonly string[], window: WindowNames): string {
  const bySecondByte = new Map<number, string[]>();
  keys.forEach((key, index) => {
    if (!PLAIN_KEY.test(key)) return;
    const codes = Array.from(`"${key}"`, (character) => character.charCodeAt(0));
    const match = `if (${isSpelt(codes, window)}) { member = ${index}; at += ${codes.length}; }`;
    cached(bySecondByte, codes[1], (): string[] => []).push(match);
  });
  const cases = Array.from(bySecondByte, ([byte, matches]) => `case ${byte}: ${matches.join(" else ")} break;`);
  return `switch (${window.bytes}[at + 1]) {\n${cases.join("\n")}\n}`;
}

/** The condition that the text at `at` has these bytes. The last word may overlap the one before it. */
function isSpelt(codes: readonly number[], { bytes, words }: WindowNames): string {
  if (codes.length < WORD) return codes.map((code, index) => `${bytes}[at + ${index}] === ${code}`).join(" && ");
  return Array.from({ length: Math.ceil(codes.length / WORD) }, (_, index) => {
    const offset = Math.min(index * WORD, codes.length - WORD);
    const word = codes.slice(offset, offset + WORD).reduceRight((sum, code) => (sum << 8) | code);
    return `${words}.getInt32(at + ${offset}, true) === ${word}`;
  }).join(" && ");
}

/** Looks up the keys that `matchKeys` has not matched. Those in any letter case are numbered after the others. */
export class KeyFinder {
  private readonly exact: Map<string, number>;
  private readonly folded: Map<string, number> | undefined;
  /** The lengths at which a plain key can be wanted although `matchKeys` has not matched it, as in `KeyTable`. */
  private readonly missedLengths: number;

  constructor(table: KeyTable<unknown> | undefined) {
    const keys = [...(table?.byKey.keys() ?? [])];
    this.exact = new Map(keys.map((key, index) => [key, index]));
    this.folded = table?.anyCase && new Map(Array.from(table.anyCase.keys(), (key, at) => [key, keys.length + at]));
    const matchesAll = !this.folded && keys.every((key) => PLAIN_KEY.test(key));
    this.missedLengths = table && !matchesAll ? table.lengths : 0;
  }

  /** The number of the member with this key. */
  find(key: string): number {
    return this.exact.get(key) ?? this.folded?.get(foldCase(key)) ?? OTHER_MEMBER;
  }

  /** Passes the key at `at`, and gives it as a string only if it may be wanted. */
  readIfWanted(cursor: ReaderCursor, at: number): string | undefined {
    cursor.token = Token.Plain;
    const end = (cursor.after = skipString(cursor, at));
    const mayBeWanted =
      (cursor.token as Token) !== Token.Plain || (this.missedLengths & lengthBit(end - at - QUOTES)) !== 0;
    return mayBeWanted ? rereadString(cursor, at) : undefined;
  }
}

/** A string that has been skipped already. Its wide characters must not be counted twice. */
function rereadString(cursor: ReaderCursor, at: number): string {
  const { continuationBytes } = cursor;
  const string = stringAt(cursor, at);
  cursor.continuationBytes = continuationBytes;
  return string;
}

export function keyAt(cursor: ReaderCursor, at: number): string {
  return bytes[at] === Byte.Quote ? stringAt(cursor, at) : giveUp();
}
