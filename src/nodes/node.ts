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
  "email",
  "uuid",
  "value",
  "raw",
] as const;
export type Primitive = (typeof PRIMITIVES)[number];

/** Whether its kind says all about it. */
export function isPrimitive({ kind }: Node): boolean {
  return PRIMITIVES.includes(kind as Primitive);
}

export const LIMITS = ["min", "max", "gt", "lt"] as const;
export type Limit = (typeof LIMITS)[number];

/** A Standard Schema of any library. */
export interface ForeignSchema {
  readonly "~standard": { readonly validate: (value: unknown) => unknown };
}

/** One move of a query, from each place that it has reached. */
export type Segment =
  | { kind: "step"; step: Step }
  | { kind: "each" }
  // `needs` is there if the test only asks for something at those steps.
  | { kind: "where"; test: Node; needs: readonly Step[] | undefined }
  // JSONPath's, which passes over what does not fit. `step` is there if that is all it is, and `text` if it was parsed.
  | { kind: "select"; descends: boolean; selectors: readonly (Step | Chooser)[]; step?: Step; text?: string };

/** A selector that is more than a step: a wildcard, a slice or a filter. */
export interface Chooser {
  /** Queries for what it reads of each item or member, and of the whole query's input. */
  readonly readers: readonly Node[];
  readonly rootReaders: readonly Node[];
  /** Whether it chooses only containers in which `readers` find something. */
  readonly needsContent: boolean;
  /** The steps to what it selects of a value. */
  choose(value: unknown, search: Searcher): readonly Step[];
}

/** One run of a query, as a filter sees it. */
export interface Searcher {
  readonly root: unknown;
  /** For whatever a filter remembers until the run ends. */
  readonly notes: Map<object, unknown>;
  find(query: QueryNode, input: unknown, firstOnly: boolean): readonly { readonly input: unknown }[];
}

/** What a decoder is, as data. Every feature is a walk over this union, and `traits.ts` says what each kind is like. */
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
  | { kind: "optional" | "nullable" | "compiled"; inner: Node }
  | { kind: "withDefault"; inner: Node; value: unknown }
  | { kind: "map" | "tryMap" | "andThen"; inner: Node; callback: Callback }
  | { kind: "refine"; inner: Node; callback: Callback; message: string }
  | { kind: "refineAt"; inner: Node; callback: Callback; message: string; steps: readonly Step[] }
  | { kind: "bound"; inner: Node; limit: Limit; bound: number | bigint | Date; customMessage: string | undefined }
  | { kind: "pattern"; inner: Node; source: string; flags: string; customMessage: string | undefined }
  | { kind: "withMessage"; inner: Node; message: string }
  | { kind: "describe"; inner: Node; message: string }
  | { kind: "into"; inner: Node; next: Node }
  | { kind: "tuple" | "combine" | "ap" | "oneOf"; parts: readonly Node[] }
  | { kind: "mapN"; parts: readonly Node[]; callback: Callback }
  | { kind: "object" | "strictObject" | "combineRecord"; keys: readonly string[]; parts: readonly Node[] }
  | { kind: "looseObject"; keys: readonly string[]; parts: readonly Node[]; rest: Node }
  // `tag` is a chain of fields: its steps lead to the tag.
  | { kind: "tagged"; tag: Node; keys: readonly string[]; parts: readonly Node[] }
  | { kind: "taggedOr"; tag: Node; keys: readonly string[]; parts: readonly Node[]; rest: Node }
  | { kind: "query" | "withPaths"; segments: readonly Segment[]; inner: Node }
  | { kind: "first"; segments: readonly Segment[]; inner: Node }
  // `open` runs `callback`. A `generated` one was made while another's callback ran.
  | { kind: "lazy"; callback: Callback; open: () => unknown; generated: boolean };

export type Node = Readonly<NodeData> & {
  /** How many levels deep it is, recursion aside. */
  readonly height: number;
  /** How many levels deep it is where it recurs through `lazy` or `andThen`. 0 if it never does. */
  readonly reach: number;
  /** Its entries in each `NodeCache`. */
  readonly derived: { readonly values: Map<object, unknown> };
};

export type Kind = Node["kind"];
export type NodeOf<K extends Kind> = Node & { kind: K };
export type QueryNode = NodeOf<"query" | "withPaths" | "first">;
