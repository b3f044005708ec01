import type { Decoder, Infer, OptionalDecoder } from "./decoder.js";

// `& {}` makes an editor show a type's members, and not how it was derived.

/** Decoders by key. */
export type Shape = Readonly<Record<string, Decoder>>;

/**
 * The results of a record or a tuple of decoders, in the same shape.
 * @example InferEach<[Decoder<number>, Decoder<string>]> // [number, string]
 */
export type InferEach<S> = { -readonly [K in keyof S]: S[K] extends Decoder<infer T> ? T : never } & {};

type OptionalKeys<S> = {
  [K in keyof S]-?: undefined extends S[K] ? K : S[K] extends Pick<OptionalDecoder, "~optional"> ? K : never;
}[keyof S];

/**
 * What `Decoders.object(shape)` gives.
 * @example InferObject<{ id: Decoder<number>; tag: OptionalDecoder<string> }> // { id: number; tag?: string }
 */
export type InferObject<S extends Shape> = Flatten<
  // The first part only keeps the keys in the shape's order.
  { [K in keyof S]?: unknown } & { [K in Exclude<keyof S, OptionalKeys<S>>]: Infer<S[K]> } & {
    [K in OptionalKeys<S>]?: Present<NonNullable<S[K]>>;
  }
>;

type Present<D extends Decoder> = D extends OptionalDecoder<infer T> ? T : Infer<D>;

type Flatten<T> = { -readonly [K in keyof T]: T[K] } & {};

/**
 * What `Decoders.partial(shape)` gives.
 * @example PartialShape<{ id: Decoder<number> }> // { id: OptionalDecoder<number> }
 */
export type PartialShape<S extends Shape> = {
  -readonly [K in keyof S]: OptionalDecoder<Present<NonNullable<S[K]>>>;
} & {};

/**
 * What `Decoders.dict(key, member)` gives. Not every literal key need be there.
 * @example InferDict<"a" | "b", number> // { a?: number; b?: number }
 */
export type InferDict<K extends string | number, T> =
  Partial<Record<K, 0>> extends Record<K, 0 | undefined> ? Record<K, T> : Partial<Record<K, T>>;

/** `T` without the index signature that `looseObject` adds for other keys. */
export type Named<T> = { [K in keyof T as string extends K ? never : K]: T[K] };

type Merged<T, More> = { [K in keyof T as Exclude<K, keyof More>]: T[K] } & More;

// Each of these is one mapped type over `T`, and not `Flatten<…>` of several. The compiler gives up at 100 nested
// types, so this is what lets a long chain of calls compile.

export type Extended<T, More> = Resolved<{ -readonly [K in keyof Merged<T, More>]: Merged<T, More>[K] } & {}>;

export type Picked<T, Keys> = Resolved<{ [K in keyof T as string extends K ? K : K & Keys]: T[K] } & {}>;

export type AllOptional<T> = Resolved<{ [K in keyof T]?: T[K] } & {}>;

/** `T`, with the type of each member worked out now, and not through the whole chain at its end. */
type Resolved<T> = [T[keyof T]] extends [unknown] ? T : never;
