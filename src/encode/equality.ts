import { cached } from "../support/cache.js";
import { builtInName, hasOwn, isArray, isPlain, type JsonObject, type Step } from "../support/values.js";

/** How sure a comparison must be. In each, a member that is `undefined` counts as absent. */
export const enum Equality {
  /** An instance whose state cannot be seen equals only itself. */
  Known,
  /** Two instances are equal unless they can be told apart. */
  Apparent,
  /** The same, and what a writer says that it has dropped or altered does not count. */
  DespiteLoss,
}

/** A member of a value, which may be an instance with getters. What every object inherits, such as `toString`, is absent. */
export function propertyOf(object: object, key: string): unknown {
  return key in Object.prototype && !hasOwn(object, key) ? undefined : (object as JsonObject)[key];
}

export function isKnownEqual(a: unknown, b: unknown): boolean {
  return difference(a, b, Equality.Known) === undefined;
}

interface Pair {
  readonly read: unknown;
  readonly given: unknown;
  readonly step?: Step;
  readonly parent?: Pair;
}

const AT_THE_ROOT: readonly Step[] = [];

/** The path to a difference between the value that was `read` back and the one that was `given`, if there is one. */
export function difference(read: unknown, given: unknown, equality: Equality): readonly Step[] | undefined {
  if (areSame(read, given, equality)) return undefined;
  if (!areAlike(read, given, equality)) return AT_THE_ROOT;
  // There is no recursion, and each pair of objects is compared once, since a value may be deep or cyclic.
  const compared = new Map<unknown, Set<unknown>>();
  const pending: Pair[] = [{ read, given }];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const parent = pair;
    if (parent.parent && !areAlike(parent.read, parent.given, equality)) return pathTo(parent);
    const partners = cached(compared, parent.read, () => new Set());
    if (partners.has(parent.given)) continue;
    partners.add(parent.given);
    forEachPart(parent.read as object, parent.given as object, equality, (read, given, step) => {
      if (!areSame(read, given, equality)) pending.push({ read, given, step, parent });
    });
  }
  return undefined;
}

function areSame(read: unknown, given: unknown, equality: Equality): boolean {
  if (Object.is(read, given)) return true;
  if (equality !== Equality.DespiteLoss) return false;
  // `int()` writes -0 as 0, `value()` reads a bigint back as a number, and `raw()` reads no white space around its text.
  return read === (typeof given === "bigint" ? Number(given) : typeof given === "string" ? given.trim() : given);
}

/** Whether two values are objects that are equal, if their parts are. */
function areAlike(read: unknown, given: unknown, equality: Equality): boolean {
  if (typeof read !== "object" || typeof given !== "object" || read === null || given === null) return false;
  const name = builtInName(read);
  if (name !== builtInName(given)) return false;
  if (isArray(read)) return read.length === (given as unknown[]).length;
  if (name === "Date") return Object.is(Number(read), Number(given));
  if (name === "Map" || name === "Set") return (read as Set<unknown>).size === (given as Set<unknown>).size;
  if (name === "Uint8Array") return areSameBytes(read as Uint8Array, given as Uint8Array);
  if (isPlain(read) && (equality !== Equality.Known || isPlain(given))) return true;
  if (equality === Equality.Known && !(read.constructor === given.constructor && showsItsState(read))) return false;
  // An instance may keep its state in private fields, as a `URL` does. Then its text is all that there is to compare.
  const textOf = (instance: { toString?(): unknown }) => instance.toString?.();
  return textOf(read) === textOf(given);
}

function areSameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

/** The built-in classes whose text says all about an instance. */
const SHOWN_BY_TEXT = ["URL", "URLSearchParams", "RegExp"];
/** In the source of a class: a private field, what a compiler turns one into, or code that cannot be read. */
const HIDES_STATE = /[.\s;{}]#|private|\[native code\]/i;

/** Whether an instance has fields, and there is no sign that its class keeps more than those. */
function showsItsState(instance: object): boolean {
  if (SHOWN_BY_TEXT.includes(builtInName(instance))) return true;
  const { length } = Object.keys(instance);
  if (length === 0 || length < Reflect.ownKeys(instance).length) return false;
  const parentOf = (object: object) => Object.getPrototypeOf(object) as object | null;
  for (let prototype = parentOf(instance); prototype && parentOf(prototype); prototype = parentOf(prototype)) {
    const properties = Object.values(Object.getOwnPropertyDescriptors(prototype));
    if (properties.some((property) => !("value" in property) || HIDES_STATE.test(String(property.value)))) return false;
  }
  return true;
}

type Compare = (read: unknown, given: unknown, step: Step) => void;

function forEachPart(read: object, given: object, equality: Equality, compare: Compare): void {
  const name = builtInName(read);
  if (isArray(read)) {
    for (let index = 0; index < read.length; index++) compare(read[index], (given as unknown[])[index], index);
  } else if (name === "Map" || name === "Set") {
    forEachEntry(read as Map<unknown, unknown>, given as Map<unknown, unknown>, compare);
  } else if (name !== "Uint8Array") {
    const more = equality === Equality.DespiteLoss ? [] : Object.keys(given).filter((key) => !hasOwn(read, key));
    for (const key of Object.keys(read).concat(more)) compare(propertyOf(read, key), propertyOf(given, key), key);
  }
}

/** For a `Map` or a `Set`. Entries are paired by key. Those whose key only one side has are paired in order. */
function forEachEntry(read: Map<unknown, unknown>, given: Map<unknown, unknown>, compare: Compare): void {
  const givenByKey = new Map(given.entries());
  const unpaired = Array.from(givenByKey).filter(([key]) => !read.has(key));
  let [index, next] = [0, 0];
  for (const [key, member] of read.entries()) {
    if (givenByKey.has(key)) compare(member, givenByKey.get(key), index++);
    else compare([key, member], unpaired[next++], index++);
  }
}

function pathTo(last: Pair): Step[] {
  const path: Step[] = [];
  for (let pair = last; pair.parent; pair = pair.parent) path.push(pair.step as Step);
  return path.reverse();
}
