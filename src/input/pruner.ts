import { setOwn, type JsonObject } from "../support/values.js";
import type { KeyStack } from "./key-stack.js";

/** With more kept members than this, comparing each one's key with all others would be slower than making strings. */
const MOST_COMPARED = 8;

/**
 * Under a descent such as `$..id`, every child must be looked into, but most hold no `id`. Those are pruned: left out
 * of what is built. Each open container has a pruner, which remembers enough to get duplicate keys right.
 */
export class Pruner {
  /** Whether the current child is left out if nothing in it is kept. */
  mayDrop = false;
  /** The entry in `keys` of the current key. The stack has every key so far, pruned or not, from `first` on. */
  current = 0;
  readonly first: number;
  /** The entries of the keys whose values were kept. */
  private kept: number[] | undefined = undefined;

  constructor(readonly keys: KeyStack) {
    this.first = keys.top;
  }

  keepCurrentKey(): void {
    (this.kept ??= []).push(this.current);
  }

  /**
   * The kept members as `JSON.parse` would have them, which gives a duplicate key its first position and its last value.
   * A member is `undefined` if that last value was pruned.
   */
  settle(members: JsonObject): JsonObject {
    const { keys, first, kept = [] } = this;
    if (kept.length <= MOST_COMPARED && !kept.some((entry) => keys.hasTwin(entry, first))) return members;
    const lastKept = new Map(kept.map((entry) => [keys.keyAt(entry), entry]));
    const settled: JsonObject = {};
    for (let entry = first; entry < keys.top; entry = keys.next(entry)) {
      const key = keys.keyAt(entry);
      const last = lastKept.get(key);
      if (last !== undefined) setOwn(settled, key, entry > last ? undefined : members[key]);
    }
    return settled;
  }

  /** Lets go of the keys, at the container's end. */
  close(): void {
    this.keys.popTo(this.first);
  }
}
