import { getOwn, type JsonObject } from "../support/values.js";
import { hasEveryKey, type InputObject } from "./access.js";

/** Listing an object's keys pays while it has no more than this many for each that is wanted. */
const KEYS_PER_MEMBER = 8;
/** After a wider one, this many objects for each of its keys are read without a list. */
const PAUSE_PER_KEY = 16;

/**
 * Reads the same keys of many parsed objects. Keys mostly come in the shape's order, and while they do, each is
 * known to be the object's own without a search. (`for…in` is as fast, but only until it has met one large object.)
 */
export class ShapeReader {
  /** A decoder's first objects are not listed either, since nothing is known of their width. */
  private pause = PAUSE_PER_KEY;

  constructor(private readonly wanted: readonly string[]) {}

  /** The members at the wanted keys, unless it is faster to ask for each. */
  readAtOnce(object: InputObject): unknown[] | undefined {
    if (!hasEveryKey(object)) return undefined;
    if (this.pause > 0) {
      this.pause--;
      return undefined;
    }
    const { wanted } = this;
    const keys = Object.keys(object);
    // This is safe only where there is no unwanted key, which might have a getter.
    if (areEqual(keys, wanted)) return Object.values(object);
    if (keys.length > KEYS_PER_MEMBER * wanted.length) this.pause = PAUSE_PER_KEY * keys.length;
    return this.readInOrder(object, keys);
  }

  private readInOrder(object: JsonObject, keys: readonly string[]): unknown[] {
    const { wanted } = this;
    const values = new Array<unknown>(wanted.length);
    let index = 0;
    for (let at = 0; at < keys.length && index < wanted.length;) {
      if (keys[at] === wanted[index]) {
        values[index++] = object[keys[at++]];
      } else if (index + 1 < wanted.length && keys[at] === wanted[index + 1]) {
        // The next wanted key has come, so this one is absent or out of order.
        values[index] = getOwn(object, wanted[index]);
        index++;
      } else {
        at++;
      }
    }
    for (; index < wanted.length; index++) values[index] = getOwn(object, wanted[index]);
    return values;
  }
}

function areEqual(keys: readonly string[], wanted: readonly string[]): boolean {
  if (keys.length !== wanted.length) return false;
  for (let index = 0; index < keys.length; index++) {
    if (keys[index] !== wanted[index]) return false;
  }
  return true;
}
