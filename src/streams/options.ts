import { checkFunction, misuse } from "../api/arguments.js";
import type { DecodeError } from "../errors/decode-error.js";
import { isDecoder } from "../nodes/handle.js";
import { isObject } from "../support/values.js";

// These types are structural, so that they need neither DOM nor Node types.

/** A Node stream, a web `ReadableStream`, or any iterable or async iterable of chunks. */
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
    | undefined;
  /** Gets the running total of bytes, as chunks are read. A string chunk counts as its UTF-8. */
  onProgress?: ((bytesRead: number) => unknown) | undefined;
  /** For items and lines: a record that fails is reported here and skipped, instead of ending the run. */
  onError?: ((error: DecodeError) => unknown) | undefined;
  /** The most source text kept for one document, item or line. The default is 256 MiB. */
  maxBytes?: number | undefined;
}

export type CheckedOptions = StreamOptions & { maxBytes: number };

const DEFAULT_MAX_BYTES = 0x1000_0000;

export function checkOptions(options: unknown = {}): CheckedOptions {
  if (!isObject(options) || isDecoder(options)) throw misuse("The options", "an object", options);
  const { signal, onProgress, onError, maxBytes = DEFAULT_MAX_BYTES } = options as StreamOptions;
  if (typeof maxBytes !== "number" || !(maxBytes > 0)) throw new TypeError("maxBytes must be a positive number");
  if (onProgress !== undefined) checkFunction(onProgress, "onProgress");
  if (onError !== undefined) checkFunction(onError, "onError");
  if (signal !== undefined && !("aborted" in Object(signal))) {
    throw misuse("signal", "an AbortSignal", signal, "pass controller.signal");
  }
  return { signal, onProgress, onError, maxBytes };
}
