import type { Step } from "../support/values.js";

/** A user's function. What it takes and gives is checked by the types of the public API. */
export type Callback = (...values: unknown[]) => unknown;

export type Primitive = "string" | "bool" | "int" | "float64" | "bigint" | "date" | "value" | "raw";

/** What a decoder is, as data. Every feature is a walk over this union. */
export type NodeData =
  | { kind: Primitive }
  | { kind: "literal"; values: readonly (string | number | boolean | null)[] }
  // A fallback is copied for each result; what `succeed` was given is not.
  | { kind: "succeed" | "fallback"; value: unknown }
  | { kind: "fail"; message: string }
  | { kind: "field"; step: Step; inner: Node }
  | { kind: "array" | "nonEmptyArray" | "dict" | "entries" | "json"; inner: Node }
  | { kind: "optional" | "nullable" | "compiled"; inner: Node }
  | { kind: "withDefault"; inner: Node; value: unknown }
  | { kind: "map" | "tryMap" | "andThen"; inner: Node; callback: Callback }
  | { kind: "refine"; inner: Node; callback: Callback; message: string }
  | { kind: "into"; inner: Node; next: Node }
  | { kind: "tuple" | "combine" | "ap" | "oneOf"; parts: readonly Node[] }
  | { kind: "mapN"; parts: readonly Node[]; callback: Callback }
  | { kind: "object" | "strictObject" | "combineRecord"; keys: readonly string[]; parts: readonly Node[] }
  // `tag` is a chain of fields: its steps lead to the tag.
  | { kind: "tagged"; tag: Node; keys: readonly string[]; parts: readonly Node[] }
  | { kind: "lazy"; callback: Callback };

export type Node = Readonly<NodeData> & {
  /** How many levels of nodes it has, recursion aside. A chain that runs in one loop is one level. */
  readonly height: number;
  /** How many calls deep it is where it recurs through `lazy` or `andThen`. 0 if it never does. */
  readonly reach: number;
  readonly derived: Derived;
};

/** A node's entries in each `NodeCache`. They are private, so that freezing a decoder deeply cannot reach them. */
class Derived {
  #values: Map<object, unknown> | undefined;

  get values(): Map<object, unknown> {
    return (this.#values ??= new Map());
  }
}

export type Kind = Node["kind"];
export type NodeOf<K extends Kind> = Node & { kind: K };

export type Transform = NodeOf<"map" | "tryMap" | "refine" | "into">;

/** The calls that one recursion takes by itself. */
const RECURSION_CALLS = 2;

export function makeNode(data: NodeData): Node {
  const recurs = data.kind === "lazy" || data.kind === "andThen";
  let height = 1;
  let reach = recurs ? RECURSION_CALLS : 0;
  for (const child of childrenOf(data)) {
    const calls = runsInOneLoop(data, child) ? 0 : 1;
    height = Math.max(height, child.height + calls);
    if (child.reach > 0) reach = Math.max(reach, child.reach + calls);
  }
  return Object.freeze(Object.assign(data, { height, reach, derived: new Derived() }));
}

/** The nodes that a node holds. What a `lazy` leads to is not among them. */
export function childrenOf(node: NodeData): readonly Node[] {
  if (node.kind === "into") return [node.inner, node.next];
  if (node.kind === "tagged") return [node.tag, ...node.parts];
  return "inner" in node ? [node.inner] : "parts" in node ? node.parts : [];
}

export function isTransform(node: NodeData): node is Transform {
  return node.kind === "map" || node.kind === "tryMap" || node.kind === "refine" || node.kind === "into";
}

/** A chain of steps, or of transforms, is evaluated by one loop however long it is. */
function runsInOneLoop(node: NodeData, child: Node): boolean {
  if (node.kind === "field") return child.kind === "field";
  return isTransform(node) && isTransform(child) && child === node.inner;
}

/** Nested fields around `leaf`. */
export function nest(steps: readonly Step[], leaf: Node): Node {
  return steps.reduceRight((inner, step) => makeNode({ kind: "field", step, inner }), leaf);
}

/** The reverse of `nest`. */
export function unnest(node: Node): { steps: Step[]; leaf: Node } {
  const steps: Step[] = [];
  for (; node.kind === "field"; node = node.inner) steps.push(node.step);
  return { steps, leaf: node };
}

/** Whether an object leaves out the key of this decoder when it gives `undefined`. */
export function endsInOptional(node: Node): boolean {
  return (node.kind === "compiled" ? node.inner : node).kind === "optional";
}

export function taggedNode(steps: readonly Step[], keys: readonly string[], parts: readonly Node[]): Node {
  return makeNode({ kind: "tagged", tag: nest(steps, makeNode({ kind: "literal", values: keys })), keys, parts });
}
