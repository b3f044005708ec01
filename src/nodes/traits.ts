import { Keep } from "../scan/selection.js";
import type { Step } from "../support/values.js";
import type { Check, Kind, Node, NodeData, NodeOf, ObjectShape, QueryNode, Segment } from "./node.js";
import { namesOf } from "./spelling.js";

// What each kind of node is like. Other code asks here and keeps no list of kinds, which the compiler could not check.

// A portion says which part of its input a node hands to a decoder under it. It is a step, or one of these symbols.
export const SAME_INPUT = Symbol();
export const EACH_ITEM = Symbol();
export const EACH_MEMBER = Symbol();
/** Each member that is not among the node's names. */
export const OTHER_MEMBERS = Symbol();
/** The matches of the node's `segments`. */
export const SELECTED = Symbol();
/** Something that is not in the text as such: a result, a key, or the JSON in a string. */
export const COMPUTED = Symbol();

export type Portion =
  | Step
  | typeof SAME_INPUT
  | typeof EACH_ITEM
  | typeof EACH_MEMBER
  | typeof OTHER_MEMBERS
  | typeof SELECTED
  | typeof COMPUTED;
type Visit = (child: Node, portion: Portion) => void;

/** The ways in which a value can be "not there". They are flags. */
export const enum Nullish {
  None = 0,
  Absent = 1,
  Null = 2,
  Either = 3,
}

/** What a node does with an absent input. */
export const enum OnAbsent {
  Fails,
  MaySucceed,
  /** It fails if `inner` does. */
  AsInner,
}

/** Where a node's result comes from. */
export const enum Gives {
  /** It makes a new value, as `date()` and `.map()` do. */
  Other,
  /** It makes an object that has the results of its `parts` under its `keys`. */
  Record,
  /** It makes an array of the results of its `parts`. */
  Tuple,
  /** It gives its input, as `string()` does. */
  Input,
  /** The result of the last decoder under it. */
  LastResult,
}

/** How much a node has in common with its `inner`. Each level includes those before it. */
export const enum Shares {
  Nothing,
  /** Its focus is that of `inner`, as with `.map()` and `.optional()`. See `focus.ts`. */
  Focus,
  /** Each result is that of `inner`, unchanged. It may refuse more, as a check does, or accept more, as `fromStrings`. */
  Result,
  /** It accepts and gives exactly what `inner` does, as `.describe()` does. It is "transparent". */
  Everything,
}

/** Flags for the scalars that a decoder gives back unchanged. See `compile/as-is.ts`. */
export const enum AsIs {
  None = 0,
  String = 1,
  Boolean = 2,
  Integer = 4,
  Finite = 8,
  AllButNull = 15,
  Null = 16,
}

/**
 * Nested nodes of one of these sorts are evaluated in one loop, so that a long chain takes no more stack than a short
 * one.
 */
export const enum Chain {
  None,
  Steps,
  Transforms,
}

/** What a node makes of a string under `fromStrings`. All but the first two take an empty string for an absent value. */
export const enum StringAs {
  /** The node gets its input untouched. Most such nodes hand it on to the decoders under them. */
  Untouched,
  /** The node has rules of its own for a string, even for an empty one, as `json()` has. */
  Verbatim,
  Text,
  Number,
  Boolean,
  /** Whichever of the three above is among the node's `values`. */
  Literal,
  ListOfOne,
}

/** Which members of an object a node takes in. */
export const enum Members {
  None,
  /** Those that its `keys` name. */
  Named,
  /** Those, and each other member too, if only to refuse it. */
  NamedAndOthers,
  /** Every member alike, as `dict` does. */
  All,
}

export interface Traits<N = NodeData> {
  /**
   * Visits the decoders under it, each with the portion of the input that it gets. The target of a `lazy` or `andThen`
   * is not visited.
   */
  readonly children: (node: N, visit: Visit) => void;
  /** What the scanner must build of its input. What the decoders under it need is added to this. */
  readonly keeps: Keep;
  readonly shares: Shares;
  /** Whether its focus depends on the input, as that of a `oneOf` does. */
  readonly forks: boolean;
  /** When it gives a result of its own instead of running `inner`: `.optional()` does if its focus is `Absent`. */
  readonly replaces: Nullish;
  readonly onAbsent: OnAbsent;
  readonly gives: Gives;
  readonly asIs: AsIs;
  readonly stringAs: StringAs;
  /** Whether it reads one string, number or boolean. Under `fromStrings` it then takes that out of a list of one. */
  readonly wantsOne: boolean;
  /** Whether it gives a string of a fixed form, as `email()` does. A `.trim()` after it then runs before it. */
  readonly isFormat: boolean;
  readonly members: Members;
  readonly chain: Chain;
  /** How many levels it counts toward the depth limit, and how many more to get to its target, if it has one. */
  readonly levels: number;
  readonly levelsToTarget: number;
}

/** One level for the `lazy` or `andThen` node, and one for the function that runs its target. */
export const LEVELS_TO_TARGET = 2;

const inner = (portion: Portion) => (node: { inner: Node }, visit: Visit) => visit(node.inner, portion);

function partsOnSameInput(node: { parts: readonly Node[] }, visit: Visit): void {
  for (const part of node.parts) visit(part, SAME_INPUT);
}

function partsByKey(node: ObjectShape, visit: Visit): void {
  const names = namesOf(node);
  node.parts.forEach((part, index) => visit(part, names[index]));
}

function tagAndCases(node: { tag: Node; parts: readonly Node[] }, visit: Visit): void {
  visit(node.tag, SAME_INPUT);
  partsOnSameInput(node, visit);
}

function testsAndInner(node: QueryNode, visit: Visit): void {
  let portion: Portion = SAME_INPUT;
  for (const segment of node.segments) {
    if (!(segment.kind in SEGMENT_KINDS)) throw fromOtherVersion(segment);
    if (segment.kind === "where") visit(segment.test, portion);
    else portion = SELECTED;
  }
  visit(node.inner, portion);
}

const PLAIN = {
  children: () => undefined,
  keeps: Keep.Nothing,
  shares: Shares.Nothing,
  forks: false,
  replaces: Nullish.None,
  onAbsent: OnAbsent.Fails,
  gives: Gives.Other,
  asIs: AsIs.None,
  stringAs: StringAs.Text,
  wantsOne: false,
  isFormat: false,
  members: Members.None,
  chain: Chain.None,
  levels: 1,
  levelsToTarget: 0,
} satisfies Traits<unknown>;

const SCALAR = { ...PLAIN, wantsOne: true };
const unchanged = (keeps: Keep, asIs: AsIs, stringAs = StringAs.Text) => ({
  ...SCALAR,
  keeps,
  asIs,
  stringAs,
  gives: Gives.Input as const,
});
const UNTOUCHED = { ...PLAIN, stringAs: StringAs.Untouched };
const VERBATIM = { ...PLAIN, stringAs: StringAs.Verbatim };
const EXACT_NUMBER = { ...SCALAR, keeps: Keep.Number | Keep.Digits, stringAs: StringAs.Number };
const CONSTANT = { ...UNTOUCHED, onAbsent: OnAbsent.MaySucceed };
const LIST = { ...PLAIN, children: inner(EACH_ITEM), stringAs: StringAs.ListOfOne };
const DICTIONARY = { ...PLAIN, children: inner(EACH_MEMBER), members: Members.All } as const;
const OBJECT = { ...PLAIN, children: partsByKey, gives: Gives.Record } as const;
const COMBINATION = { ...UNTOUCHED, children: partsOnSameInput, onAbsent: OnAbsent.MaySucceed };
const WRAPPER = {
  ...UNTOUCHED,
  children: inner(SAME_INPUT),
  shares: Shares.Focus,
  onAbsent: OnAbsent.AsInner,
} as const;
const SAME_RESULT = { ...WRAPPER, shares: Shares.Result, gives: Gives.LastResult } as const;
const TRANSFORM = { ...WRAPPER, chain: Chain.Transforms } as const;
const CHECK = { ...SAME_RESULT, chain: Chain.Transforms } as const;
const QUERY = { ...PLAIN, children: testsAndInner, levels: 6 };
const FORMAT = { ...unchanged(Keep.String, AsIs.None), isFormat: true };

const TRAITS = {
  string: unchanged(Keep.String, AsIs.String),
  bool: unchanged(Keep.Nothing, AsIs.Boolean, StringAs.Boolean),
  int: unchanged(Keep.Number, AsIs.Integer, StringAs.Number),
  float64: unchanged(Keep.Number, AsIs.Finite, StringAs.Number),
  literal: unchanged(Keep.Scalar, AsIs.None, StringAs.Literal),
  value: {
    ...unchanged(Keep.Scalar | Keep.ContainerText, AsIs.String | AsIs.Boolean | AsIs.Finite | AsIs.Null),
    wantsOne: false,
  },
  bigint: EXACT_NUMBER,
  decimal: EXACT_NUMBER,
  day: FORMAT,
  timestamp: FORMAT,
  base64: { ...SCALAR, keeps: Keep.String },
  email: FORMAT,
  uuid: FORMAT,
  url: FORMAT,
  fromSchema: { ...VERBATIM, keeps: Keep.Scalar | Keep.ContainerText, onAbsent: OnAbsent.MaySucceed },
  date: { ...SCALAR, keeps: Keep.String },
  raw: { ...PLAIN, keeps: Keep.Text },
  json: { ...VERBATIM, wantsOne: true, keeps: Keep.String, children: inner(COMPUTED) },
  succeed: CONSTANT,
  fallback: CONSTANT,
  fail: UNTOUCHED,

  field: { ...PLAIN, children: (node, visit) => visit(node.inner, node.step), chain: Chain.Steps },
  array: LIST,
  nonEmptyArray: LIST,
  tuple: {
    ...PLAIN,
    gives: Gives.Tuple,
    keeps: Keep.Length,
    children: (node, visit) => node.parts.forEach((part, at) => visit(part, at)),
  },
  dict: DICTIONARY,
  entries: DICTIONARY,
  keyedDict: {
    ...DICTIONARY,
    levels: 2,
    children(node, visit) {
      visit(node.key, COMPUTED);
      visit(node.inner, EACH_MEMBER);
    },
  },
  looseObject: {
    ...OBJECT,
    members: Members.NamedAndOthers,
    levels: 2,
    children(node, visit) {
      partsByKey(node, visit);
      visit(node.rest, OTHER_MEMBERS);
    },
  },
  object: { ...OBJECT, members: Members.Named },
  strictObject: { ...OBJECT, members: Members.NamedAndOthers, keeps: Keep.Keys },
  query: QUERY,
  withPaths: QUERY,
  first: { ...QUERY, forks: true },

  combine: { ...COMBINATION, gives: Gives.Tuple },
  combineRecord: { ...COMBINATION, gives: Gives.Record },
  mapN: COMBINATION,
  ap: COMBINATION,
  oneOf: { ...COMBINATION, forks: true },
  tagged: { ...PLAIN, children: tagAndCases },
  taggedOr: {
    ...PLAIN,
    children(node, visit) {
      tagAndCases(node, visit);
      visit(node.rest, SAME_INPUT);
    },
  },

  optional: { ...WRAPPER, replaces: Nullish.Absent, onAbsent: OnAbsent.MaySucceed },
  nullable: { ...WRAPPER, replaces: Nullish.Null },
  withDefault: { ...WRAPPER, replaces: Nullish.Either, onAbsent: OnAbsent.MaySucceed },
  ifAbsent: { ...WRAPPER, replaces: Nullish.Absent, onAbsent: OnAbsent.MaySucceed },
  fromStrings: { ...WRAPPER, shares: Shares.Result, keeps: Keep.String | Keep.AllStrings },
  uniqueKeys: { ...SAME_RESULT, keeps: Keep.ContainerText },
  compiled: { ...SAME_RESULT, shares: Shares.Everything, levels: 0 },

  map: TRANSFORM,
  tryMap: TRANSFORM,
  tidy: TRANSFORM,
  check: CHECK,
  withMessage: { ...CHECK, shares: Shares.Everything },
  describe: { ...CHECK, shares: Shares.Everything },
  into: {
    ...TRANSFORM,
    gives: Gives.LastResult,
    children(node, visit) {
      visit(node.inner, SAME_INPUT);
      visit(node.next, COMPUTED);
    },
  },

  // The next decoder is not known during the scan, so the text is kept, and scanned again for it.
  andThen: { ...WRAPPER, shares: Shares.Nothing, keeps: Keep.Rescan, levelsToTarget: LEVELS_TO_TARGET },
  lazy: {
    ...UNTOUCHED,
    forks: true,
    keeps: Keep.Identity,
    onAbsent: OnAbsent.MaySucceed,
    levelsToTarget: LEVELS_TO_TARGET,
  },
} satisfies { [K in Kind]: Traits<NodeOf<K>> };

type Table = typeof TRAITS;

/**
 * The nodes whose trait `Name` has this value in the table: `NodeWith<"forks", true>` is a `lazy`, `oneOf` or `first`.
 * For that, a constant that the table starts from needs `as const` if it sets such a trait.
 */
export type NodeWith<Name extends keyof Traits, Value> = NodeOf<
  { [K in keyof Table]: Value extends Table[K][Name] ? K : never }[keyof Table]
>;

const CHECK_KINDS: Record<Check["kind"], true> = {
  refine: true,
  refineAt: true,
  custom: true,
  bound: true,
  pattern: true,
};

const SEGMENT_KINDS: Record<Segment["kind"], true> = { step: true, each: true, where: true, selectors: true };

export const ALL_KINDS = Object.keys(TRAITS) as readonly Kind[];

export function traitsOf(node: NodeData): Traits {
  const traits = TRAITS[node.kind] as Traits | undefined;
  if (traits === undefined) throw fromOtherVersion(node);
  if (node.kind === "check" && !(node.check.kind in CHECK_KINDS)) throw fromOtherVersion(node.check);
  return traits;
}

/** The error for a part of a decoder that this copy of the library does not know. */
function fromOtherVersion({ kind }: { kind: string }): TypeError {
  return new TypeError(
    `This copy of dcode-ts does not know the decoder "${kind}", which another version has made; install the newest version for both`,
  );
}

export function visitChildren(node: NodeData, visit: Visit): void {
  traitsOf(node).children(node, visit);
}

/** The decoders under a node. With `isWanted`, only those that get such a portion of its input. */
export function childrenOf(node: NodeData, isWanted: (portion: Portion) => boolean = () => true): Node[] {
  const children: Node[] = [];
  visitChildren(node, (child, portion) => isWanted(portion) && children.push(child));
  return children;
}

export function sharesFocus(node: Node): node is NodeWith<"shares", Exclude<Shares, Shares.Nothing>> {
  return traitsOf(node).shares >= Shares.Focus;
}

export function sharesResult(node: Node): node is NodeWith<"shares", Shares.Result | Shares.Everything> {
  return traitsOf(node).shares >= Shares.Result;
}

export function isTransparent(node: Node): node is NodeWith<"shares", Shares.Everything> {
  return traitsOf(node).shares === Shares.Everything;
}

export function gives<What extends Gives>(node: Node, what: What): node is NodeWith<"gives", What> {
  return traitsOf(node).gives === what;
}

export type ObjectNode = NodeWith<"members", Members.Named | Members.NamedAndOthers>;

export function isObjectNode(node: Node): node is ObjectNode {
  const { members } = traitsOf(node);
  return members === Members.Named || members === Members.NamedAndOthers;
}

export type Transform = NodeWith<"chain", Chain.Transforms>;

export function isTransform(node: Node): node is Transform {
  return traitsOf(node).chain === Chain.Transforms;
}

/** Whether the loop that evaluates `node` also evaluates this child. */
export function continuesChain(node: NodeData, child: Node, portion: Portion): boolean {
  const { chain } = traitsOf(node);
  return chain !== Chain.None && portion !== COMPUTED && traitsOf(child).chain === chain;
}
