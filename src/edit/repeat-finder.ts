import { addsNewKey } from "../input/duplicate-keys.js";
import type { KeyStack } from "../input/key-stack.js";
import type { Pruner } from "../input/pruner.js";

const SLOT_BITS = 11;
/** Keys whose hashes meet are compared with all others. With more keys than this, that could take too long. */
const MOST_HASHED = 256;

const NONE: readonly string[] = [];

/** Finds the keys that come twice in an object under a descent. Nearly always there are none, and it makes no strings. */
export class RepeatFinder {
  /** For each hash, the number of the last object that had a key with it. */
  private readonly slots = new Int32Array(1 << SLOT_BITS);
  private objects = 0;

  /** It must be called at the object's end, before the pruner is closed. */
  repeatsIn(pruner: Pruner): readonly string[] {
    if (!this.mayRepeat(pruner)) return NONE;
    const { keys, first } = pruner;
    const seen = new Set<string>();
    const repeats: string[] = [];
    for (let entry = first; entry < keys.top; entry = keys.next(entry)) {
      const key = keys.keyAt(entry);
      if (!addsNewKey(seen, key)) repeats.push(key);
    }
    return repeats;
  }

  private mayRepeat({ keys, first }: Pruner): boolean {
    const { slots } = this;
    const object = ++this.objects;
    for (let entry = first, count = 0; entry < keys.top; entry = keys.next(entry)) {
      const hash = hashOf(keys, entry);
      if (hash === undefined || ++count > MOST_HASHED) return true;
      const slot = hash >>> (32 - SLOT_BITS);
      if (slots[slot] === object && keys.hasTwin(entry, first)) return true;
      slots[slot] = object;
    }
    return false;
  }
}

/** 2^32 divided by the golden ratio. Multiplying by it mixes the high bits well. */
const MIXER = 0x9e3779b1;

/** A key that is kept as a string has no hash. */
function hashOf(keys: KeyStack, entry: number): number | undefined {
  const { slots } = keys;
  if (typeof slots[entry] === "string") return undefined;
  let hash = 0;
  for (const end = keys.next(entry); entry < end; entry++) hash = Math.imul(hash ^ (slots[entry] as number), MIXER);
  return hash;
}
