import { foldCase } from "../support/letter-case.js";
import type { ObjectShape, Spelling } from "./node.js";

/** An object's keys as the JSON spells them. */
export function namesOf({ keys, spelling }: ObjectShape): readonly string[] {
  return spelling?.names ?? keys;
}

/** Makes a test of whether a key of the JSON stands for one of an object's members. */
export function nameTest(shape: ObjectShape): (key: string) => boolean {
  const anyCase = shape.spelling?.anyCase;
  const names = new Set(anyCase ? namesOf(shape).map(foldCase) : namesOf(shape));
  return (key) => names.has(anyCase ? foldCase(key) : key);
}

/** The keys of the result that stand for no member in the JSON, since their members have other names there. */
export function renamedKeys(shape: ObjectShape): string[] {
  const isName = nameTest(shape);
  return shape.keys.filter((key) => !isName(key));
}

/** The indexes of two names that the input could not tell apart, if there are any. */
export function clashOf({ names, anyCase }: Spelling): [number, number] | undefined {
  const indexes = new Map<string, number>();
  for (const [index, name] of (anyCase ? names.map(foldCase) : names).entries()) {
    const earlier = indexes.get(name);
    if (earlier !== undefined) return [earlier, index];
    indexes.set(name, index);
  }
  return undefined;
}
