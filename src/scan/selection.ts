import type { KeyTable } from "./key-table.js";

/** What to build of the value at a place. Without any of these, a value of the right type stands in for it. */
export const enum Keep {
  Nothing = 0,
  String = 1,
  Number = 2,
  Scalar = 3,
  /** The text of a number that a double may not hold exactly. */
  Digits = 4,
  /** The text of an object or an array. */
  ContainerText = 8,
  /** The text of any value. */
  Text = 16,
  /** Either of the two that keep a container's text. */
  AnyContainerText = 24,
  /** Any of the three that keep text. */
  AnySource = 28,
  /** What a decoder needs that is not known yet: a scalar, or the text to read again. */
  Again = 19,
  /** Not every `lazy` at this place was looked into. */
  Deferred = 32,
  /** Which of the document's containers this is. */
  Identity = 64,
  /** All keys of an object. */
  Keys = 128,
  /** The length of an array. */
  Length = 256,
  /** Of the members that are not read by name, only the containers in which something is kept. */
  FruitfulKeys = 512,
  /** The same for the items that are not read by index. */
  FruitfulItems = 1024,
  /** A descent comes by, so the text of a container may be kept at every level. */
  Descent = 2048,
}

/** Which parts of a value are read, and of their parts in turn. */
export interface Selection {
  readonly keep: Keep;
  /** The members of an object that are read by name. */
  readonly keys: KeyTable<Branch> | undefined;
  /** What is read of each other member. */
  readonly otherKeys: Branch | undefined;
  /** The items of an array that are read by an index from the start. */
  readonly indexes: ReadonlyMap<number, Branch> | undefined;
  /** How many items those indexes span. */
  readonly head: number;
  /** What is read of each other item among the last `tail`. */
  readonly otherItems: Branch | undefined;
  /** `Infinity` where every item is read. */
  readonly tail: number;
}

export const NOTHING: Selection = {
  keep: Keep.Nothing,
  keys: undefined,
  otherKeys: undefined,
  indexes: undefined,
  head: 0,
  otherItems: undefined,
  tail: 0,
};

/** The selection of a part. Asking for it may run a user's callback. */
export interface Branch {
  readonly selection: Selection;
}

export function readsMembers(selection: Selection): boolean {
  return selection.keys !== undefined || selection.otherKeys !== undefined;
}

export function readsItems(selection: Selection): boolean {
  return selection.indexes !== undefined || selection.otherItems !== undefined;
}
