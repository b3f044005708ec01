/** Go's types without parts. As in Go, each reads an absent value and `null` as its zero value. */
import type { Decoder } from "../api/decoder.js";
import { Decoders } from "../api/decoders.js";

/** A number from here on rounds to an infinite `float32`. `marshal` knows a `float32` by this bound. @internal */
export const FLOAT32_LIMIT = 3.4028235677973366e38;

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
/** RFC 3339 also allows a small `t` or `z`, and a leap second. */
const TIME_OF_GO = /^.{10}T.{6}[0-5][^z]*$/;

function integer(least: number, most: number): Decoder<number> {
  return Decoders.int().gte(least).lte(most).withDefault(0);
}

function bigInteger(least: bigint, most: bigint): Decoder<bigint> {
  return Decoders.bigint().gte(least).lte(most).withDefault(0n);
}

/**
 * Go's `string`.
 * @example go.string.decode("null") // ""
 */
export const string: Decoder<string> = Decoders.string().withDefault("");

/**
 * Go's `bool`.
 * @example go.bool.decode("null") // false
 */
export const bool: Decoder<boolean> = Decoders.bool().withDefault(false);

/**
 * Go's `float32`. The result keeps the digits that were sent, and `marshal` rounds them.
 * @example go.float32.tryDecode("1e39").ok // false
 */
export const float32: Decoder<number> = Decoders.float64().gt(-FLOAT32_LIMIT).lt(FLOAT32_LIMIT).withDefault(0);

/**
 * Go's `float64`.
 * @example go.float64.decode("0.5") // 0.5
 */
export const float64: Decoder<number> = Decoders.float64().withDefault(0);

/**
 * Go's `int`, as a number within ±(2^53 − 1). For all 64 bits, use `int64`.
 * @example go.int.decode("-7") // -7
 */
export const int: Decoder<number> = Decoders.int().withDefault(0);

/**
 * Go's `int8`.
 * @example go.int8.tryDecode("128").ok // false
 */
export const int8: Decoder<number> = integer(-128, 127);

/**
 * Go's `int16`.
 * @example go.int16.tryDecode("32768").ok // false
 */
export const int16: Decoder<number> = integer(-32_768, 32_767);

/**
 * Go's `int32`, and `rune`.
 * @example go.int32.tryDecode("2147483648").ok // false
 */
export const int32: Decoder<number> = integer(-2_147_483_648, 2_147_483_647);

/**
 * Go's `uint`, as a number up to 2^53 − 1. For all 64 bits, use `uint64`.
 * @example go.uint.tryDecode("-1").ok // false
 */
export const uint: Decoder<number> = Decoders.int().gte(0).withDefault(0);

/**
 * Go's `uint8`, and `byte`.
 * @example go.uint8.tryDecode("256").ok // false
 */
export const uint8: Decoder<number> = integer(0, 255);

/**
 * Go's `uint16`.
 * @example go.uint16.tryDecode("65536").ok // false
 */
export const uint16: Decoder<number> = integer(0, 65_535);

/**
 * Go's `uint32`.
 * @example go.uint32.tryDecode("4294967296").ok // false
 */
export const uint32: Decoder<number> = integer(0, 4_294_967_295);

/**
 * Go's `int64`.
 * @example go.int64.decode("9007199254740993") // 9007199254740993n
 */
export const int64: Decoder<bigint> = bigInteger(-(2n ** 63n), 2n ** 63n - 1n);

/**
 * Go's `uint64`.
 * @example go.uint64.tryDecode("-1").ok // false
 */
export const uint64: Decoder<bigint> = bigInteger(0n, 2n ** 64n - 1n);

/**
 * `time.Duration`, in nanoseconds.
 * @example go.duration.decode("1500000000") // 1500000000n
 */
export const duration: Decoder<bigint> = int64;

/**
 * `time.Time`, as its RFC 3339 string.
 * @example go.zero(go.time) // "0001-01-01T00:00:00Z"
 */
export const time: Decoder<string> = Decoders.timestamp()
  .pattern(TIME_OF_GO, "must have a capital T and Z, and no leap second")
  .withDefault("0001-01-01T00:00:00Z");

/**
 * `[]byte`, which is base64 in JSON. `null` is nil.
 * @example go.bytes.decode('"aGk="') // Uint8Array [104, 105]
 */
export const byteSlice: Decoder<Uint8Array | null> = Decoders.base64().nullable().withDefault(null);

/**
 * `json.Number`: the digits of a number, which may also come in quotes.
 * @example go.number.decode("19.90") // "19.90"
 */
export const number: Decoder<string> = Decoders.oneOf([
  Decoders.decimal(),
  Decoders.string().pattern(JSON_NUMBER, "expected a number"),
]).withDefault("0");

/**
 * `json.RawMessage`: the text of any value.
 * @example go.rawMessage.decode("[1.0]") // "[1.0]"
 */
export const rawMessage: Decoder<string> = Decoders.raw().withDefault("null");

/**
 * Go's `any`. As there, each number becomes a float.
 * @example go.any.decode("[1.0]") // [1]
 */
export const any: Decoder = Decoders.value().withDefault(null);
