import { listSome, quote } from "../support/wording.js";

/** How many of an object's keys are searched for a near one. */
export const MAX_SEARCHED_KEYS = 10_000;
const LISTED_KEYS = 5;
/** Longer keys are not compared for typos. */
const MAX_COMPARED_LENGTH = 100;

/**
 * The advice for a missing key, such as 'found a similar key, "userId"'. Keys that the decoder reads too are `taken`, and not
 * suggested.
 */
export function hintForKey(
  wanted: string,
  keys: readonly string[],
  taken: ReadonlySet<string>,
  mayListKeys: boolean,
): string | undefined {
  const target = normalize(wanted);
  let nearest: string | undefined;
  let fewest = allowedTypos(target) + 1;
  for (const key of keys) {
    const typos = countTypos(target, normalize(key), fewest);
    if (typos < fewest && !taken.has(key)) [nearest, fewest] = [key, typos];
  }
  nearest ??= keys.find((key) => !taken.has(key) && hasWords(key, target));
  if (nearest !== undefined) return `found a similar key, ${quote(nearest)}`;
  if (!mayListKeys) return undefined;
  return keys.length > 0 ? `the object has ${listSome(keys, LISTED_KEYS)}` : "the object is empty";
}

/** In the message for an unexpected key, this stands before the name that is suggested. */
export const SIMILAR_NAME = "; the decoder has a similar key, ";

/** Makes the function that lists those of a decoder's `names` that are like an unexpected key, the nearest first. */
export function similarNameFinder(names: readonly string[]): (key: string) => string[] {
  const targets = names.map(normalize);
  return (key) => {
    const given = normalize(key);
    const similar: { name: string; distance: number }[] = [];
    for (const [index, name] of names.entries()) {
      const target = targets[index];
      const tooMany = allowedTypos(target) + 1;
      const typos = countTypos(target, given, tooMany);
      if (typos < tooMany) similar.push({ name, distance: typos });
      // A new name may have gained words or lost some.
      else if ((given.includes(target) && hasWords(key, target)) || (target.includes(given) && hasWords(name, given)))
        similar.push({ name, distance: MAX_COMPARED_LENGTH });
    }
    return similar.sort((a, b) => a.distance - b.distance).map(({ name }) => name);
  };
}

/** Makes `user_id`, `userId` and `User-ID` alike. */
function normalize(key: string): string {
  return key
    .slice(0, MAX_COMPARED_LENGTH)
    .toLowerCase()
    .replace(/[-_\s]/g, "");
}

/** Whether `target` is one or more whole words of `key`, as `sha` is of `head_sha` and of `headSHA`. */
function hasWords(key: string, target: string): boolean {
  if (!normalize(key).includes(target)) return false;
  const words = key.slice(0, MAX_COMPARED_LENGTH).match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+|\d+/gu) ?? [];
  return words.some((_, start) => {
    let run = "";
    return words.slice(start, start + target.length).some((word) => (run += word.toLowerCase()) === target);
  });
}

function allowedTypos(key: string): number {
  return key.length < 3 ? 0 : key.length < 8 ? 1 : 2;
}

/** The edit distance between `a` and `b`, counting a swap of neighbours as one edit. It stops counting at `most`. */
function countTypos(a: string, b: string, most: number): number {
  if (a === b || most === 0) return 0;
  if (Math.abs(a.length - b.length) >= most) return most;
  let at = 0;
  while (a[at] === b[at]) at++;
  const after = (inA: number, inB: number) => 1 + countTypos(a.slice(at + inA), b.slice(at + inB), most - 1);
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at];
  return Math.min(after(1, 0), after(0, 1), swapped ? after(2, 2) : after(1, 1));
}
