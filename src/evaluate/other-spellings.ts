import { memberOf, scannedKeysOf, type InputObject } from "../input/access.js";
import type { ObjectShape } from "../nodes/node.js";
import { memberFinder, namesOf } from "../nodes/spelling.js";
import { foldCase } from "../support/letter-case.js";
import { quote } from "../support/wording.js";
import type { FormRules } from "./plan.js";

/** How one input spells the names of an object. */
export interface Spelt {
  /** For each name, the input's first spelling of it. One that the input lacks stays as it is. */
  readonly names: readonly string[];
  /** The keys that stand for a member a second time, or a third, each with the message for that. */
  readonly repeats: readonly { key: string; message: string }[];
}

/** Makes the function that looks for the names of `shape` in an input, in each spelling that they may have. */
export function spellingFinder(shape: ObjectShape, forms: FormRules | undefined): (object: InputObject) => Spelt {
  const names = namesOf(shape);
  const findMember = memberFinder(shape);
  return (object) => {
    const found = new Array<string | undefined>(names.length);
    const repeats: { key: string; message: string }[] = [];
    for (const key of scannedKeysOf(object)) {
      const index = findMember(key);
      if (index === undefined || memberOf(object, key) === undefined) continue;
      const first = found[index];
      // In a form, a blank is absent, so it gives way to another spelling.
      if (first === undefined || forms?.isBlank(memberOf(object, first))) found[index] = key;
      else if (!forms?.isBlank(memberOf(object, key))) repeats.push({ key, message: repeatMessage(first, key) });
    }
    return { names: names.map((name, index) => found[index] ?? name), repeats };
  };
}

function repeatMessage(first: string, again: string): string {
  if (foldCase(first) === foldCase(again)) return "the key comes twice, in different letter case";
  return `the key is another name for ${quote(first)}; send only one of them`;
}
