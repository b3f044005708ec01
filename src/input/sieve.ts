import { hasOwn, setOwn, type JsonObject } from "../support/values.js";

/** Goes with a container that is searched, and of which only the parts that hold something are kept. */
export class Sieve {
  /** Whether the current part is dropped unless it holds something. */
  mayDrop = false;
  /** An object's keys so far. A key that comes again has the position of its first time, even if that was dropped. */
  private readonly keys: string[] = [];
  /** Their size in the source. */
  size = 0;

  addKey(key: string, size: number): void {
    this.keys.push(key);
    this.size += size;
  }

  /** The kept members, in the order that `JSON.parse` would give them. */
  inOrder(kept: JsonObject): JsonObject {
    if (Object.keys(kept).length < 2) return kept;
    const ordered: JsonObject = {};
    for (const key of this.keys) if (hasOwn(kept, key)) setOwn(ordered, key, kept[key]);
    return ordered;
  }
}
