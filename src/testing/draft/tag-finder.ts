import { cached } from "../../support/cache.js";
import { holdsTimesOrIds } from "./times-and-ids.js";

/** A key with more values than this, or with a longer one, is not taken for a tag. */
const MOST_VALUES = 32;
const LONGEST_VALUE = 64;
/** With more combinations of keys than this, the search is given up, so that its memory is bounded. */
const MOST_KEY_SETS = 256;
/** How often a value must come on average. Any key would seem to decide if each of its values came only once. */
const FEWEST_REPEATS = 1.5;

/** The keys of an object, in its order. Objects with the same keys share one. */
type KeySet = readonly string[];

/** For each value of a key, as JSON text: the keys of the objects that had it. */
type KeySetsByValue = Map<string, Set<KeySet>>;

/** Looks for a key whose value decides which other keys an object has, as the tag of a `tagged` union does. */
export class TagFinder {
  private readonly keySets = new Map<string, KeySet>();
  /** A key maps to `null` once it is ruled out. */
  private readonly candidates = new Map<string, KeySetsByValue | null>();

  add(members: readonly [key: string, source: string][]): void {
    const keys = members.map(([key]) => key);
    const keySet = this.share(keys);
    if (keySet) for (const [key, source] of members) this.note(key, source, keySet);
  }

  absorb(other: TagFinder): void {
    const shared = new Map(Array.from(other.keySets.values(), (keySet) => [keySet, this.share(keySet)]));
    if (this.keySets.size > MOST_KEY_SETS) return;
    for (const [key, byValue] of other.candidates) {
      if (!byValue) this.candidates.set(key, null);
      for (const [source, keySets] of byValue ?? []) {
        for (const keySet of keySets) this.note(key, source, shared.get(keySet) as KeySet);
      }
    }
  }

  /**
   * The key of `required` that best decides the keys of `optional`, if it decides at least half of them. The fewer values
   * it needs for that, the better, since a key with many values decides much by chance.
   */
  find(required: readonly string[], optional: readonly string[], objects: number): string | undefined {
    if (this.keySets.size > MOST_KEY_SETS) return undefined;
    const ranked = required.flatMap((key) => {
      const byValue = this.candidates.get(key);
      if (!byValue || objects < FEWEST_REPEATS * byValue.size) return [];
      if (holdsTimesOrIds(key, [...byValue.keys()])) return [];
      const decided = optional.filter((other) => decides(byValue, other)).length;
      return decided > 0 && 2 * decided >= optional.length ? { key, score: decided * (objects - byValue.size) } : [];
    });
    return ranked.sort((a, b) => b.score - a.score).at(0)?.key;
  }

  private share(keys: KeySet): KeySet | undefined {
    return this.keySets.size > MOST_KEY_SETS ? undefined : cached(this.keySets, JSON.stringify(keys), () => keys);
  }

  private note(key: string, source: string, keySet: KeySet): void {
    const byValue = cached(this.candidates, key, (): KeySetsByValue => new Map());
    if (!byValue) return;
    cached(byValue, source, () => new Set()).add(keySet);
    if (byValue.size > MOST_VALUES || !mayBeTag(source)) this.candidates.set(key, null);
  }
}

/** `tagged` reads strings, booleans and whole numbers. */
function mayBeTag(source: string): boolean {
  return source.length <= LONGEST_VALUE && /^(["tf]|\d+$)/.test(source);
}

/** Whether, for each value, either all objects with that value have `key` or none has. */
function decides(byValue: KeySetsByValue, key: string): boolean {
  return [...byValue.values()].every(
    (keySets) => new Set(Array.from(keySets, (keys) => keys.includes(key))).size === 1,
  );
}
