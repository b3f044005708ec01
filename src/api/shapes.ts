import type { Decoder, OptionalDecoder, InferPresent, Shape } from "./decoder.js";

// `& {}` makes an editor show a type's members, and not how it was derived.

/**
 * The results of a record or a tuple of decoders, in the same shape.
 * @example InferEach<[Decoder<number>, Decoder<string>]> // [number, string]
 */
export type InferEach<S> = { -readonly [K in keyof S]: S[K] extends Decoder<infer T> ? T : never } & {};

/**
 * What `Decoders.partial(shape)` gives.
 * @example PartialShape<{ id: Decoder<number> }> // { id: OptionalDecoder<number> }
 */
export type PartialShape<S extends Shape> = {
  -readonly [K in keyof S]: OptionalDecoder<InferPresent<NonNullable<S[K]>>>;
} & {};

/**
 * What `Decoders.dict(key, member)` gives. Not every literal key need be there.
 * @example InferDict<"a" | "b", number> // { a?: number; b?: number }
 */
export type InferDict<K extends string | number, T> =
  Partial<Record<K, 0>> extends Record<K, 0 | undefined> ? Record<K, T> : Partial<Record<K, T>>;
