import { Byte } from "../scan/grammar.js";
import { readString, TextSource, type Source } from "../scan/read-token.js";
import { Scanner, type Listener } from "../scan/scanner.js";
import type { Text } from "../scan/utf8.js";
import { bytes } from "../scan/window.js";
import type { Step } from "../support/values.js";

/**
 * Gets a value's path, and the offset at which it starts. For a container, it returns whether to visit the values in it.
 * The same array serves for every path, so copy one to keep it.
 */
type VisitValue = (path: readonly Step[], start: number) => boolean;

/** Visits the values of a valid text in order, and builds none of them. */
export function visitValues(text: Text, visit: VisitValue): void {
  new PathTracker(new TextSource(text), visit).scanner.write(text, true);
}

class PathTracker implements Listener {
  readonly scanner = new Scanner(this);
  /** For each open container, its current key or index. */
  private readonly path: Step[] = [];

  constructor(
    private readonly source: Source,
    private readonly visit: VisitValue,
  ) {}

  onKey(end: number): boolean {
    this.path[this.path.length - 1] = readString(this.scanner, this.source, end);
    return true;
  }

  onStart(at: number): boolean {
    const { path } = this;
    const step = path.at(-1);
    if (typeof step === "number") path[path.length - 1] = step + 1;
    const isContainer = bytes[at] === Byte.OpenBrace || bytes[at] === Byte.OpenBracket;
    const enters = this.visit(path, this.scanner.tokenOffset()) && isContainer;
    if (enters) path.push(-1);
    return enters;
  }

  onEnd(): void {
    // Only starts matter.
  }

  onLeave(): void {
    this.path.pop();
  }
}
