import { cached } from "../support/cache.js";
import { builtInName, hasOwn, isPlain, type JsonObject, type Step } from "../support/values.js";

/** A member of a value, which may be an instance with getters. What every object inherits, such as `toString`, is absent. */
export function propertyOf(object: object, key: string): unknown {
  return key in Object.prototype && !hasOwn(object, key) ? undefined : (object as JsonObject)[key];
}

interface Pair {
  readonly read: unknown;
  readonly given: unknown;
  readonly step?: Step;
  readonly parent?: Pair;
}

/**
 * The path to a difference between the value that was `given` and the one that was `read` back, if there is one.
 * A member that is `undefined` counts as absent. If the encoding `isLossy`, what it is known to lose does not count.
 */
export function difference(read: unknown, given: unknown, isLossy = false): Step[] | undefined {
  if (typeof read !== "object") return areSame(read, given, isLossy) ? undefined : [];
  // There is no recursion, and each pair of objects is compared once, since a value may be deep or cyclic.
  const compared = new Map<unknown, Set<unknown>>();
  const pending: Pair[] = [{ read, given }];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    if (areSame(pair.read, pair.given, isLossy)) continue;
    const [left, right] = [contentOf(pair.read), contentOf(pair.given)];
    if (!left || !right || !areAlike(pair.read as object, pair.given as object) || !haveOneLength(left, right))
      return pathTo(pair);
    const partners = cached(compared, pair.read, () => new Set());
    if (partners.has(pair.given)) continue;
    partners.add(pair.given);
    if (Array.isArray(left)) {
      for (let step = 0; step < left.length; step++) {
        const item: unknown = (right as unknown[])[step];
        if (left[step] !== item || item === 0) pending.push({ read: left[step], given: item, step, parent: pair });
      }
      continue;
    }
    const keys = Object.keys(left).concat(isLossy ? [] : Object.keys(right).filter((key) => !hasOwn(left, key)));
    for (const step of keys)
      pending.push({ read: propertyOf(left, step), given: propertyOf(right, step), step, parent: pair });
  }
  return undefined;
}

function areSame(read: unknown, given: unknown, isLossy: boolean): boolean {
  if (Object.is(read, given)) return true;
  if (!isLossy) return false;
  // `int()` writes -0 as 0, `value()` reads a bigint back as a number, and `raw()` reads no white space around its text.
  return read === (typeof given === "bigint" ? Number(given) : typeof given === "string" ? given.trim() : given);
}

/** An object or an array that holds what a value holds, if that is an object. */
function contentOf(value: unknown): object | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (isPlain(value)) return value;
  const name = builtInName(value);
  if (name === "Date") return [Number(value)];
  return ["Map", "Set", "Uint8Array"].includes(name) ? Array.from(value as Iterable<unknown>) : value;
}

/** An instance may keep its state in private fields, as a `URL` does. Then its text is all that there is to compare. */
function areAlike(read: object, given: object): boolean {
  if (builtInName(read) !== builtInName(given)) return false;
  if (isPlain(read) || contentOf(read) !== read) return true;
  const textOf = (instance: { toString?(): unknown }) => instance.toString?.();
  return textOf(read) === textOf(given);
}

function haveOneLength(left: object, right: object): boolean {
  return !Array.isArray(left) || left.length === (right as unknown[]).length;
}

function pathTo(last: Pair): Step[] {
  const path: Step[] = [];
  for (let pair = last; pair.parent; pair = pair.parent) path.push(pair.step as Step);
  return path.reverse();
}
