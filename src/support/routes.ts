/**
 * Chooses the route of each input: what reads its text, and whether generated code takes over.
 * A route changes the speed, and never a result. `docs/architecture.md` starts with a table of them.
 */
import { serverFeatures, type SkipAhead } from "./server-features.js";

/** Where an evaluator's input came from. */
export const enum Origin {
  /** A user gave it, as to `decodeValue`. */
  Value,
  /** `JSON.parse` made it of the whole text. */
  Parsed,
  /** The scanner built the parts of the text that the decoder reads. */
  Scanned,
  /** The decoder's generated reader built those parts. */
  Generated,
}

/** What a scan has shown about a text and its decoder. Each number is a share of the text. */
export interface Sample {
  readonly skippedByKernel: number;
  readonly hasReader: boolean;
  /** Whether the text came as a string, and not as bytes. */
  readonly isString?: boolean;
  /** It is absent if `JSON.parse` cannot be used: in a stream, or if the decoder reads what parsing loses. */
  readonly wanted?: Wanted | undefined;
}

/** What the decoder reads. Indentation counts as no part of the text. */
export interface Wanted {
  readonly all: number;
  /** Long strings and long numbers, which `JSON.parse` makes faster than JavaScript can. */
  readonly longTokens: number;
}

const MOSTLY = 0.5;
/** With more long tokens than this, `JSON.parse` beats a reader. On a string it does so sooner: it need not decode bytes. */
const MANY_LONG_TOKENS = { inBytes: 0.2, inString: 0.1 };

/** The route for texts like the sample. The first line that applies wins. */
function routeFor({ skippedByKernel, hasReader, isString, wanted }: Sample): Origin {
  const many = isString ? MANY_LONG_TOKENS.inString : MANY_LONG_TOKENS.inBytes;
  if (skippedByKernel > MOSTLY) return Origin.Scanned;
  if (wanted && wanted.all > MOSTLY && (!hasReader || wanted.longTokens > many)) return Origin.Parsed;
  if (hasReader) return Origin.Generated;
  return Origin.Scanned;
}

/** On less text than this, the kernel would not win back the millisecond of its start. */
const LARGE_TEXT = 0x8000;

/** The kernel, if the scanner should skip with it now that it has come to this offset. */
export function kernelFor(offset: number): SkipAhead | undefined {
  return offset >= LARGE_TEXT ? serverFeatures.skip : undefined;
}

/** Generated evaluators read plain objects and arrays, and the scanner builds other kinds. */
export function suitsGeneratedCode(origin: Origin): boolean {
  return origin !== Origin.Scanned;
}

/** New code starts slowly, and wins that back after each of its parts has run about this often. */
const RUNS_TO_REPAY = 1000;

/** Whether a decoder should get generated code, now that it has gone through so many items and members. */
export function isHot(values: number, countParts: () => number): boolean {
  // Counting the parts is slow, so it waits until the decoder has done some work.
  return serverFeatures.compilesHotDecoders && values >= RUNS_TO_REPAY && values >= RUNS_TO_REPAY * countParts();
}

/** A shorter list is done before the engine has optimized new code for its items. */
const LONG_LIST = 10_000;
/** Generating code takes stack, of which a deep recursion has little left. */
const DEEPEST_SWITCH = 128;

/** Whether one list is by itself enough work to generate code for its items. */
export function isLongList(count: number, depth: number): boolean {
  return count >= LONG_LIST && depth < DEEPEST_SWITCH && serverFeatures.compilesHotDecoders;
}

/** Of so many texts, one is scanned as a sample, to see if their route is still the right one. */
const TEXTS_PER_SAMPLE = 256;
/** A generated reader that fails so often rests until the next sample. */
const FAILURES_TO_REST = 16;

/** The route of one decoder's texts of one size, as strings or as bytes. */
export class Lane {
  route = Origin.Scanned;
  /** The first text is no sample, so that a decoder which is used once pays nothing for it. */
  private untilSample = 1;
  private routeWithoutReader = Origin.Scanned;
  private failures = 0;

  /** Counts a text. If the answer is yes, that text is to be scanned, and `learn` is to be told what that has shown. */
  takesSample(): boolean {
    return this.untilSample-- <= 0;
  }

  learn(sample: Sample): void {
    this.route = routeFor(sample);
    this.routeWithoutReader = routeFor({ ...sample, hasReader: false });
    this.untilSample = TEXTS_PER_SAMPLE - 1;
    this.failures = 0;
  }

  /** The generated reader has given up on a text, or has left most of it to the scanner. */
  noteFailure(): void {
    if (++this.failures === FAILURES_TO_REST) this.route = this.routeWithoutReader;
  }
}

/** Texts whose lengths differ by a factor of four or more may be of different kinds, so they take different lanes. */
export function laneFor(lanes: (Lane | undefined)[], length: number): Lane {
  return (lanes[(33 - Math.clz32(length)) >> 1] ??= new Lane());
}
