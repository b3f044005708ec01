import type { JsonObject } from "../support/values.js";
import { isRealObject, memberOf, type InputObject } from "./access.js";

/** `Object.keys` pays only while an object has no more than this many keys for each that is wanted. */
const KEYS_PER_MEMBER = 8;
/** An object with more keys makes it pause, to make up for the waste: 1,000 keys pause it for 16,000 objects. */
const PAUSE_PER_KEY = 16;

/**
 * Reads the same keys from many parsed objects. It lists an object's keys once, which is faster than asking `hasOwn`
 * for each wanted key. That works best when the keys come in the shape's order, as they mostly do.
 */
export class ShapeReader {
  /** How many objects are still to be read without listing their keys. The first ones are, since they may be huge. */
  private pause = PAUSE_PER_KEY;

  constructor(private readonly wanted: readonly string[]) {}

  /** The members at the wanted keys, or `undefined` if the caller should ask for each key itself. */
  readAtOnce(object: InputObject): unknown[] | undefined {
    if (!isRealObject(object)) return undefined;
    if (this.pause > 0) {
      this.pause--;
      return undefined;
    }
    const { wanted } = this;
    const keys = Object.keys(object);
    // `Object.values` runs every getter, so it is used only if every key is wanted.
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
        values[index] = memberOf(object, wanted[index]);
        index++;
      } else {
        at++;
      }
    }
    for (; index < wanted.length; index++) values[index] = memberOf(object, wanted[index]);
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
