import { LEFT } from "./chunks.js";
import { ignore, type Pulled, type Puller } from "./sources.js";

/** Takes records from a source one by one, and closes it. */
export class RecordFeed {
  private state: "new" | "reading" | "idle" | "closed" = "new";
  private interrupt: ((reason: unknown) => void) | undefined;
  private closing: Promise<unknown> | undefined;

  constructor(private readonly puller: Puller) {}

  /** The next record, as a promise only if the source is async. Once the feed is closed, it fails with `LEFT`. */
  next(): Pulled | Promise<Pulled> {
    // eslint-disable-next-line @typescript-eslint/only-throw-error
    if (this.state === "closed") throw LEFT;
    this.state = "reading";
    const pulled = this.puller.pull();
    if (!("then" in pulled)) return this.received(pulled);
    return new Promise<Pulled>((resolve, reject) => {
      this.interrupt = reject;
      pulled.then(resolve, reject);
    }).then((result) => this.received(result));
  }

  /** Ends a pending read, and the source unless it has ended. A failure to do so must not hide why the run ended. */
  close(): Promise<unknown> {
    return (this.closing ??= this.cancel().catch(ignore));
  }

  private received(pulled: Pulled): Pulled {
    if (this.state === "closed") return pulled;
    if (pulled.done) this.finish();
    else this.state = "idle";
    return pulled;
  }

  private async cancel(): Promise<void> {
    const { state, puller } = this;
    if (state === "closed") return;
    this.interrupt?.(LEFT);
    const cancelled = (async () => await puller.cancel(state === "idle", undefined))().catch(ignore);
    this.finish();
    // A source that is waiting may never answer.
    if (state !== "reading") await cancelled;
  }

  private finish(): void {
    this.state = "closed";
    this.puller.release?.();
  }
}
