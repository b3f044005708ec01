import type { DecodeError } from "../errors/decode-error.js";

/** JSON text: a string, or its bytes. A `Buffer` is a `Uint8Array`. */
export type JsonText = string | Uint8Array | ArrayBuffer;

/**
 * What `tryDecode` gives.
 * @example const name = result.ok ? result.value : result.error.message;
 */
export type Result<T> = { ok: true; value: T } | { ok: false; error: DecodeError };

/**
 * What `tryMap`'s function returns, and `Decoders.fromResult` takes.
 * @example const outcome: Outcome<number> = { ok: false, error: "not a port" };
 */
export type Outcome<T> = { ok: true; value: T } | { ok: false; error: string | Error };

/**
 * Any value. Used as the constraint of a `const` type parameter, it keeps `"a"` from widening to `string`, and `[]`
 * from becoming readonly.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- `{}` is meant: all but null and undefined
export type Constant = unknown[] | { [key: string]: Constant } | {} | null | undefined;

/** A result that `.min` and `.max` can check: by its value, or by its length. */
export type Sized = number | bigint | Date | string | readonly unknown[];

/**
 * The bound that fits a result.
 * @example Bound<string> // number
 */
export type Bound<T> = T extends Date ? Date : T extends bigint ? bigint | number : number;

/**
 * The results that a bound of type `B` can check with `.min` or `.max`. Inside a generic function `Bound<T>` is not
 * known, and takes no argument. So each bound has a second signature, which reasons from the bound to the result.
 */
export type SizedBy<B> = B extends Date ? Date : B extends bigint ? bigint : Exclude<Sized, Date>;

/** What `.gte` and its kin compare. A string holds a number. */
export type Amount = number | bigint | Date | string;

/** The results that `.gte` and its kin can compare with a bound of type `B`. */
export type ComparableTo<B> = B extends Date
  ? Date
  : string | (B extends string ? never : B extends bigint ? bigint : number | bigint);
