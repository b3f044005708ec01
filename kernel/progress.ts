/**
 * How far the text is known to be right, and what the scanner would have counted up to there: it needs those counts for
 * its lines, columns and offsets.
 */
import { KernelResult } from "../src/server/kernel-results";
import { stack } from "./brackets";
import { Byte, byteAt } from "./bytes";
import { report } from "./memory";

/** An address after a value, where the scanner can go on. */
export let resumeAt: usize = 0;

// Counts from the start to the end of the current block.
let containers: u32 = 0;
let items: u32 = 0;
let lineFeeds: u32 = 0;
let continuationBytes: u32 = 0;
let surrogatePairs: u32 = 0;
// Three of them, as masks of the current block.
let itemsHere: u64 = 0;
let continuationsHere: u64 = 0;
let pairsHere: u64 = 0;

let mostItems: u32 = 0;

export function startProgress(start: usize, itemsToPass: u32): void {
  mostItems = itemsToPass;
  containers = items = lineFeeds = continuationBytes = surrogatePairs = 0;
  countWide(0, 0);
  countItems(0);
  resumeAt = start;
  reportCounts(0, 0, 0);
}

/** `pairs` has the first bytes of the characters that are a surrogate pair in a string. */
export function countWide(continuations: u64, pairs: u64): void {
  continuationsHere = continuations;
  pairsHere = pairs;
  continuationBytes += count(continuations);
  surrogatePairs += count(pairs);
}

/** Each of `commas` starts an item of the outermost container. Returns whether they may all be passed. */
export function countItems(commas: u64): bool {
  itemsHere = commas;
  items += count(commas);
  return items <= mostItems;
}

/** Moves `resumeAt` to the last of `separators`, or behind the last of `closers` if that comes later. */
export function noteProgress(block: usize, separators: u64, closers: u64, openers: u64, lines: u64): void {
  containers += count(openers);
  lineFeeds += count(lines);
  if ((separators | closers) === 0) return;
  const last = 63 - clz(separators | closers);
  resumeAt = block + ((last + ((closers >> last) & 1)) as usize);
  reportCounts(openers, lines, last);
}

/** Leaves out what comes after the byte `last` of the block, since the scanner will see that again. */
function reportCounts(openers: u64, lines: u64, last: u64): void {
  const laterOpeners = count(openers >> last);
  report(KernelResult.Stack, stack >> laterOpeners);
  report(KernelResult.Containers, containers - laterOpeners);
  report(KernelResult.Items, items - count(itemsHere >> last));
  report(KernelResult.LineFeeds, lineFeeds - count(lines >> last));
  report(KernelResult.ContinuationBytes, continuationBytes - count(continuationsHere >> last));
  report(KernelResult.SurrogatePairs, surrogatePairs - count(pairsHere >> last));
}

export function reportLastLine(start: usize): void {
  if (lineFeeds === 0) return;
  let length: u32 = 0;
  for (let at = resumeAt - 1; at >= start && byteAt(at) !== Byte.LineFeed; at--) {
    if ((byteAt(at) & 0xc0) !== 0x80) length++;
  }
  report(KernelResult.LastLineLength, length);
}

function count(mask: u64): u32 {
  return popcnt(mask) as u32;
}
