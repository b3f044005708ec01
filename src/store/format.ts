/**
 * Format 1 of stored decoders: `{ dcode: 1, root, nodes }`. Each record of `nodes` has a `type` and the
 * fields below, and refers to others by index: to earlier ones, except for a reference's `target`.
 * Users keep this data. Never change a name or a meaning here; a new meaning takes a new name.
 */
import type { Check, Kind, Node, NodeData } from "../nodes/node.js";
import { isObjectNode, type ObjectNode } from "../nodes/traits.js";

export const FORMAT_VERSION = 1;

/** How many decoders the data may expand to. */
export const MAX_NODES = 10_000;
/** How many keys, literals and parts of constants it may hold. */
export const MAX_VALUES = 100_000;
/** Engines refuse a much longer pattern only when it first runs. */
export const MAX_PATTERN_LENGTH = 10_000;
/** How deep a constant may be nested. */
export const MAX_CONSTANT_DEPTH = 256;

export type StoredField =
  | "of"
  | "next"
  | "parts"
  | "keys"
  | "step"
  | "tagAt"
  | "values"
  | "constant"
  | "message"
  | "function"
  | "back"
  | "target"
  | "rest"
  | "key"
  | "steps"
  | "schemes"
  | "schema"
  | "limit"
  | "bound"
  | "pattern"
  | "ownMessage"
  | "segments"
  | "names"
  | "given"
  | "style"
  | "anyCase"
  | "anyCaseNames"
  | "otherNames"
  | "tidying"
  | "meta";

type PartOf<Data, Name> = Data extends unknown ? Data[Name & keyof Data] : never;
type PartName<Data = NodeData | Check> = Data extends unknown ? Exclude<keyof Data, "kind"> : never;

/** Every field that a node or a check can have. The layout of its kind says which of them it has. */
export type NodeParts = { [Name in PartName]: PartOf<NodeData | Check, Name> };

type Layout = readonly [type: string, ...fields: StoredField[]];

/** A `check` node is stored as one record, with the type and the fields of its check. */
export const CHECK_LAYOUTS: Readonly<Record<Check["kind"], Layout>> = {
  refine: ["check", "of", "function", "message"],
  refineAt: ["check-at", "of", "function", "message", "steps"],
  custom: ["check-issues", "of", "function"],
  bound: ["bound", "of", "limit", "bound", "ownMessage"],
  pattern: ["pattern", "of", "pattern", "ownMessage"],
};

/** For a `map` or `tryMap` that has a `back`. */
const TWO_WAY_LAYOUTS: Readonly<Record<"map" | "tryMap", Layout>> = {
  map: ["two-way-transform", "of", "function", "back"],
  tryMap: ["two-way-try-transform", "of", "function", "back"],
};

/** For an object that has a `spelling`. Its `style` may be `null`, and `given` has a boolean for each name. */
const SPELT_LAYOUTS: Readonly<Record<ObjectNode["kind"], Layout>> = {
  object: ["spelt-object", "keys", "parts", "names", "given", "style", "anyCase"],
  strictObject: ["spelt-closed-object", "keys", "parts", "names", "given", "style", "anyCase"],
  looseObject: ["spelt-open-object", "keys", "parts", "rest", "names", "given", "style", "anyCase"],
};

/**
 * For an object whose names do not all match alike. For each name, `anyCaseNames` has a boolean and `otherNames` a list.
 * Either field may be `null`. The lists are written out, since a bundler would keep a spread in every program.
 */
const MIXED_LAYOUTS: Readonly<Record<ObjectNode["kind"], Layout>> = {
  object: ["mixed-object", "keys", "parts", "names", "given", "style", "anyCase", "anyCaseNames", "otherNames"],
  strictObject: [
    "mixed-closed-object",
    "keys",
    "parts",
    "names",
    "given",
    "style",
    "anyCase",
    "anyCaseNames",
    "otherNames",
  ],
  looseObject: [
    "mixed-open-object",
    "keys",
    "parts",
    "rest",
    "names",
    "given",
    "style",
    "anyCase",
    "anyCaseNames",
    "otherNames",
  ],
};

/** For a `withDefault` that `omitsEmpty`. */
export const OMIT_EMPTY_LAYOUT: Layout = ["omit-empty", "of", "constant"];

/** For an `ifAbsent` that has a `callback`, and a `describe` that has a `meta`. */
const OTHER_LAYOUTS = {
  ifAbsent: ["if-absent-call", "of", "function"],
  describe: ["metadata", "of", "meta"],
} as const satisfies Partial<Record<Kind, Layout>>;

/** A `compiled` node is not stored, since no code may come from data. */
const LAYOUTS: Readonly<Record<Exclude<Kind, "compiled" | "check">, Layout>> = {
  string: ["string"],
  bool: ["boolean"],
  int: ["integer"],
  float64: ["number"],
  bigint: ["big-integer"],
  date: ["date"],
  value: ["any"],
  raw: ["source-text"],
  literal: ["enum", "values"],
  succeed: ["always", "constant"],
  fallback: ["always-copy", "constant"],
  fail: ["never", "message"],
  field: ["at", "step", "of"],
  json: ["json-string", "of"],
  array: ["list", "of"],
  nonEmptyArray: ["non-empty-list", "of"],
  tuple: ["tuple", "parts"],
  dict: ["dictionary", "of"],
  entries: ["entries", "of"],
  object: ["object", "keys", "parts"],
  strictObject: ["closed-object", "keys", "parts"],
  combine: ["all", "parts"],
  combineRecord: ["all-named", "keys", "parts"],
  mapN: ["call", "parts", "function"],
  ap: ["apply", "parts"],
  optional: ["or-absent", "of"],
  nullable: ["or-null", "of"],
  withDefault: ["or-default", "of", "constant"],
  ifAbsent: ["if-absent", "of", "constant"],
  tidy: ["tidy", "of", "tidying"],
  map: ["transform", "of", "function"],
  tryMap: ["try-transform", "of", "function"],
  into: ["pipe", "of", "next"],
  andThen: ["chain", "of", "function"],
  oneOf: ["first-of", "parts"],
  tagged: ["switch", "tagAt", "keys", "parts"],
  lazy: ["reference", "target"],
  decimal: ["decimal"],
  day: ["calendar-day"],
  timestamp: ["timestamp"],
  base64: ["base64"],
  fromStrings: ["from-strings", "of"],
  uniqueKeys: ["unique-keys", "of"],
  email: ["email"],
  uuid: ["uuid"],
  url: ["url", "schemes"],
  fromSchema: ["standard-schema", "schema"],
  keyedDict: ["keyed-dictionary", "key", "of"],
  looseObject: ["open-object", "keys", "parts", "rest"],
  taggedOr: ["switch-or", "tagAt", "keys", "parts", "rest"],
  withMessage: ["with-message", "of", "message"],
  describe: ["description", "of", "message"],
  // A segment is ["step", step], ["each"], ["where", index of a node], ["anywhere", key],
  // ["anywhere-pattern", [source, flags]] or ["jsonpath", its text].
  query: ["query", "segments", "of"],
  withPaths: ["query-with-paths", "segments", "of"],
  first: ["query-first", "segments", "of"],
};

export function layoutOf(node: Exclude<Node, { kind: "compiled" }>): Layout {
  if (isObjectNode(node) && node.spelling)
    return ((node.spelling.someInAnyCase ?? node.spelling.otherNames) ? MIXED_LAYOUTS : SPELT_LAYOUTS)[node.kind];
  if (node.kind === "check") return CHECK_LAYOUTS[node.check.kind];
  if (node.kind === "withDefault" && node.omitsEmpty) return OMIT_EMPTY_LAYOUT;
  if ((node.kind === "ifAbsent" && node.callback) || (node.kind === "describe" && node.meta))
    return OTHER_LAYOUTS[node.kind];
  return "back" in node && node.back ? TWO_WAY_LAYOUTS[node.kind] : LAYOUTS[node.kind];
}

/** Every layout, with the kind of node or check that it stores. */
export function allLayouts(): [kind: string, Layout][] {
  const tables = [
    LAYOUTS,
    CHECK_LAYOUTS,
    TWO_WAY_LAYOUTS,
    SPELT_LAYOUTS,
    MIXED_LAYOUTS,
    OTHER_LAYOUTS,
    { withDefault: OMIT_EMPTY_LAYOUT },
  ];
  return tables.flatMap((layouts) => Object.entries<Layout>(layouts));
}
