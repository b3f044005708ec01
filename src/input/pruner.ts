import { setOwn, type JsonObject } from "../support/values.js";

/**
 * Under a descent such as `$..id`, every child must be looked into, but most hold no `id`. Those are pruned: left out
 * of what is built. Each open container has a pruner, which remembers enough to get duplicate keys right.
 */
export class Pruner {
  /** Whether the current child is left out if nothing in it is kept. */
  mayDrop = false;
  /** The length of the source text of `keys`. */
  size = 0;
  /** Every key so far, pruned or not. `JSON.parse` gives a duplicate key its first position and its last value. */
  private keys: string[] | undefined = undefined;
  /** For each key whose value was kept, the index in `keys` at which that last happened. */
  private keptAt: Map<string, number> | undefined = undefined;

  addKey(key: string, size: number): void {
    (this.keys ??= []).push(key);
    this.size += size;
  }

  keepLastKey(): void {
    const keys = this.keys as string[];
    (this.keptAt ??= new Map()).set(keys[keys.length - 1], keys.length - 1);
  }

  /**
   * The kept members in the order of `JSON.parse`. A member is `undefined` if a later duplicate of its key was pruned.
   */
  settle(kept: JsonObject): JsonObject {
    const { keys = [], keptAt } = this;
    const settled: JsonObject = {};
    keys.forEach((key, at) => {
      const last = keptAt?.get(key);
      if (last !== undefined) setOwn(settled, key, at > last ? undefined : kept[key]);
    });
    return settled;
  }
}
