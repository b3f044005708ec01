import type { KeyTable } from "./key-table.js";

/** What to build of the value at a place. Without any of these, a value of the right type stands in for it. */
export const enum Keep {
  Nothing = 0,
  String = 1,
  Number = 2,
  /** A `Span` for a number that a double may not hold exactly. */
  Digits = 4,
  /** A `Span` for an object or an array. */
  ContainerText = 8,
  /** A `Span` for any value. */
  Text = 16,
  /** Either of the two that make a `Span` of a container. */
  AnyContainerText = 24,
  /** Marks the `Span`: not every `lazy` at this place was looked into. */
  Incomplete = 32,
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

/** A selection that is worked out when the scanner first needs it. A recursive decoder's has no end. */
export class Branch {
  private known: Selection | undefined;

  constructor(private readonly derive: () => Selection) {}

  get selection(): Selection {
    return (this.known ??= this.derive());
  }
}

export function readsMembers(selection: Selection): boolean {
  return selection.keys !== undefined || selection.otherKeys !== undefined;
}

export function readsItems(selection: Selection): boolean {
  return selection.indexes !== undefined || selection.otherItems !== undefined;
}
