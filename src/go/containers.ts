import { misuse } from "../api/arguments.js";
import { Decoder, decoderOf } from "../api/decoder.js";
import { nodeOf } from "../nodes/handle.js";
import { lazyNode } from "../nodes/lazy.js";
import { makeNode } from "../nodes/make.js";
import type { Node } from "../nodes/node.js";
import { withoutZero, withZero } from "./zero.js";

/**
 * `*T`. `null` is nil. For a recursive type, pass a function.
 * @example const List: Decoder<List> = go.struct({ next: go.field(go.pointer(() => List), "next") });
 */
export function pointer<T>(type: Decoder<T> | (() => Decoder<T>)): Decoder<T | null> {
  const inner = elementOf(type, "pointer", withoutZero);
  // `omitempty` leaves an empty slice out, but not a pointer to one. It tells the two apart by this second layer.
  return orNil(isCollection(inner) ? makeNode({ kind: "nullable", inner }) : inner);
}

/**
 * `[]T`. `null` is nil. For a recursive type, pass a function.
 * @example go.slice(go.int).decode("[1,null]") // [1, 0]
 */
export function sliceOf<T>(type: Decoder<T> | (() => Decoder<T>)): Decoder<T[] | null> {
  return orNil(makeNode({ kind: "array", inner: elementOf(type, "slice", withZero) }));
}

/**
 * `map[string]T`. `null` is nil. Integer keys stay strings. For a recursive type, pass a function.
 * @example go.map(go.bool).decode('{"a":true}') // { a: true }
 */
export function map<T>(type: Decoder<T> | (() => Decoder<T>)): Decoder<Record<string, T> | null> {
  return orNil(makeNode({ kind: "dict", inner: elementOf(type, "map", withZero) }));
}

/** Each item is a decoder of its own, so the length has a limit. @internal */
export const LONGEST_ARRAY = 4096;

/**
 * `[length]T`, for a length of up to 4,096. As in Go, items that are lacking are zero, and further ones are dropped.
 * @example go.array(2, go.int).decode("[7]") // [7, 0]
 */
export function array<T>(length: number, type: Decoder<T>): Decoder<T[]> {
  if (!Number.isInteger(length) || length < 0 || length > LONGEST_ARRAY) {
    throw misuse(
      "The length of go.array()",
      `a whole number up to ${LONGEST_ARRAY}`,
      length,
      "for more, use go.slice()",
    );
  }
  const inner = withZero(nodeOf(type, "The second argument of go.array()"));
  const parts = Object.freeze(Array.from({ length }, (_, step) => makeNode({ kind: "field", step, inner })));
  const items = Decoder.wrap<T[]>(makeNode({ kind: length === 0 ? "tuple" : "combine", parts }));
  const zeros = items.tryDecodeValue([]);
  return zeros.ok ? items.withDefault(zeros.value) : items;
}

/** Whether it reads a slice or a map, which can be empty without being nil. @internal */
export function isCollection({ kind }: Node): boolean {
  return kind === "array" || kind === "dict" || kind === "base64";
}

function orNil<T>(inner: Node): Decoder<T | null> {
  return decoderOf({ kind: "withDefault", inner: makeNode({ kind: "nullable", inner }), value: null });
}

function elementOf(type: unknown, owner: string, adapt: (node: Node) => Node): Node {
  if (typeof type !== "function") return adapt(nodeOf(type, `The argument of go.${owner}()`));
  return lazyNode(() =>
    Decoder.wrap(adapt(nodeOf((type as () => unknown)(), `The result of go.${owner}()'s function`))),
  );
}
