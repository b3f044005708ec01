import { getOwn, isObject, type JsonObject } from "../support/values.js";
import type { KeyTable } from "./key-table.js";

/** What the scanner builds of an object that is read only by name. Slots fill much faster than properties. */
export class Members {
  readonly values: unknown[];

  constructor(private readonly keys: KeyTable<unknown>) {
    this.values = new Array<unknown>(keys.size);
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
