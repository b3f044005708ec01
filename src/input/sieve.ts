import { setOwn, type JsonObject } from "../support/values.js";

/** Goes with a container that is searched, and of which only the parts that hold something are kept. */
export class Sieve {
  /** Whether the current part is dropped unless it holds something. */
  mayDrop = false;
  /** The size in the source of an object's keys so far. */
  size = 0;
  /** A key that comes again has the position of its first time and the value of its last, even if those were dropped. */
  private keys: string[] | undefined = undefined;
  /** For each kept key, where in `keys` it last was kept. */
  private keptAt: Map<string, number> | undefined = undefined;

  addKey(key: string, size: number): void {
    (this.keys ??= []).push(key);
    this.size += size;
  }

  keepLastKey(): void {
    const keys = this.keys as string[];
    (this.keptAt ??= new Map()).set(keys[keys.length - 1], keys.length - 1);
  }

  /** The kept members as `JSON.parse` would have them. */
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
