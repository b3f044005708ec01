import { foldCase } from "../support/letter-case.js";
import type { ObjectShape, Spelling } from "./node.js";

/** An object's keys as the JSON spells them. */
export function namesOf({ keys, spelling }: ObjectShape): readonly string[] {
  return spelling?.names ?? keys;
}

/** Each name that the input may have for the member at `index`. The first is the one that is written. */
export function allNamesAt({ names, otherNames }: Spelling, index: number): readonly string[] {
  return [names[index], ...(otherNames?.[index] ?? [])];
}

/** Whether the input may have the name at `index` in any letter case. */
export function matchesAnyCase(spelling: Spelling | undefined, index: number): boolean {
  return spelling?.someInAnyCase?.[index] ?? spelling?.anyCase ?? false;
}

/** Whether the input may spell a name in more than one way. */
export function hasOtherSpellings({ spelling }: ObjectShape): boolean {
  return spelling !== undefined && (spelling.anyCase || (spelling.someInAnyCase ?? spelling.otherNames) !== undefined);
}

/** Makes the function that gives the index of the member which a key of the JSON stands for. An exact name goes first. */
export function memberFinder(shape: ObjectShape): (key: string) => number | undefined {
  const exact = new Map<string, number>();
  const folded = new Map<string, number>();
  const lengths = new Set<number>();
  const { keys, spelling } = shape;
  keys.forEach((key, index) => {
    for (const name of spelling ? allNamesAt(spelling, index) : [key]) {
      exact.set(name, index);
      if (!matchesAnyCase(spelling, index)) continue;
      folded.set(foldCase(name), index);
      lengths.add(name.length);
    }
  });
  return (key) => exact.get(key) ?? (lengths.has(key.length) ? folded.get(foldCase(key)) : undefined);
}

/** Makes a test of whether a key of the JSON stands for one of an object's members. */
export function nameTest(shape: ObjectShape): (key: string) => boolean {
  const findMember = memberFinder(shape);
  return (key) => findMember(key) !== undefined;
}

/** The keys of the result that stand for no member in the JSON, since their members have other names there. */
export function renamedKeys(shape: ObjectShape): string[] {
  const isName = nameTest(shape);
  return shape.keys.filter((key) => !isName(key));
}

/** A name that the input could not tell from an earlier one, if there is any, and the indexes of their members. */
export function clashOf(spelling: Spelling): { name: string; indexes: [number, number] } | undefined {
  const exact = new Map<string, number>();
  const folded = new Map<string, number>();
  for (const index of spelling.names.keys()) {
    const anyCase = matchesAnyCase(spelling, index);
    for (const name of allNamesAt(spelling, index)) {
      const earlier = exact.get(name) ?? (anyCase ? folded.get(foldCase(name)) : undefined);
      // One member may list a name twice, which does no harm.
      if (earlier !== undefined && earlier !== index) return { name, indexes: [earlier, index] };
      exact.set(name, index);
      if (anyCase) folded.set(foldCase(name), index);
    }
  }
  return undefined;
}
