import type { Position } from "../errors/issue.js";
import { MAX_SEARCHED_KEYS } from "../errors/suggest.js";
import { cached } from "../support/cache.js";
import type { Step } from "../support/values.js";
import { Byte } from "./grammar.js";
import { lengthBit } from "./key-table.js";
import { Scanner, type Listener } from "./scanner.js";
import { readString, TextSource, type Source } from "./read-token.js";
import type { Text } from "./utf8.js";
import { bytes } from "./window.js";

/** Where the value at one path was found in the text. */
export interface FoundValue extends Position {
  /** If it is an object, and keys are listed: its keys. */
  keys: Set<string> | undefined;
  /** The container that it was found in. If a key comes twice, only what was found under its last value counts. */
  parent: FoundValue | undefined;
}

class PathTree {
  children: Map<Step, PathTree> | undefined = undefined;
  found: FoundValue | undefined;
  /** Where its key first came a second time in one object. */
  repeat: FoundValue | undefined;
  /** The current key or index, while the scanner is inside this container. */
  step: Step = -1;

  constructor(readonly parent?: PathTree) {}
}

/** Finds the lines and columns of any number of paths in valid text, in one pass. It runs only after a failure. */
export class Locator implements Listener {
  private readonly scanner = new Scanner(this);
  private readonly source: Source;
  private readonly root = new PathTree();
  private container: PathTree | undefined;

  constructor(
    text: Text,
    paths: readonly (readonly Step[])[],
    private readonly listsKeys: boolean,
  ) {
    this.source = new TextSource(text);
    if (!listsKeys) this.scanner.keyLengths = 0;
    for (const path of paths) this.addPath(path);
    this.scanner.write(text, true);
  }

  private addPath(path: readonly Step[]): void {
    let branch = this.root;
    for (const step of path) {
      const parent = branch;
      branch = cached((parent.children ??= new Map<Step, PathTree>()), step, () => new PathTree(parent));
      if (typeof step === "string") this.scanner.keyLengths |= lengthBit(step.length);
    }
  }

  /** The value at one of the paths, or the last one on the way that exists. */
  find(path: readonly Step[]): FoundValue {
    let branch = this.root;
    for (const step of path) {
      const child = branch.children?.get(step) as PathTree;
      if (child.found?.parent !== branch.found) break;
      branch = child;
    }
    return branch.found as FoundValue;
  }

  /** The second value at one of the paths, if its key comes twice. */
  findRepeat(path: readonly Step[]): FoundValue | undefined {
    return path.reduce((branch, step) => branch.children?.get(step) as PathTree, this.root).repeat;
  }

  onKey(end: number): boolean {
    const container = this.container as PathTree;
    container.step = readString(this.scanner, this.source, end);
    const keys = this.listsKeys && ((container.found as FoundValue).keys ??= new Set());
    if (keys && keys.size < MAX_SEARCHED_KEYS) keys.add(container.step);
    return true;
  }

  onStart(at: number): boolean {
    const { container } = this;
    if (typeof container?.step === "number") container.step++;
    const branch = container ? container.children?.get(container.step) : this.root;
    if (!branch) return false;
    const { line, column } = this.scanner.position(at);
    const isRepeat = branch.found !== undefined && branch.found.parent === container?.found;
    branch.found = { line, column, keys: undefined, parent: container?.found };
    if (isRepeat) branch.repeat ??= branch.found;
    if (!branch.children || (bytes[at] !== Byte.OpenBrace && bytes[at] !== Byte.OpenBracket)) return false;
    branch.step = -1;
    this.container = branch;
    return true;
  }

  onEnd(): void {
    // Only where a value starts matters.
  }

  onLeave(): void {
    this.container = this.container?.parent;
  }
}
