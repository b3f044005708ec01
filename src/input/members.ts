import { getOwn, isObject, type JsonObject } from "../support/values.js";
import type { KeyTable } from "../scan/key-table.js";
import type { Selection } from "../scan/selection.js";

/** With more slots, a tiny object in the text would take too much memory. */
const MAX_SLOTS = 16;

/** What the scanner builds of an object of which a few keys are read. Slots fill much faster than properties. */
export class Members {
  readonly values: unknown[];

  private constructor(private readonly keys: KeyTable<unknown>) {
    this.values = new Array<unknown>(keys.size);
  }

  static forSelection({ keys, otherKeys }: Selection): Members | undefined {
    return keys !== undefined && otherKeys === undefined && keys.size <= MAX_SLOTS ? new Members(keys) : undefined;
  }

  /** `key` must be one of the selected keys. */
  get(key: string): unknown {
    return this.values[this.keys.slotOf(key)];
  }
}

/** An object in an evaluator's input. */
export type InputObject = JsonObject | Members;

export function isInputObject(value: unknown): value is InputObject {
  return value instanceof Members || isObject(value);
}

export function memberOf(object: InputObject, key: string): unknown {
  return object instanceof Members ? object.get(key) : getOwn(object, key);
}
