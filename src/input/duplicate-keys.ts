import { Halt } from "../errors/halt.js";
import type { Text } from "../scan/utf8.js";
import type { Step } from "../support/values.js";
import { Span } from "./span.js";
import { visitValues } from "./value-paths.js";

export const KEY_COMES_TWICE = "the key comes twice";

/** The most that a `Set` holds in V8. */
const MAX_KEYS = 0xff_ffff;

/** An object that stands for the text which a container was scanned from. Any other input has none. */
export function documentOf(input: unknown): object | undefined {
  return input instanceof Span && typeof input.value === "object" && input.value !== null
    ? input.identities
    : undefined;
}

/** The paths of the first few keys that come again, at any depth of a container that has its text. */
export function duplicateKeysIn(input: unknown, most: number): Step[][] {
  return duplicateKeysOf((input as Span).text, most);
}

/** The same for a text. */
export function duplicateKeysOf(text: Text, most: number): Step[][] {
  const paths: Step[][] = [];
  // For each open object, its keys so far, and those that are in `paths`. A key that comes thrice is listed once.
  const keys: (Set<string> | undefined)[] = [];
  const listed: (Set<string> | undefined)[] = [];
  visitValues(text, (path) => {
    // If this value is an object, it starts without the keys of the last one at its depth.
    keys[path.length] = listed[path.length] = undefined;
    const key = path.at(-1);
    const top = path.length - 1;
    const isRepeat = typeof key === "string" && !addsNewKey((keys[top] ??= new Set()), key);
    if (isRepeat && paths.length < most && addsNewKey((listed[top] ??= new Set()), key)) paths.push([...path]);
    return true;
  });
  return paths;
}

/** Adds a key to those of its object, and returns whether it is new. */
export function addsNewKey(keys: Set<string>, key: string): boolean {
  const { size } = keys;
  if (size === MAX_KEYS) throw new Halt("limit", `an object has more than ${MAX_KEYS} keys`);
  return keys.add(key).size > size;
}
