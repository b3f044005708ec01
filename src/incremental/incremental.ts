import { checkOptionsObject, isOmitted, misuse } from "../api/arguments.js";
import type { Decoder } from "../api/decoder.js";
import type { JsonText } from "../api/types.js";
import { halted, runnerOf, valueOrThrow, type Verdict } from "../decode/runner.js";
import { DecodeError } from "../errors/decode-error.js";
import { issueOf } from "../errors/halt.js";
import { asBytes } from "../input/text.js";
import { nodeOf } from "../nodes/handle.js";
import type { Node } from "../nodes/node.js";
import type { Text } from "../scan/utf8.js";
import { checkMaxBytes } from "../streams/options.js";
import { ArrivingText } from "./arriving-text.js";
import { NOT_SHOWN } from "./collectors.js";
import { documentView, type View } from "./views.js";

/**
 * A `T` of which any member, at any depth, may still be lacking.
 * @example DeepPartial<{ steps: { cost: number }[] }> // { steps?: { cost?: number }[] }
 */
export type DeepPartial<T> = T extends
  Date | Uint8Array | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | ((...values: never[]) => unknown)
  ? T
  : T extends readonly unknown[]
    ? number extends T["length"]
      ? DeepPartial<T[number]>[]
      : { [K in keyof T]?: DeepPartial<T[K]> }
    : T extends string | number | bigint
      ? T
      : T extends object
        ? { [K in keyof T]?: DeepPartial<T[K]> }
        : T;

/**
 * One JSON text that is still arriving. Its methods work detached.
 * @example for await (const chunk of chunks) { answer.push(chunk); render(answer.soFar()); }
 */
export interface Incremental<T> {
  /**
   * Takes a string or bytes, cut anywhere. Text that cannot become JSON throws its `DecodeError` at once, and so does every
   * later call.
   * @example answer.push('{"summary":"Make te')
   */
  readonly push: (chunk: JsonText) => void;

  /**
   * What there is to show, or `undefined`. It has no wrong type and no half of a number or a character, and never changes
   * afterwards. Do not change it either, since later snapshots share its finished parts.
   * @example answer.soFar() // { summary: "Make te" }
   */
  readonly soFar: () => DeepPartial<T> | undefined;

  /**
   * Gives or throws what `decode` would for the whole text. No chunk may follow.
   * @example const { summary } = answer.end();
   */
  readonly end: () => T;
}

/**
 * Shows a result while its text arrives, as a language model's answer does. It holds the whole text, and more than
 * `maxBytes` of it, by default 256 MiB, is a `limit` error.
 *
 * - A finished value is decoded by its own decoder. If that fails, a container stays as it was, and anything else is left out.
 * - An open object, array, tuple, `dict`, `string()` or `value()` shows what it has so far.
 * - `.optional()`, `.nullable()`, defaults, checks, `lazy`, paths and `tagged` are seen through.
 * - Any other decoder waits until its value is finished.
 * @example const answer = incremental(Decoders.object({ summary: String() }));
 */
export function incremental<T>(
  decoder: Decoder<T>,
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- `decoders.map(incremental)` needs the next one
  options?: { readonly maxBytes?: number | undefined },
): Incremental<T>;
export function incremental<T>(decoder: Decoder<T>): Incremental<T>;
export function incremental(decoder: Decoder, options?: unknown, list?: unknown): Incremental<unknown> {
  const node = nodeOf(decoder, "The first argument of incremental()");
  const { maxBytes } = isOmitted(options, list) ? {} : checkOptionsObject(options, "The options of incremental()");
  const reading = new IncrementalReading(node, checkMaxBytes(maxBytes));
  return Object.freeze({
    push: (chunk: unknown) => reading.push(chunk),
    soFar: () => reading.soFar(),
    end: () => reading.end(),
  });
}

class IncrementalReading {
  private readonly text: ArrivingText;
  private readonly view: View;
  /** What `push` has thrown. */
  private fault: DecodeError | undefined = undefined;
  private hasEnded = false;
  private verdict: Verdict | undefined = undefined;
  private whole: Text | undefined = undefined;

  constructor(
    private readonly node: Node,
    maxBytes: number,
  ) {
    this.text = new ArrivingText(maxBytes);
    this.view = documentView(node, this.text);
  }

  push(given: unknown): void {
    if (this.fault) throw this.fault;
    if (this.hasEnded) throw new TypeError("No chunk may follow .end(); call incremental() again for the next text");
    const chunk = typeof given === "string" ? given : asBytes(given);
    if (chunk === undefined)
      throw misuse("A chunk", "a string or bytes", given, 'for a delta that may be lacking, write delta ?? ""');
    try {
      this.text.add(chunk);
    } catch (thrown) {
      throw (this.fault = new DecodeError([issueOf(thrown)]));
    }
  }

  soFar(): unknown {
    if (this.fault) throw this.fault;
    const shown = this.view.show();
    return shown === NOT_SHOWN ? undefined : shown;
  }

  end(): unknown {
    if (this.fault) throw this.fault;
    if (!this.hasEnded) {
      this.hasEnded = true;
      try {
        this.whole = this.text.finish();
      } catch (thrown) {
        this.verdict = halted(thrown);
      }
    }
    return valueOrThrow((this.verdict ??= runnerOf(this.node).onText(this.whole as Text)));
  }
}
