import { misuse } from "../api/arguments.js";
import { asBytes } from "../input/text.js";
import type { Text } from "../scan/utf8.js";
import type { StreamOptions } from "./options.js";
import { ignore, pullerFor, type Puller } from "./sources.js";

/** The reason with which a pending read is ended when the consumer has left the loop. */
export const LEFT = Symbol();

/** Reads a source chunk by chunk, and closes it. */
export class Chunks {
  private readonly puller: Puller;
  private state: "new" | "reading" | "idle" | "closed" = "new";
  private stopped: { reason: unknown } | undefined;
  private inCallback = false;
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
    if (this.state === "reading" || this.inCallback || reason !== LEFT) this.interrupt?.(reason);
    void this.close();
  }

  throwIfStopped(): void {
    if (this.stopped) throw this.stopped.reason;
  }

  /** Waits for what a user's callback has returned, but no longer than the run lasts. */
  async waitFor(result: unknown): Promise<void> {
    const waiting = this.interruptibly(result);
    // The callback itself may have aborted the run.
    if (this.stopped) this.interrupt?.(this.stopped.reason);
    this.inCallback = true;
    await waiting;
    this.inCallback = false;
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
    const reason = this.stopped?.reason === LEFT ? undefined : this.stopped?.reason;
    const cancelled = (async () => await puller.cancel(state === "idle", reason))().catch(ignore);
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
