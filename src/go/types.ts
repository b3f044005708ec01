import type { Decoder, FlatObject } from "../api/decoder.js";

/**
 * What `field` gives: a type with its tag.
 * @example const id: TaggedField<bigint> = go.field(go.int64, "id,string");
 */
export interface TaggedField<out T = unknown> {
  readonly type: Decoder<T>;
  readonly tag: string;
}

/**
 * What `embed` gives.
 * @example const meta: EmbeddedStruct<Meta> = go.embed(Meta);
 */
export interface EmbeddedStruct<out T = unknown> {
  readonly embeds: Decoder<T | null>;
}

/** What `struct` takes. */
export type Fields = Readonly<Record<string, Decoder | TaggedField | EmbeddedStruct>>;

/**
 * The value of a field.
 * @example InferField<TaggedField<number>> // number
 */
export type InferField<F> = F extends TaggedField<infer T> ? T : F extends Decoder<infer T> ? T : never;

/** The members for the fields that are not embedded. One whose decoder may give `undefined` is optional. */
export type OwnMembers<F> = {
  [
    K in keyof F as F[K] extends EmbeddedStruct
      ? never
      : undefined extends InferField<F[K]>
        ? unknown extends InferField<F[K]>
          ? K
          : never
        : K
  ]: InferField<F[K]>;
} & {
  [
    K in keyof F as F[K] extends EmbeddedStruct
      ? never
      : unknown extends InferField<F[K]>
        ? never
        : undefined extends InferField<F[K]>
          ? K
          : never
  ]?: Exclude<InferField<F[K]>, undefined>;
};

/** The members of all the embedded structs, as an intersection. */
export type EmbeddedMembers<F> = {
  [K in keyof F]: (members: F[K] extends EmbeddedStruct<infer T> ? T : unknown) => void;
}[keyof F] extends (members: infer All) => void
  ? All
  : never;

/**
 * What `struct(fields)` gives.
 * @example InferStruct<{ id: TaggedField<bigint>; meta: EmbeddedStruct<{ source: string }> }> // { source: string; id: bigint }
 */
export type InferStruct<F> = FlatObject<Omit<EmbeddedMembers<F>, keyof OwnMembers<F>> & OwnMembers<F>>;
