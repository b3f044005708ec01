import { Halt } from "../errors/halt.js";
import { Byte } from "../scan/grammar.js";
import { readString, TextSource, type Source } from "../scan/read-token.js";
import { Scanner, type Listener } from "../scan/scanner.js";
import type { Text } from "../scan/utf8.js";
import { bytes } from "../scan/window.js";
import type { Step } from "../support/values.js";
import { Span } from "./span.js";

export const KEY_COMES_TWICE = "the key comes twice";

/** The most that a `Set` holds in V8. */
const MAX_KEYS = 0xff_ffff;

/** An object that stands for the text which a container was scanned from. Any other input has none. */
export function documentOf(input: unknown): object | undefined {
  return input instanceof Span && typeof input.value === "object" && input.value !== null
    ? input.identities
    : undefined;
}

/** The paths of the first few keys that come again, at any depth of a container that has its text. */
export function duplicateKeysIn(input: unknown, most: number): Step[][] {
  return duplicateKeysOf((input as Span).text, most);
}

/** The same for a text. */
export function duplicateKeysOf(text: Text, most: number): Step[][] {
  const finder = new DuplicateFinder(text, most);
  finder.scanner.write(text, true);
  return finder.paths;
}

/** Adds a key to those of its object, and returns whether it is new. */
export function addsNewKey(keys: Set<string>, key: string): boolean {
  const { size } = keys;
  if (size === MAX_KEYS) throw new Halt("limit", `an object has more than ${MAX_KEYS} keys`);
  return keys.add(key).size > size;
}

class DuplicateFinder implements Listener {
  readonly scanner = new Scanner(this);
  readonly paths: Step[][] = [];
  private readonly source: Source;
  /** For each open container, its current key or index. */
  private readonly steps: Step[] = [];
  /** For each open object, its keys so far, and those that are in `paths`. A key that comes thrice is listed once. */
  private readonly keys: (Set<string> | undefined)[] = [];
  private readonly listed: (Set<string> | undefined)[] = [];

  constructor(
    text: Text,
    private readonly most: number,
  ) {
    this.source = new TextSource(text);
  }

  onKey(end: number): boolean {
    const top = this.steps.length - 1;
    const key = (this.steps[top] = readString(this.scanner, this.source, end));
    const keys = (this.keys[top] ??= new Set());
    if (addsNewKey(keys, key) || this.paths.length >= this.most) return true;
    const listed = (this.listed[top] ??= new Set());
    if (!listed.has(key)) this.paths.push([...this.steps]);
    listed.add(key);
    return true;
  }

  onStart(at: number): boolean {
    const { steps } = this;
    const step = steps.at(-1);
    if (typeof step === "number") steps[steps.length - 1] = step + 1;
    if (bytes[at] !== Byte.OpenBrace && bytes[at] !== Byte.OpenBracket) return false;
    this.keys[steps.length] = this.listed[steps.length] = undefined;
    steps.push(-1);
    return true;
  }

  onEnd(): void {
    // Only keys matter.
  }

  onLeave(): void {
    this.steps.pop();
  }
}
