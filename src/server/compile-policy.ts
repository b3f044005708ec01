import type { CompilePolicy } from "../evaluate/code-generation.js";
import { partCountOf } from "../nodes/census.js";

/** New code starts slowly, and wins that back after each of its parts has run about this often. */
const RUNS_TO_REPAY = 1000;
/** A shorter list is done before the engine has optimized new code for its items. */
const LONG_LIST = 10_000;
/** Generating code takes stack, of which a deep recursion has little left. */
const DEEPEST_SWITCH = 128;

export const compilePolicy: CompilePolicy = {
  // Counting the parts is slow, so it waits until the decoder has done some work.
  isHot: (node, values) => values >= RUNS_TO_REPAY && values >= RUNS_TO_REPAY * partCountOf(node),
  isLongList: (count, { depth }) => count >= LONG_LIST && depth < DEEPEST_SWITCH,
};
