import { memberOf, scannedKeysOf, type InputObject } from "../input/access.js";
import { foldCase } from "../support/letter-case.js";

/** How one input spells the names of an object. */
export interface Spelt {
  /** For each name, the input's first spelling of it. One that the input lacks stays as it is. */
  readonly names: readonly string[];
  /** The keys that spell a name a second time, or a third. */
  readonly repeats: readonly string[];
}

/** Makes the function that looks for `names` in an input, in any letter case. */
export function anyCaseFinder(names: readonly string[]): (object: InputObject) => Spelt {
  const indexes = new Map(names.map((name, index) => [foldCase(name), index]));
  const lengths = new Set(names.map(({ length }) => length));
  return (object) => {
    const found = new Array<string | undefined>(names.length);
    const repeats: string[] = [];
    for (const key of scannedKeysOf(object)) {
      const index = lengths.has(key.length) ? indexes.get(foldCase(key)) : undefined;
      if (index === undefined || memberOf(object, key) === undefined) continue;
      if (found[index] === undefined) found[index] = key;
      else repeats.push(key);
    }
    return { names: names.map((name, index) => found[index] ?? name), repeats };
  };
}
