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

/** What the text has at one place. */
export interface Sighting extends Position {
  /** An object's keys, if they are listed and a path leads into it. */
  keys: Set<string> | undefined;
  /** Of duplicate keys the last wins, whole: a sighting counts only under the last one of its parent. */
  parent: Sighting | undefined;
}

class Waypoint {
  children: Map<Step, Waypoint> | undefined = undefined;
  sighting: Sighting | undefined;
  /** The current key or index, while the scanner is inside. */
  step: Step = -1;

  constructor(readonly parent?: Waypoint) {}
}

/** Finds any number of paths in valid text, in one pass. It runs only after a failure. */
export class Locator implements Listener {
  private readonly scanner = new Scanner(this);
  private readonly source: Source;
  private readonly root = new Waypoint();
  private container: Waypoint | undefined;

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
    let place = this.root;
    for (const step of path) {
      const parent = place;
      place = cached((parent.children ??= new Map<Step, Waypoint>()), step, () => new Waypoint(parent));
      if (typeof step === "string") this.scanner.keyLengths |= lengthBit(step.length);
    }
  }

  /** The value at one of the paths, or the last one on the way that exists. */
  find(path: readonly Step[]): Sighting {
    let place = this.root;
    for (const step of path) {
      const child = place.children?.get(step) as Waypoint;
      if (child.sighting?.parent !== place.sighting) break;
      place = child;
    }
    return place.sighting as Sighting;
  }

  onKey(end: number): boolean {
    const container = this.container as Waypoint;
    container.step = readString(this.scanner, this.source, end);
    const keys = this.listsKeys && ((container.sighting as Sighting).keys ??= new Set());
    if (keys && keys.size < MAX_SEARCHED_KEYS) keys.add(container.step);
    return true;
  }

  onStart(at: number): boolean {
    const { container } = this;
    if (typeof container?.step === "number") container.step++;
    const place = container ? container.children?.get(container.step) : this.root;
    if (!place) return false;
    const { line, column } = this.scanner.position(at);
    place.sighting = { line, column, keys: undefined, parent: container?.sighting };
    if (!place.children || (bytes[at] !== Byte.OpenBrace && bytes[at] !== Byte.OpenBracket)) return false;
    place.step = -1;
    this.container = place;
    return true;
  }

  onEnd(): void {
    // Only where a value starts matters.
  }

  onLeave(): void {
    this.container = this.container?.parent;
  }
}
