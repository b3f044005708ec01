/** The three standard streams. `process` is one, and the tests pass their own. */
export interface Terminal {
  readonly stdin: AsyncIterable<Uint8Array> & { readonly isTTY?: boolean };
  readonly stdout: { write(text: string): unknown };
  readonly stderr: { write(text: string): unknown; readonly isTTY?: boolean; readonly columns?: number };
}

/** In milliseconds. Work that ends sooner shows nothing. */
const TIME_BETWEEN_UPDATES = 500;
const ERASE_LINE = "\r\x1b[K";

/** One line on standard error that is overwritten as the work goes on. It is shown only on a terminal. */
export class ProgressLine {
  private lastUpdate = Date.now();
  private isShown = false;

  constructor(private readonly stderr: Terminal["stderr"]) {}

  update(text: string): void {
    const { stderr } = this;
    if (!stderr.isTTY || Date.now() - this.lastUpdate < TIME_BETWEEN_UPDATES) return;
    this.lastUpdate = Date.now();
    this.isShown = true;
    // A line that wraps could not be erased, so the start of a long file name is cut off.
    stderr.write(ERASE_LINE + (stderr.columns ? text.slice(1 - stderr.columns) : text));
  }

  erase(): void {
    if (this.isShown) this.stderr.write(ERASE_LINE);
    this.isShown = false;
  }
}
