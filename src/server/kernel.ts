/** Connects the scanner with the WebAssembly kernel, whose source is in the folder `kernel/`. */
import { Byte } from "../scan/grammar.js";
import { MAX_NESTING } from "../support/limits.js";
import { serverFeatures, type OpenArray, type ScanState, type SkipAhead } from "../support/server-features.js";
import { kernelBinary } from "./kernel-binary.js";
import { KernelResult } from "./kernel-results.js";

/** With fewer bytes than this left in the window, the scanner is faster than a call of the kernel. */
const SHORTEST_SKIP = 128;

/** The kernel's stack holds this many containers. It is given only the innermost few, so that it has room for more. */
const STACK_CAPACITY = 30;
const MOST_GIVEN = 12;

/** More items than a window can hold. */
const ALL_ITEMS = 1 << 20;
/** Finding the next wanted index takes time for each of them, so with more than this, items are skipped one by one. */
const MOST_INDEXES = 64;

interface KernelExports {
  skip: (start: number, end: number, open: number, mostItems: number) => number;
  memory: { buffer: ArrayBuffer };
  TEXT: { value: number };
  RESULTS: { value: number };
}

declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: KernelExports };
};

interface Kernel {
  readonly skip: KernelExports["skip"];
  readonly text: Uint8Array;
  readonly results: Int32Array;
}

let kernel: Kernel | undefined;
/** Which window is in the kernel's memory. A callback may run another scan in the middle of one. */
let copyNumber = 1;

export const skipWithKernel: SkipAhead = (scanner, bytes, at, end, entered) => {
  if (end - at < SHORTEST_SKIP) return at;
  if (serverFeatures.skip) kernel ??= startKernel();
  if (!kernel || scanner.depth + STACK_CAPACITY > MAX_NESTING) return at;
  if (scanner.copyNumber !== copyNumber) {
    // `subarray` allocates an object, so a window that is over half full is copied whole.
    kernel.text.set(2 * end > bytes.length ? bytes : bytes.subarray(0, end + 1));
    scanner.copyNumber = ++copyNumber;
  }
  // The kernel stays inside the outermost container that it is given: the array of unread items, or the skipped value.
  const array = scanner.depth - entered < MOST_GIVEN ? scanner.unreadItemOf : undefined;
  const base = array ? entered - 1 : Math.max(entered, scanner.depth - MOST_GIVEN);
  const resumeAt = kernel.skip(at, end, packStack(scanner, base), array ? unreadItemsAhead(array) : ALL_ITEMS);
  if (array) array.index += kernel.results[KernelResult.Items];
  unpackStack(scanner, base, kernel.results[KernelResult.Stack]);
  addCounts(scanner, resumeAt, kernel.results);
  return resumeAt;
};

/** Where WebAssembly is missing or gets no memory, the scanner works alone from then on. */
function startKernel(): Kernel | undefined {
  try {
    const { skip, memory, TEXT, RESULTS } = new WebAssembly.Instance(new WebAssembly.Module(kernelBinary())).exports;
    const text = new Uint8Array(memory.buffer, TEXT.value);
    return { skip, text, results: new Int32Array(memory.buffer, RESULTS.value, KernelResult.Count) };
  } catch {
    serverFeatures.skip = undefined;
    return undefined;
  }
}

/** How many items stand between the current one and the next one that is read. */
function unreadItemsAhead({ selection: { indexes, head }, index }: OpenArray): number {
  if (index >= head) return ALL_ITEMS;
  if (indexes === undefined || indexes.size > MOST_INDEXES) return 0;
  let ahead = ALL_ITEMS;
  for (const wanted of indexes.keys()) if (wanted > index) ahead = Math.min(ahead, wanted - index - 1);
  return ahead;
}

/** The containers deeper than `base`, as `stack` in `kernel/brackets.ts` has them. */
function packStack({ closers, depth }: ScanState, base: number): number {
  let stack = 1;
  for (let level = base + 1; level <= depth; level++) stack = (stack << 1) | Number(closers[level] === Byte.CloseBrace);
  return stack;
}

function unpackStack(scanner: ScanState, base: number, stack: number): void {
  scanner.depth = base;
  for (let bit = 30 - Math.clz32(stack); bit >= 0; bit--) {
    scanner.closers[++scanner.depth] = (stack >> bit) & 1 ? Byte.CloseBrace : Byte.CloseBracket;
  }
}

/** Does what `Cursor` does while it skips. Only `indentation` is left out, which affects nothing but speed. */
function addCounts(scanner: ScanState, at: number, results: Int32Array): void {
  scanner.containers += results[KernelResult.Containers];
  scanner.continuationBytes += results[KernelResult.ContinuationBytes];
  if (scanner.fromString)
    scanner.surplus += results[KernelResult.ContinuationBytes] - results[KernelResult.SurrogatePairs];
  if (results[KernelResult.LineFeeds] === 0) return;
  scanner.line += results[KernelResult.LineFeeds];
  scanner.lineStart = at - scanner.continuationBytes - results[KernelResult.LastLineLength];
}
