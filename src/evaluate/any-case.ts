import { memberOf, scannedKeysOf, type InputObject } from "../input/access.js";
import type { ObjectShape } from "../nodes/node.js";
import { memberFinder, namesOf } from "../nodes/spelling.js";

/** How one input spells the names of an object. */
export interface Spelt {
  /** For each name, the input's first spelling of it. One that the input lacks stays as it is. */
  readonly names: readonly string[];
  /** The keys that spell a name a second time, or a third. */
  readonly repeats: readonly string[];
}

/** Makes the function that looks for the names of `shape` in an input, in each spelling that they may have. */
export function anyCaseFinder(shape: ObjectShape): (object: InputObject) => Spelt {
  const names = namesOf(shape);
  const findMember = memberFinder(shape);
  return (object) => {
    const found = new Array<string | undefined>(names.length);
    const repeats: string[] = [];
    for (const key of scannedKeysOf(object)) {
      const index = findMember(key);
      if (index === undefined || memberOf(object, key) === undefined) continue;
      if (found[index] === undefined) found[index] = key;
      else repeats.push(key);
    }
    return { names: names.map((name, index) => found[index] ?? name), repeats };
  };
}
