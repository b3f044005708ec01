import { memberOf, scannedKeysOf, type InputObject } from "../input/access.js";
import type { ObjectShape, Spelling } from "../nodes/node.js";
import { allNamesAt, memberFinder, namesOf } from "../nodes/spelling.js";
import { cached } from "../support/cache.js";
import { foldCase } from "../support/letter-case.js";
import { quote } from "../support/wording.js";
import type { FormRules } from "./plan.js";

interface Repeat {
  readonly key: string;
  readonly message: string;
}

/** How one input spells the names of an object. */
export interface Spelt {
  /** For each name, the input's first spelling of it. One that the input lacks stays as it is. */
  readonly names: readonly string[];
  /** The keys that stand for a member a second time, or a third, each with the message for that. */
  readonly repeats: readonly Repeat[];
}

/** Makes the function that looks for the names of `shape` in an input, in each spelling that they may have. */
export function spellingFinder(shape: ObjectShape, forms: FormRules | undefined): (object: InputObject) => Spelt {
  const names = namesOf(shape);
  const findMember = memberFinder(shape);
  return (object) => {
    const found = new Array<string | undefined>(names.length);
    let repeated: Map<number, string[]> | undefined;
    for (const key of scannedKeysOf(object)) {
      const index = findMember(key);
      if (index === undefined || memberOf(object, key) === undefined) continue;
      const first = found[index];
      // In a form, a blank is absent, so it gives way to another spelling.
      if (first === undefined || forms?.isBlank(memberOf(object, first))) found[index] = key;
      else if (!forms?.isBlank(memberOf(object, key)))
        cached((repeated ??= new Map<number, string[]>()), index, () => [first]).push(key);
    }
    const repeats: Repeat[] = [];
    for (const [index, keys] of [...(repeated ?? [])].sort(([left], [right]) => left - right)) {
      const [first, ...others] = inDeclaredOrder(keys, shape.spelling as Spelling, index);
      found[index] = first;
      for (const key of others) repeats.push({ key, message: repeatMessage(first, key) });
    }
    return { names: names.map((name, index) => found[index] ?? name), repeats };
  };
}

/** A scanned object has its names in the order of the decoder, and not in that of the text. So all routes go by that. */
function inDeclaredOrder(keys: string[], spelling: Spelling, index: number): string[] {
  const declared = allNamesAt(spelling, index);
  const folded = declared.map(foldCase);
  const rankOf = (key: string) => (declared.includes(key) ? declared.indexOf(key) : folded.indexOf(foldCase(key)));
  return keys.sort((left, right) => rankOf(left) - rankOf(right));
}

function repeatMessage(first: string, again: string): string {
  if (foldCase(first) === foldCase(again)) return "the key comes twice, in different letter case";
  return `the key is another name for ${quote(first)}; send only one of them`;
}
