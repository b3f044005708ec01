/** Where a generated reader takes over. `compile/reader/` makes it, and is in a bundle only if something sets it up here. */
import type { Scanner } from "../scan/scanner.js";
import type { Selection } from "../scan/selection.js";
import type { Text } from "../scan/utf8.js";

/** Each method gives an evaluator's input, or `undefined` if the reader has given up. */
export interface GeneratedReader {
  readText(text: Text): unknown;
  /**
   * Reads the container that starts at `at` in a scanner's window, inside `depth` others, and lets the scanner go on
   * after it. It gives up if the window ends first, or if the container has more than `longest` bytes.
   */
  readContainer(scanner: Scanner, at: number, depth: number, longest: number): unknown;
  /** Whether it has left most of its last text to the scanner, in parts that it cannot read. */
  readonly wasSlow: boolean;
}

export const readerGeneration: {
  /** Set by `compile()`, and on a server. It gives `undefined` if there can be no reader for the selection. */
  generate?: (selection: Selection) => GeneratedReader | undefined;
} = {};
