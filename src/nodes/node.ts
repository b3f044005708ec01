import type { Step } from "../support/values.js";

/** A user's function. What it takes and gives is checked by the types of the public API. */
export type Callback = (...values: unknown[]) => unknown;

const PRIMITIVES = [
  "string",
  "bool",
  "int",
  "float64",
  "bigint",
  "decimal",
  "date",
  "day",
  "timestamp",
  "base64",
  "email",
  "uuid",
  "value",
  "raw",
] as const;
export type Primitive = (typeof PRIMITIVES)[number];

/** Whether it is a decoder without parts or settings, such as `int()`. */
export function isPrimitive(node: Node): node is NodeOf<Primitive> {
  return PRIMITIVES.includes(node.kind as Primitive);
}

export const RELATIONS = ["min", "max", "gt", "gte", "lt", "lte"] as const;
export type Relation = (typeof RELATIONS)[number];

/** A string is a JSON number, such as "99.99". */
export type BoundValue = number | bigint | Date | string;

/** A rule for a decoder's result, which it leaves unchanged. `evaluate/checks/checks.ts` says what each one means. */
export type Check =
  | { kind: "refine"; callback: Callback; message: string }
  | { kind: "refineAt"; callback: Callback; message: string; steps: readonly Step[] }
  // `.check(callback)`, whose callback lists the issues itself.
  | { kind: "custom"; callback: Callback }
  | BuiltInCheck;

/** A check that needs no callback, so that a JSON Schema can show it and `compile` can inline it. */
export type BuiltInCheck =
  | { kind: "bound"; relation: Relation; bound: BoundValue; customMessage: string | undefined }
  | { kind: "pattern"; source: string; flags: string; customMessage: string | undefined };

/** Whether a bound is on a string's or an array's length, if it meets one. Other bounds are always on a value. */
export function boundsLength(relation: Relation): boolean {
  return relation === "min" || relation === "max";
}

export function isBuiltIn(check: Check): check is BuiltInCheck {
  return !("callback" in check);
}

export const KEY_STYLES = ["snake_case", "kebab-case", "SCREAMING_SNAKE_CASE", "PascalCase"] as const;

/** How an object's keys are spelt in JSON. Each list has an entry for each of the object's `keys`. */
export interface Spelling {
  readonly names: readonly string[];
  /** Whether a name was given by itself, so that a style does not change it. */
  readonly isGiven: readonly boolean[];
  /** The style for keys that are added later. */
  readonly style: (typeof KEY_STYLES)[number] | undefined;
  /** Whether the input may have the names in any letter case, also those that are added later. */
  readonly anyCase: boolean;
  /** Set if only some names match in any case, as after `.extend(other.anyKeyCase())`. */
  readonly someInAnyCase?: readonly boolean[] | undefined;
  /** Set if some keys have further names, which are read but never written. */
  readonly otherNames?: readonly (readonly string[])[] | undefined;
}

/** The members of an object decoder. `keys` are those of its result, and of its JSON too if it has no `spelling`. */
export interface ObjectShape {
  keys: readonly string[];
  parts: readonly Node[];
  spelling?: Spelling | undefined;
}

/** What `.meta` was given. All but the `id` are keywords of JSON Schema. */
export type Meta = Readonly<{ id?: string; [keyword: string]: unknown }>;

/** The methods of a string that a decoder has too. */
export const TIDYINGS = ["trim", "toLowerCase", "toUpperCase"] as const;
export type Tidying = (typeof TIDYINGS)[number];

/** A Standard Schema of any library. */
export interface ForeignSchema {
  readonly "~standard": { readonly validate: (value: unknown) => unknown };
}

/** One move of a query. It is applied to each value that the segments before it have selected. */
export type Segment =
  // `.Then()`, `.each()` and `.where()`. A value that does not fit the first two is an issue.
  | { kind: "step"; step: Step }
  | { kind: "each" }
  // `requiredPath` is set if the test is a bare `Path`, and so only asks whether a value is there.
  | { kind: "where"; test: Node; requiredPath: readonly Step[] | undefined }
  | SelectorsSegment;

/** A segment of RFC 9535, which passes over what does not fit. Only the JSONPath parser sets the optional fields. */
export interface SelectorsSegment {
  kind: "selectors";
  descends: boolean;
  selectors: readonly Selector[];
  text?: string;
  /** Set if it is one plain name or index. */
  step?: Step;
  /** Whether two of its selectors may select the same value, as in `[0,*]`. */
  overlaps?: boolean;
}

/** A selector of RFC 9535, which is a name, an index, a wildcard, a slice or a filter. `.anywhere` adds a pattern. */
export type Selector = Step | { kind: "wildcard" } | Slice | Filter | KeyPattern;

/** Selects the members whose key it matches. */
export interface KeyPattern {
  kind: "pattern";
  source: string;
  flags: string;
}

export interface Slice {
  kind: "slice";
  start: number | undefined;
  end: number | undefined;
  stride: number;
  /** A slice that a copy of 0.3 has made has this in the place of `start` and `end`. */
  boundsIn?: (length: number) => [start: number, end: number];
}

/** Selects the items or members, its "candidates", for which `condition` holds. */
export interface Filter {
  kind: "filter";
  condition: Condition;
  /** Whether it stands inside another filter. */
  isNested: boolean;
  /** Decoders that never run. They tell the scanner what the condition reads through `@`, and through `$`. */
  readers: readonly Node[];
  rootReaders: readonly Node[];
  /** Whether the condition is false for a candidate in which `readers` find nothing, as `@.id == 1` is. */
  needsContent: boolean;
}

/** A part of a filter that is true or false. A query is true if it selects anything. */
export type Condition =
  | Subquery
  | { kind: "compare"; operator: Operator; left: Operand; right: Operand }
  | { kind: "match" | "search"; text: Operand; pattern: Operand }
  | { kind: "not"; of: Condition }
  | { kind: "and" | "or"; parts: readonly Condition[] };

export type Operator = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** A part of a filter that gives one value, or none. */
export type Operand =
  | Subquery
  | { kind: "literal"; value: string | number | boolean | null }
  | { kind: "length"; of: Operand }
  | { kind: "count" | "value"; of: Subquery };

/** A query in a filter. It starts at the candidate (`@`), or if it is absolute at the whole query's input (`$`). */
export interface Subquery {
  kind: "query";
  absolute: boolean;
  segments: readonly Segment[];
  /** Set if it is a singular query, such as `@.a[0]`. */
  steps: readonly Step[] | undefined;
}

/**
 * What a decoder is, as data. Decoding, schemas and storing each walk this union, and `traits.ts` describes each kind.
 */
export type NodeData =
  | { kind: Primitive }
  | { kind: "literal"; values: readonly (string | number | boolean | null)[] }
  | { kind: "url"; schemes: readonly string[] }
  | { kind: "fromSchema"; schema: ForeignSchema }
  // A fallback is copied for each result; what `succeed` was given is not.
  | { kind: "succeed" | "fallback"; value: unknown }
  | { kind: "fail"; message: string }
  | { kind: "field"; step: Step; inner: Node }
  | { kind: "array" | "nonEmptyArray" | "dict" | "entries" | "json"; inner: Node }
  | { kind: "keyedDict"; key: Node; inner: Node }
  | { kind: "optional" | "nullable" | "compiled" | "fromStrings" | "uniqueKeys"; inner: Node }
  // `omitsEmpty` is set by `.omitEmpty()`, which reads as `.withDefault()` does.
  | { kind: "withDefault"; inner: Node; value: unknown; omitsEmpty?: boolean }
  // It has a `value`, or a `callback` that makes one.
  | { kind: "ifAbsent"; inner: Node; value?: unknown; callback?: Callback }
  | { kind: "tidy"; inner: Node; tidying: Tidying }
  // `back` is the inverse of `callback`, for `encode`.
  | { kind: "map" | "tryMap"; inner: Node; callback: Callback; back?: Callback | undefined }
  | { kind: "andThen"; inner: Node; callback: Callback }
  | { kind: "check"; inner: Node; check: Check }
  | { kind: "withMessage"; inner: Node; message: string }
  // `.describe` gives it a `message`, and `.meta` a `meta`. `pathSteps` is set if what is described is a `Path`.
  | { kind: "describe"; inner: Node; message?: string; meta?: Meta; pathSteps?: readonly Step[] | undefined }
  | { kind: "into"; inner: Node; next: Node }
  | { kind: "tuple" | "combine" | "ap" | "oneOf"; parts: readonly Node[] }
  | { kind: "mapN"; parts: readonly Node[]; callback: Callback }
  | { kind: "combineRecord"; keys: readonly string[]; parts: readonly Node[] }
  | ({ kind: "object" | "strictObject" } & ObjectShape)
  | ({ kind: "looseObject"; rest: Node } & ObjectShape)
  // `tag` is a chain of fields: its steps lead to the tag.
  | { kind: "tagged"; tag: Node; keys: readonly string[]; parts: readonly Node[] }
  | { kind: "taggedOr"; tag: Node; keys: readonly string[]; parts: readonly Node[]; rest: Node }
  | { kind: "query" | "withPaths"; segments: readonly Segment[]; inner: Node }
  | { kind: "first"; segments: readonly Segment[]; inner: Node }
  // `open` runs `callback`. A lazy is `generated` if it was made inside the callback of another.
  | { kind: "lazy"; callback: Callback; open: () => unknown; generated: boolean };

/** `NodeData` with one member for each kind, so that a test for some kinds rules exactly those out. */
type OnePerKind<Data extends { kind: string }, K = Data["kind"]> = Data extends unknown
  ? K extends Data["kind"]
    ? Readonly<Omit<Data, "kind"> & { kind: K }>
    : never
  : never;

export type Node = OnePerKind<NodeData> & {
  /** An estimate of the stack that it needs: its levels of decoders, without following a `lazy` or an `andThen`. */
  readonly height: number;
  /** How many of those levels lie above its deepest `lazy` or `andThen`. It is 0 if it has neither. */
  readonly recursionHeight: number;
};

export type Kind = Node["kind"];
export type NodeOf<K extends Kind> = Extract<Node, { kind: K }>;
export type TaggedNode = NodeOf<"tagged" | "taggedOr">;
export type Wrapper = Extract<Node, { inner: Node }>;
export type QueryNode = Extract<Node, { segments: unknown }>;

/** The name of the method that made a wrapper. */
export function methodOf(node: Node): string {
  if (node.kind === "withDefault" && node.omitsEmpty) return "omitEmpty";
  if (node.kind === "describe" && node.meta) return "meta";
  return node.kind === "tidy" ? node.tidying : node.kind;
}
