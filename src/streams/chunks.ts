import { misuse } from "../api/arguments.js";
import { asBytes } from "../input/text.js";
import type { Text } from "../scan/utf8.js";
import { builtInName } from "../support/values.js";
import type { StreamOptions } from "./options.js";

interface Pulled {
  done?: boolean;
  value?: unknown;
}

/** One interface over the kinds of source. */
interface Puller {
  pull(): Pulled | Promise<Pulled>;
  /** Ends the source early. `idle` says that it has been read from, and is not being read from now. */
  cancel(idle: boolean): unknown;
  release?(): void;
}

interface AnySource {
  getReader?(): { read(): Promise<Pulled>; cancel(): Promise<void>; releaseLock(): void };
  destroy?(): void;
  on?(event: "error", listener: () => void): void;
  [Symbol.asyncIterator]?(): AsyncIterator<unknown>;
  [Symbol.iterator]?(): Iterator<unknown>;
}

const ignore = () => undefined;

/** What a pending read rejects with when the consumer has left. */
export const LEFT = Symbol();

function pullerFor(given: unknown): Puller {
  // A whole text is one chunk. Iterating over it would give characters, or numbers.
  const source = Object(typeof given === "string" || asBytes(given) ? [given] : given) as AnySource;
  if (source.getReader) {
    const reader = source.getReader();
    return {
      pull: () => reader.read(),
      // Not awaited: a branch of a teed stream, such as a cloned body, would wait for the other branch.
      cancel: () => void reader.cancel().catch(ignore),
      release: () => reader.releaseLock(),
    };
  }
  const iterator = source[Symbol.asyncIterator]?.() ?? source[Symbol.iterator]?.();
  if (!iterator) {
    const mends: Partial<Record<string, string>> = { Response: "pass response.body", Promise: "await it first" };
    throw misuse("The source", "a stream or an iterable of chunks", given, mends[builtInName(given)]);
  }
  // An error before the first read would crash the process. The iterator still reports it.
  if (source.destroy) source.on?.("error", ignore);
  return {
    pull: () => iterator.next(),
    // A Node stream's iterator closes it only when idle, but then leaves a request's socket open for the reply.
    cancel: (idle) => (source.destroy && !idle ? source.destroy() : iterator.return?.()),
  };
}

/** Reads a source chunk by chunk, and closes it. */
export class Chunks {
  private readonly puller: Puller;
  private state: "new" | "reading" | "idle" | "closed" = "new";
  private stopped: { reason: unknown } | undefined;
  private closing: Promise<unknown> | undefined;
  private interrupt: ((reason: unknown) => void) | undefined;

  constructor(
    source: unknown,
    private readonly signal: StreamOptions["signal"],
  ) {
    this.puller = pullerFor(source);
    signal?.addEventListener("abort", this.onAbort);
    if (signal?.aborted) this.onAbort();
  }

  private readonly onAbort = (): void => {
    this.stop(this.signal?.reason);
  };

  /** Ends a pending read, and every later one, with `reason`. */
  stop(reason: unknown): void {
    this.stopped ??= { reason };
    if (this.state === "reading" || reason !== LEFT) this.interrupt?.(reason);
    void this.close();
  }

  throwIfStopped(): void {
    if (this.stopped) throw this.stopped.reason;
  }

  /** The next chunk, or `undefined` at the end. */
  async read(): Promise<Text | undefined> {
    this.throwIfStopped();
    this.state = "reading";
    const { done, value } = await this.interruptibly(this.puller.pull());
    this.throwIfStopped();
    if (done) {
      this.finish();
      return undefined;
    }
    this.state = "idle";
    const chunk = typeof value === "string" ? value : asBytes(value);
    if (chunk === undefined) throw misuse("A chunk", "a Uint8Array or a string", value);
    return chunk;
  }

  /** Ends the source, unless it has ended. A failure to do so must not hide why the run ended. */
  close(): Promise<unknown> {
    return (this.closing ??= this.cancel()
      .catch(ignore)
      .finally(() => this.signal?.removeEventListener("abort", this.onAbort)));
  }

  private async cancel(): Promise<void> {
    const { state, puller } = this;
    if (state === "closed") return;
    const cancelled = (async () => await puller.cancel(state === "idle"))().catch(ignore);
    this.finish();
    // A stalled source may never answer.
    if (state !== "reading" && !this.signal?.aborted) await this.interruptibly(cancelled);
  }

  private finish(): void {
    this.state = "closed";
    this.puller.release?.();
  }

  private interruptibly<T>(work: T | Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.interrupt = reject;
      Promise.resolve(work).then(resolve, reject);
    });
  }
}
