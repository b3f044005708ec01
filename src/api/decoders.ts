import { readOutcome } from "../evaluate/transforms.js";
import { nodeOf } from "../nodes/handle.js";
import { lazyNode } from "../nodes/lazy.js";
import { taggedNode } from "../nodes/make.js";
import type { Primitive } from "../nodes/node.js";
import { cached } from "../support/cache.js";
import { builtInName, isArray, isObject, type Step } from "../support/values.js";
import {
  checkFunction,
  checkList,
  checkLiterals,
  checkMessage,
  checkRecord,
  checkSteps,
  isForeignSchema,
  isOmitted,
  isScheme,
  misuse,
} from "./arguments.js";
import { Decoder, decoderOf, type Infer, type OptionalDecoder, type InferObject, type Shape } from "./decoder.js";
import type { Path } from "./path.js";
import type { InferDict, InferEach, PartialShape } from "./shapes.js";
import type { StandardSchema } from "./standard-schema.js";
import type { Constant, Outcome } from "./types.js";

const primitives = new Map<Primitive, Decoder>();

function primitive<T>(kind: Primitive): Decoder<T> {
  return cached(primitives, kind, () => decoderOf({ kind })) as Decoder<T>;
}

function around<T>(
  kind: "array" | "nonEmptyArray" | "dict" | "entries" | "json" | "fromStrings" | "uniqueKeys",
  inner: unknown,
): Decoder<T> {
  return decoderOf({ kind, inner: nodeOf(inner, `The argument of ${kind}()`) });
}

/**
 * Every way to start a decoder. The members can be destructured.
 * @example const { array, int } = Decoders; array(int()).decode("[1,2]") // [1, 2]
 */
export class Decoders {
  private constructor() {
    throw new TypeError("Decoders has static members only; write Decoders.string()");
  }

  /**
   * A string.
   * @example Decoders.string().decode('"rain"') // "rain"
   */
  static string(): Decoder<string> {
    return primitive("string");
  }

  /**
   * `true` or `false`.
   * @example Decoders.bool().decode("true") // true
   */
  static bool(): Decoder<boolean> {
    return primitive("bool");
  }

  /**
   * A whole number within ±(2^53 − 1). A fraction is `wrong_type`, and a larger number is `invalid`.
   * The number is first rounded to a double, so `1.0000000000000000001` gives 1. `-0` gives 0.
   * @example Decoders.int().decode("1e3") // 1000
   */
  static int(): Decoder<number> {
    return primitive("int");
  }

  /**
   * A finite number. One that overflows, such as `1e999`, is `invalid`, and so is `NaN` in a parsed value.
   * @example Decoders.float64().decode("0.84") // 0.84
   */
  static float64(): Decoder<number> {
    return primitive("float64");
  }

  /**
   * A whole number, exactly as its digits are written. `1e3` and `12.0` count as whole.
   * In a parsed value it accepts a `bigint` or a safe integer, since a larger number may have been rounded.
   * @example Decoders.bigint().decode("9007199254740993") // 9007199254740993n
   */
  static bigint(): Decoder<bigint> {
    return primitive("bigint");
  }

  /**
   * A number, as the string that the text has for it, like Go's `json.Number`.
   * Give it the JSON text. `JSON.parse` may have rounded a long number, so `decodeValue` refuses one with more than 15
   * significant digits, unless it is a safe integer or a `bigint`.
   * @example Decoders.decimal().decode("1.10") // "1.10"
   */
  static decimal(): {
    /** @deprecated On `decimal()` this counts characters. To bound the amount, use `.gte` and `.lte`. */
    min(bound: number, message?: string): Decoder<string>;
    /** @deprecated On `decimal()` this counts characters. To bound the amount, use `.gte` and `.lte`. */
    max(bound: number, message?: string): Decoder<string>;
  } & Decoder<string> {
    return primitive<string>("decimal");
  }

  /**
   * An e-mail address, as the HTML standard defines a valid one: ASCII only, and the domain needs no dot.
   * @example Decoders.email().decode('"ada@example.com"')
   */
  static email(): Decoder<string> {
    return primitive("email");
  }

  /**
   * A string of 8-4-4-4-12 hex digits, in either case and of any version.
   * @example Decoders.uuid().decode('"f81d4fae-7dec-11d0-a765-00a0c91e6bf6"')
   */
  static uuid(): Decoder<string> {
    return primitive("uuid");
  }

  /**
   * An absolute URL with one of these schemes, by default `http` and `https`. It stays a string.
   * White space and control characters are refused.
   * @example Decoders.url("https").decode('"https://example.com/a"')
   */
  static url(...schemes: string[]): Decoder<string> {
    const names = schemes.map((scheme) => checkMessage(scheme, "A scheme of url()").toLowerCase());
    if (!names.every(isScheme)) throw new TypeError('A scheme of url() is a bare name; write url("https")');
    return decoderOf({ kind: "url", schemes: Object.freeze(names.length > 0 ? names : ["http", "https"]) });
  }

  /**
   * A `Date`, from an RFC 3339 timestamp or from `YYYY-MM-DD` (midnight UTC).
   * It also reads a space for the `T`, an offset written as `+0100` or `+01`, and a valid `Date` in a parsed value.
   * Digits beyond milliseconds are cut off. A time without an offset, an impossible day and a leap second are
   * `invalid`.
   * @example Decoders.date().decode('"2024-02-29T12:00:00Z"')
   */
  static date(): Decoder<Date> {
    return primitive("date");
  }

  /**
   * A real calendar day, written as `YYYY-MM-DD`. It stays a string, so no time zone can move it.
   * @example Decoders.day().decode('"2024-02-29"') // "2024-02-29"
   */
  static day(): Decoder<string> {
    return primitive("day");
  }

  /**
   * An RFC 3339 date and time with an offset. It stays a string, so the offset and nanoseconds are kept.
   * @example Decoders.timestamp().decode('"2024-02-29T12:00:00.123456789+01:00"')
   */
  static timestamp(): Decoder<string> {
    return primitive("timestamp");
  }

  /**
   * Bytes from base64, like Go's `[]byte`. The URL-safe alphabet, missing padding and line breaks are allowed.
   * @example Decoders.base64().decode('"aGk="') // Uint8Array [104, 105]
   */
  static base64(): Decoder<Uint8Array> {
    return primitive("base64");
  }

  /**
   * Anything that is present, as `JSON.parse` gives it.
   * Under `.anywhere` or `$..`, one result may be a part of another, and not a copy.
   * @example Decoders.value().decode("[1,null]") // [1, null]
   */
  static value(): Decoder {
    return primitive("value");
  }

  /**
   * The value's source text, like Go's `json.RawMessage`.
   * A parsed value has no source text. There it gives `JSON.stringify(value)`, or `invalid` if that has no result.
   * @example Field("a", Decoders.raw()).decode('{"a": [1.0, 2]}') // "[1.0, 2]"
   */
  static raw(): Decoder<string> {
    return primitive("raw");
  }

  /**
   * One of the given strings, numbers, booleans or `null`.
   * @example Decoders.literal("on", "off") // Decoder<"on" | "off">
   */
  static literal<const V extends readonly (string | number | boolean | null)[]>(...values: V): Decoder<V[number]> {
    return decoderOf({ kind: "literal", values: checkLiterals(values, "literal()") });
  }

  /**
   * A value of a TypeScript enum or of a constant object. The names of a numeric enum are refused.
   * @example enum Priority { Low, High }; Decoders.enumOf(Priority).decode("1") // Priority.High
   */
  static enumOf<const E extends Readonly<Record<string, string | number | boolean | null>>>(
    members: E,
  ): Decoder<E[keyof E]> {
    if (!isObject(members) && builtInName(members) !== "Module") {
      throw misuse("The argument of enumOf()", "an enum or an object", members, "for a list, use literal(...values)");
    }
    // A numeric enum also maps each number back to its name.
    const isName = ([key, value]: [string, unknown]) =>
      typeof value === "string" && typeof members[value] === "number" && String(members[value]) === key;
    const values = Object.entries(members).flatMap((entry) => (isName(entry) ? [] : [entry[1]]));
    return decoderOf({ kind: "literal", values: checkLiterals([...new Set(values)], "enumOf()") });
  }

  /**
   * Runs another library's Standard Schema (zod, valibot, arktype) on the value.
   * Its issues become `invalid` issues with the same messages, which may quote the value. For an absent value it gets
   * `undefined`, and a failure then is `missing`. An async schema throws a `TypeError`.
   * @example First("user").into(Decoders.fromSchema(z.object({ id: z.number() })))
   */
  static fromSchema<T>(schema: StandardSchema<T>): Decoder<T> {
    if (!isForeignSchema(schema)) {
      throw misuse("The argument of fromSchema()", "a Standard Schema", schema, "pass one such as z.string()");
    }
    return decoderOf({ kind: "fromSchema", schema });
  }

  /**
   * Runs `decoder` on the JSON that a string holds. Broken JSON there is `invalid`.
   * @example Decoders.json(Int()).decode('"42"') // 42
   */
  static json<T>(decoder: Decoder<T>): Decoder<T> {
    return around("json", decoder);
  }

  /**
   * `decoder`, for input that is all strings: `process.env`, a `URLSearchParams`, a `FormData` or a CSV row.
   * Numbers and booleans are read from strings, one string counts as a list of one, and an empty string as absent.
   * A list of one counts as its item, a list drops its blank items, and a file input that was left empty is absent.
   * A `json()` or `fromSchema()` under it gets a string unchanged. Recursion may go half as deep as usual, and a
   * recursive decoder makes a string a list of one only once.
   * @example Decoders.fromStrings(Decoders.object({ PORT: Int() })).decodeValue({ PORT: "80" }) // { PORT: 80 }
   */
  static fromStrings<T>(decoder: OptionalDecoder<T>): OptionalDecoder<T>;
  static fromStrings<T>(decoder: Decoder<T>): Decoder<T>;
  static fromStrings(decoder: Decoder): Decoder {
    return around("fromStrings", decoder);
  }

  /**
   * `decoder`, but a key that comes twice in any object of its value is `invalid`, whether `decoder` reads it or not.
   * Give it the JSON text, since a parsed value has no duplicates left. A stream holds the value's whole text for it.
   * @example Decoders.uniqueKeys(Field("role", String())).tryDecode('{"role":"user","role":"admin"}').ok // false
   */
  static uniqueKeys<T>(decoder: OptionalDecoder<T>): OptionalDecoder<T>;
  static uniqueKeys<T>(decoder: Decoder<T>): Decoder<T>;
  static uniqueKeys(decoder: Decoder): Decoder {
    return around("uniqueKeys", decoder);
  }

  /**
   * An array whose every item decodes.
   * @example Decoders.array(Int()).decode("[1,2]") // [1, 2]
   */
  static array<T>(item: Decoder<T>): Decoder<T[]> {
    return around("array", item);
  }

  /**
   * An array of at least one item.
   * @example Decoders.nonEmptyArray(Int()).tryDecode("[]").ok // false
   */
  static nonEmptyArray<T>(item: Decoder<T>): Decoder<[T, ...T[]]> {
    return around("nonEmptyArray", item);
  }

  /**
   * An array of these items. Those at its end may be left out if they are optional or have a default.
   * Any other length is `invalid`.
   * @example Decoders.tuple([String(), Int()]).decode('["a",1]') // ["a", 1]
   */
  static tuple<const D extends readonly Decoder[]>(items: D): Decoder<InferEach<D>> {
    return decoderOf({ kind: "tuple", parts: checkList(items, "tuple()") });
  }

  /**
   * An object with any keys, whose every member decodes. With two decoders, the first decodes each key.
   * A key is a string, so numeric keys need `json(int())`. Two keys that decode to the same key are `invalid`. Literal
   * keys give a `Partial` record.
   * @example Decoders.dict(Int()).decode('{"a":1}') // { a: 1 }
   */
  // This is one signature and not two overloads, so that `decoders.map(dict)` keeps its types. There `M` is the index.
  static dict<T, M extends Decoder | number = number>(
    first: Decoder<T> & (M extends Decoder ? Decoder<string | number> : unknown),
    member?: M,
  ): Decoder<M extends Decoder<infer V> ? InferDict<T & (string | number), V> : Record<string, T>>;
  static dict(first: unknown, member?: unknown, list?: unknown): Decoder {
    if (isOmitted(member, list)) return around("dict", first);
    const key = nodeOf(first, "The first argument of dict()");
    return decoderOf({ kind: "keyedDict", key, inner: nodeOf(member, "The second argument of dict()") });
  }

  /**
   * Like `dict`, as a list in the order of `Object.entries`.
   * @example Decoders.entries(Int()).decode('{"a":1}') // [["a", 1]]
   */
  static entries<T>(member: Decoder<T>): Decoder<[string, T][]> {
    return around("entries", member);
  }

  /**
   * An object. Each decoder reads the key that it stands under; other keys are dropped.
   * An absent optional key is left out of the result, and is never set to `undefined`.
   * @example Decoders.object({ id: Int() }).decode('{"id":1,"x":2}') // { id: 1 }
   */
  static object<S extends Shape>(shape: S): Decoder<InferObject<S>> {
    return decoderOf({ kind: "object", ...checkRecord(shape, "object()") });
  }

  /**
   * Like `object`, but each other key is `invalid`.
   * @example Decoders.strictObject({ id: Int() }).tryDecode('{"id":1,"x":2}').ok // false
   */
  static strictObject<S extends Shape>(shape: S): Decoder<InferObject<S>> {
    return decoderOf({ kind: "strictObject", ...checkRecord(shape, "strictObject()") });
  }

  /**
   * Like `object`, but other keys are kept. `rest` decodes each of them.
   * @example Decoders.looseObject({ id: Int() }).decode('{"id":1,"x":2}') // { id: 1, x: 2 }
   */
  static looseObject<S extends Shape, R = unknown>(
    shape: S,
    rest?: Decoder<R>,
  ): Decoder<InferObject<S> & Record<string, R>> {
    const others = nodeOf(rest ?? Decoders.value(), "The second argument of looseObject()");
    return decoderOf({ kind: "looseObject", ...checkRecord(shape, "looseObject()"), rest: others });
  }

  /**
   * The shape with every decoder optional, as for a PATCH.
   * @example Decoders.strictObject(Decoders.partial({ name: String() })).decode("{}") // {}
   */
  static partial<S extends Shape>(shape: S): PartialShape<S> {
    const { keys } = checkRecord(shape, "partial()");
    return Object.fromEntries(keys.map((key) => [key, shape[key].optional()])) as PartialShape<S>;
  }

  /**
   * Runs each decoder of a record or an array on the same input, in one pass.
   * Unlike in `object`, an absent optional value is in the result, as `undefined`.
   * @example Decoders.combine({ id: Path.of("user", "id").into(Int()), ok: Field("ok", Bool()) })
   */
  static combine<const S extends Shape | readonly Decoder[]>(decoders: S): Decoder<InferEach<S>> {
    return isArray(decoders)
      ? decoderOf({ kind: "combine", parts: checkList(decoders, "combine()") })
      : decoderOf({ kind: "combineRecord", ...checkRecord(decoders, "combine()") });
  }

  /**
   * Runs the decoders on the same input, and passes their results to `f`.
   * @example Decoders.mapN((w, h) => w * h, Field("w", Int()), Field("h", Int()))
   */
  static mapN<A extends unknown[], R>(
    f: (...values: NoInfer<A>) => R,
    ...decoders: { [K in keyof A]: Decoder<A[K]> }
  ): Decoder<R> {
    const callback = checkFunction(f, "The first argument of mapN()");
    return decoderOf({ kind: "mapN", parts: checkList(decoders, "mapN()'s decoders"), callback });
  }

  /**
   * The first decoder that succeeds. If none does, the issue is `no_match`, or `missing` if all miss the same key.
   * @example Decoders.oneOf([Int(), String()]) // Decoder<number | string>
   */
  static oneOf<const D extends readonly Decoder[]>(alternatives: D): Decoder<Infer<D[number]>> {
    return decoderOf({ kind: "oneOf", parts: checkList(alternatives, "oneOf()") });
  }

  /**
   * Picks a decoder by the string, number or boolean at `tag`, and runs it on the same input.
   * A tag that is not listed is `invalid`, unless `otherwise` is given. Unlike `.orElse`, that hides no failure of a
   * listed case. A tag that is absent, `null`, an array or an object always fails.
   * @example Decoders.tagged("shape", { circle: Field("radius", Int()), square: Field("side", Int()) })
   */
  static tagged<S extends Shape, T = never>(
    tag: Step | Path,
    cases: S,
    otherwise: Decoder<T> | undefined,
  ): Decoder<Infer<S[keyof S]> | T>;
  static tagged<S extends Shape>(tag: Step | Path, cases: S): Decoder<Infer<S[keyof S]>>;
  static tagged(tag: Step | Path, cases: Shape, otherwise?: unknown, list?: unknown): Decoder {
    const { keys, parts } = checkRecord(cases, "tagged()");
    if (keys.length === 0) throw new TypeError("tagged() needs at least one case");
    const rest = isOmitted(otherwise, list) ? undefined : nodeOf(otherwise, "The third argument of tagged()");
    return Decoder.wrap(taggedNode(checkSteps(tag), keys, parts, rest));
  }

  /**
   * A decoder that is looked up when it is first needed, so that it can refer to itself.
   * Return the same decoder each time, so that the alternatives of a union can share their work.
   *
   * A run may go 4,000 levels of decoders deep, which is 256 recursions through 13 nested decoders. A chain of steps or
   * of transforms counts as one level, `looseObject` or `dict(key, member)` as two, and a query as six.
   * @example const tree: Decoder<Tree> = Decoders.object({ kids: Decoders.array(Decoders.lazy(() => tree)) });
   */
  static lazy<T>(get: () => Decoder<T>): Decoder<T> {
    return Decoder.wrap(lazyNode(checkFunction(get, "The argument of lazy()")));
  }

  /**
   * Gives `value`, whatever the input.
   * @example Decoders.succeed(1).decode("null") // 1
   */
  static succeed<const T extends Constant>(value: T): Decoder<T>;
  static succeed<T>(value: T): Decoder<T>;
  static succeed(value: unknown): Decoder {
    return decoderOf({ kind: "succeed", value });
  }

  /**
   * Fails with `invalid` and `message`, whatever the input.
   * @example Decoders.fail("version 1 is no longer read")
   */
  static fail(message: string): Decoder<never> {
    return decoderOf({ kind: "fail", message: checkMessage(message, "The argument of fail()") });
  }

  /**
   * `succeed` or `fail`, as `result` says.
   * @example Decoders.fromResult({ ok: true, value: 1 }).decode("null") // 1
   */
  static fromResult<T = never>(result: Outcome<T>): Decoder<T> {
    const outcome = readOutcome(result, "The argument of fromResult()");
    return outcome.ok ? decoderOf({ kind: "succeed", value: outcome.value }) : Decoders.fail(outcome.message);
  }
}
