import type { KeyTable } from "./key-table.js";

/** Flags for what the scanner builds of one value. With none, it builds an empty stand-in of the value's type. */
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
  /** For a decoder that is not known yet: a scalar's value, and any value's text, to scan it again. */
  Rescan = 19,
  /** A `lazy` for this value could not be looked into: there were too many, or its function threw. */
  Deferred = 32,
  /** Which container of the document this is, so that outcomes can be memoized. */
  Identity = 64,
  /** All keys of an object. */
  Keys = 128,
  /** The length of an array. */
  Length = 256,
  /** A member that is not read by name is left out if nothing in it is kept. See `input/pruner.ts`. */
  PruneMembers = 512,
  /** The same for the items that are not read by index. */
  PruneItems = 1024,
  /** The value is under a descent, where one match may lie inside another. */
  Descent = 2048,
  /** Under `fromStrings` any decoder may read a string, so none is replaced by a stand-in, here or further down. */
  AllStrings = 4096,
}

/** What the scanner builds of a value, and of its children in turn. */
export interface Selection {
  readonly keep: Keep;
  /** The members of an object that are read by name. */
  readonly keys: KeyTable<ChildSelection> | undefined;
  /** What is read of each other member. */
  readonly otherKeys: ChildSelection | undefined;
  /** The items of an array that are read by an index from the start. */
  readonly indexes: ReadonlyMap<number, ChildSelection> | undefined;
  /** The highest of those indexes, plus 1. */
  readonly head: number;
  /** What is read of each other item. Only the last `tail` of them are kept. */
  readonly otherItems: ChildSelection | undefined;
  /** `Infinity` where every item is read. */
  readonly tail: number;
}

export const SKIP_ALL: Selection = {
  keep: Keep.Nothing,
  keys: undefined,
  otherKeys: undefined,
  indexes: undefined,
  head: 0,
  otherItems: undefined,
  tail: 0,
};

/** The selection of an item or a member. It is worked out on first use, which may run the function of a `lazy`. */
export interface ChildSelection {
  readonly selection: Selection;
}

export function readsMembers(selection: Selection): boolean {
  return selection.keys !== undefined || selection.otherKeys !== undefined;
}

export function readsItems(selection: Selection): boolean {
  return selection.indexes !== undefined || selection.otherItems !== undefined;
}
