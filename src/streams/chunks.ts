import { misuse } from "../api/arguments.js";
import { asBytes } from "../read/input.js";
import type { Text } from "../scan/utf8.js";
import { builtInName } from "../support/values.js";
import type { StreamOptions } from "./options.js";

interface Step {
  done?: boolean;
  value?: unknown;
}

/** One interface over the kinds of source. */
interface Puller {
  pull(): Step | Promise<Step>;
  /** Ends the source early. `idle` says that it has been read from, and is not being read from now. */
  cancel(idle: boolean): unknown;
  release?(): void;
}

interface AnySource {
  getReader?(): { read(): Promise<Step>; cancel(): Promise<void>; releaseLock(): void };
  destroy?(): void;
  [Symbol.asyncIterator]?(): AsyncIterator<unknown>;
  [Symbol.iterator]?(): Iterator<unknown>;
}

function pullerFor(given: unknown): Puller {
  // A whole text is one chunk. Iterating over it would give characters, or numbers.
  const source = Object(typeof given === "string" || asBytes(given) ? [given] : given) as AnySource;
  if (source.getReader) {
    const reader = source.getReader();
    return { pull: () => reader.read(), cancel: () => reader.cancel(), release: () => reader.releaseLock() };
  }
  const iterator = source[Symbol.asyncIterator]?.() ?? source[Symbol.iterator]?.();
  if (!iterator) {
    const mends: Partial<Record<string, string>> = { Response: "pass response.body", Promise: "await it first" };
    throw misuse("The source", "a stream or an iterable of chunks", given, mends[builtInName(given)]);
  }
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
  private interrupt: ((reason: unknown) => void) | undefined;

  constructor(
    source: unknown,
    private readonly signal: StreamOptions["signal"],
  ) {
    this.puller = pullerFor(source);
    signal?.addEventListener("abort", this.onAbort);
  }

  private readonly onAbort = (): void => {
    this.interrupt?.(this.signal?.reason);
    void this.close();
  };

  throwIfAborted(): void {
    if (this.signal?.aborted) throw this.signal.reason;
  }

  /** The next chunk, or `undefined` at the end. */
  async read(): Promise<Text | undefined> {
    this.throwIfAborted();
    this.state = "reading";
    const { done, value } = await new Promise<Step>((resolve, reject) => {
      this.interrupt = reject;
      Promise.resolve(this.puller.pull()).then(resolve, reject);
    });
    this.throwIfAborted();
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
  async close(): Promise<void> {
    const { state } = this;
    if (state === "closed") return;
    const cancelled = (async () => await this.puller.cancel(state === "idle"))().catch(() => undefined);
    this.finish();
    // A stalled source may never answer.
    if (state !== "reading" && !this.signal?.aborted) await cancelled;
  }

  private finish(): void {
    this.state = "closed";
    this.signal?.removeEventListener("abort", this.onAbort);
    this.puller.release?.();
  }
}
