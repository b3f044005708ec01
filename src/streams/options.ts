import { checkFunction, checkOptionsObject, misuse } from "../api/arguments.js";
import type { Decoder } from "../api/decoder.js";
import type { DecodeError } from "../errors/decode-error.js";
import { nodeOf } from "../nodes/handle.js";

// These types are structural, so that they need neither DOM nor Node types.

/**
 * A Node stream, a web `ReadableStream`, or any iterable or async iterable of chunks. The chunks of a `readline`
 * interface count as lines, but passing its input is faster. The source's own error passes through unchanged.
 * After an abort, a web stream is cancelled with the signal's reason.
 */
export type StreamSource =
  | AsyncIterable<Uint8Array | string>
  | Iterable<Uint8Array | string>
  | { getReader(): { read(): Promise<{ done: boolean; value?: Uint8Array | string | undefined }> } };

/**
 * How a stream is read.
 * @example decodeLines(source, event, { signal: AbortSignal.timeout(60_000), onError: console.warn })
 */
export interface StreamOptions {
  /** An `AbortSignal`. The run rejects with its reason, also while the source is stalled. */
  signal?:
    | {
        readonly aborted: boolean;
        readonly reason?: unknown;
        addEventListener(type: "abort", listener: () => void): void;
        removeEventListener(type: "abort", listener: () => void): void;
      }
    | null
    | undefined;
  /** Gets the running total of bytes, as chunks are read. A string chunk counts as its UTF-8. */
  onProgress?: ((bytesRead: number) => unknown) | undefined;
  /**
   * For all but `decodeStream`: a record that fails is reported here and skipped, instead of ending the run.
   * `syntax`, `encoding` and `limit` errors can be skipped only in `decodeLines`, and only if they are about one line.
   * Gzip, broken UTF-16 and pretty-printed JSON end the run.
   */
  onError?: ((error: DecodeError) => unknown) | undefined;
  /**
   * For lines: skips as `onError` does, and gets the line without its line end.
   * That is `undefined` if the line is over 1 MiB or `maxBytes`, or is not UTF-8. With `onError` too, both are called.
   * @example decodeLines(source, event, { onBadLine: (line, error) => console.warn(line, error.message) })
   */
  onBadLine?: ((line: string | undefined, error: DecodeError) => unknown) | undefined;
  /**
   * For items and entries: gives nothing where the container is absent or `null`, instead of an error.
   * @example decodeItems(body, First("rows"), row, { optional: true })
   */
  optional?: boolean | undefined;
  /**
   * For items and entries: also decodes the document around them, and sees their container as empty.
   * After the loop, the iterator's `.rest()` returns the result.
   * It throws a `TypeError` if the loop has not run to its end. If this decoder fails, the loop throws at its end.
   * @example decodeItems(body, First("rows"), row, { rest: Field("next", String().nullable()) })
   */
  rest?: Decoder | undefined;
  /**
   * The most source text kept for one document, item, entry or line. The default is 256 MiB.
   * The values that are built from the text take more memory than the text.
   * `.anywhere` and `$..` also remember the keys of the objects that they are inside. Past 1 MiB, those count too.
   */
  maxBytes?: number | undefined;
}

export type CheckedOptions = StreamOptions & { maxBytes: number };

const DEFAULT_MAX_BYTES = 0x1000_0000;

export function checkOptions(options: unknown): CheckedOptions {
  const { signal, onProgress, onError, onBadLine, optional, rest, maxBytes } = checkOptionsObject(
    options,
    "The options",
  ) as StreamOptions;
  if (onProgress !== undefined) checkFunction(onProgress, "onProgress");
  if (onError !== undefined) checkFunction(onError, "onError");
  if (onBadLine !== undefined) checkFunction(onBadLine, "onBadLine");
  if (optional !== undefined && typeof optional !== "boolean") throw misuse("optional", "true or false", optional);
  if (rest !== undefined) nodeOf(rest, "rest");
  if (signal !== undefined && signal !== null && !("aborted" in Object(signal))) {
    throw misuse("signal", "an AbortSignal", signal, "pass controller.signal");
  }
  return { signal, onProgress, onError, onBadLine, optional, rest, maxBytes: checkMaxBytes(maxBytes) };
}

export function checkMaxBytes(maxBytes: unknown = DEFAULT_MAX_BYTES): number {
  if (typeof maxBytes !== "number" || !(maxBytes > 0)) throw new TypeError("maxBytes must be a positive number");
  return maxBytes;
}
