import { Byte } from "../scan/grammar.js";
import { readString, TextSource } from "../scan/read-token.js";
import { Scanner, type Listener } from "../scan/scanner.js";
import type { Text } from "../scan/utf8.js";
import { bytes } from "../scan/window.js";
import type { Step } from "../support/values.js";

/** The path of the value that starts at an offset. Only an error needs it, so places do not keep theirs. */
export function pathAt(text: Text, offset: number): Step[] {
  const finder = new PathFinder(text, offset);
  finder.scanner.write(text, true);
  return finder.path;
}

class PathFinder implements Listener {
  readonly scanner = new Scanner(this);
  path: Step[] = [];
  /** For each open container, its current key or index. */
  private readonly steps: Step[] = [];

  constructor(
    private readonly text: Text,
    private readonly offset: number,
  ) {}

  onKey(end: number): boolean {
    this.steps[this.steps.length - 1] = readString(this.scanner, new TextSource(this.text), end);
    return true;
  }

  onStart(at: number): boolean {
    const { steps, offset } = this;
    const step = steps.at(-1);
    if (typeof step === "number") steps[steps.length - 1] = step + 1;
    const start = this.scanner.tokenOffset();
    if (start === offset) this.path = [...steps];
    const enters = start < offset && (bytes[at] === Byte.OpenBrace || bytes[at] === Byte.OpenBracket);
    if (enters) steps.push(-1);
    return enters;
  }

  onEnd(): void {
    // Only starts matter.
  }

  onLeave(): void {
    this.steps.pop();
  }
}
