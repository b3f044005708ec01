import type { Decoder } from "../api/decoder.js";
import { issueOf } from "../errors/halt.js";
import { buildFrom } from "../input/input-builder.js";
import { nodeOf } from "../nodes/handle.js";
import { SKIP_ALL } from "../scan/selection.js";
import { recordPullerFor } from "./sources.js";
import { MAX_NESTING } from "../support/limits.js";
import { byteChunksOf } from "./byte-chunks.js";
import { writeText } from "../encode/encode.js";

/**
 * Any iterable or async iterable of records, such as an array, a generator, a Node stream in object mode, or a web
 * `ReadableStream`. The source's own error passes through unchanged.
 */
export type RecordSource<T> =
  AsyncIterable<T> | Iterable<T> | { getReader(): { read(): Promise<{ done: false; value: T } | { done: true }> } };

/**
 * Writes records as one JSON array, in chunks of UTF-8. A slow reader slows the source, and one that stops closes it.
 * If a record is refused or the source fails, the earlier records come first, and the array is left open.
 * @example await pipeline(encodeItems(user, users), response);
 */
export function encodeItems<T>(
  decoder: Decoder<T>,
  records: RecordSource<NoInfer<T>>,
): AsyncIterableIterator<Uint8Array> {
  const node = nodeOf(decoder, "The first argument of encodeItems()");
  return byteChunksOf(recordPullerFor(records, "The second argument of encodeItems()"), {
    start: "[",
    end: "]",
    textOf(record, index) {
      const text = writeText(node, record, [index]);
      checkNestingAsItem(text, index);
      return index === 0 ? text : "," + text;
    },
  });
}

/**
 * Writes records as JSON Lines, in chunks of UTF-8. A slow reader slows the source, and one that stops closes it.
 * If a record is refused or the source fails, the earlier lines come first. The line breaks of a `raw()` are dropped.
 * @example await pipeline(encodeLines(event, events), createWriteStream("events.jsonl"));
 */
export function encodeLines<T>(
  decoder: Decoder<T>,
  records: RecordSource<NoInfer<T>>,
): AsyncIterableIterator<Uint8Array> {
  const node = nodeOf(decoder, "The first argument of encodeLines()");
  return byteChunksOf(recordPullerFor(records, "The second argument of encodeLines()"), {
    start: "",
    end: "",
    textOf: (record, index) => onOneLine(writeText(node, record, [index])) + "\n",
  });
}

/** The array is one more level, so a text that just fits on its own is too deep as an item. */
function checkNestingAsItem(json: string, index: number): void {
  // Each level takes two brackets.
  if (json.length < 2 * MAX_NESTING || isWithinLimit(`[${json}]`)) return;
  throw new TypeError(
    `Cannot encode $[${index}]: with the array around it, it is nested deeper than ${MAX_NESTING} levels`,
  );
}

/** The text is known to be JSON, so only its depth can stop the scanner. */
function isWithinLimit(json: string): boolean {
  try {
    buildFrom(json, SKIP_ALL);
    return true;
  } catch (thrown) {
    return issueOf(thrown).code !== "limit";
  }
}

/** JSON has line breaks only between its tokens, so they can go, with the indentation after them. */
function onOneLine(json: string): string {
  return json.replace(/[\n\r][\t\n\r ]*/g, "");
}
