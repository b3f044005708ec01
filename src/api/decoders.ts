import { readOutcome } from "../evaluate/transforms.js";
import { nodeOf } from "../nodes/handle.js";
import { lazyNode } from "../nodes/lazy.js";
import { taggedNode } from "../nodes/make.js";
import type { Primitive } from "../nodes/node.js";
import { cached } from "../support/cache.js";
import { isArray, type Step } from "../support/values.js";
import { checkFunction, checkList, checkMessage, checkRecord, checkStep, misuse } from "./arguments.js";
import { Decoder, decoderOf, type Infer } from "./decoder.js";
import { Path } from "./path.js";
import type { InferEach, InferObject, Shape } from "./shapes.js";
import type { Constant, Outcome } from "./types.js";

const primitives = new Map<Primitive, Decoder>();

function primitive<T>(kind: Primitive): Decoder<T> {
  return cached(primitives, kind, () => decoderOf({ kind })) as Decoder<T>;
}

function around<T>(kind: "array" | "nonEmptyArray" | "dict" | "entries" | "json", inner: unknown): Decoder<T> {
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
   * A number whose nearest double is whole and within ±(2^53 − 1). A larger one is refused.
   * @example Decoders.int().decode("1e3") // 1000
   */
  static int(): Decoder<number> {
    return primitive("int");
  }

  /**
   * A finite number.
   * @example Decoders.float64().decode("0.84") // 0.84
   */
  static float64(): Decoder<number> {
    return primitive("float64");
  }

  /**
   * A whole number, exactly as its digits are written.
   * @example Decoders.bigint().decode("9007199254740993") // 9007199254740993n
   */
  static bigint(): Decoder<bigint> {
    return primitive("bigint");
  }

  /**
   * A `Date`, from an RFC 3339 timestamp or from `YYYY-MM-DD` (midnight UTC).
   * @example Decoders.date().decode('"2024-02-29T12:00:00Z"')
   */
  static date(): Decoder<Date> {
    return primitive("date");
  }

  /**
   * Anything that is present, as `JSON.parse` gives it.
   * @example Decoders.value().decode("[1,null]") // [1, null]
   */
  static value(): Decoder {
    return primitive("value");
  }

  /**
   * The value's source text, like Go's `json.RawMessage`.
   * @example Field("a", Decoders.raw()).decode('{"a": [1.0, 2]}') // "[1.0, 2]"
   */
  static raw(): Decoder<string> {
    return primitive("raw");
  }

  /**
   * One of the given values.
   * @example Decoders.literal("on", "off") // Decoder<"on" | "off">
   */
  static literal<const V extends readonly (string | number | boolean | null)[]>(...values: V): Decoder<V[number]> {
    if (values.length === 0) throw new TypeError("literal() needs at least one value");
    for (const value of values) {
      if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) continue;
      const mend = isArray(value) ? "spread it, as in literal(...values)" : undefined;
      throw misuse("A value of literal()", "a string, a finite number, a boolean or null", value, mend);
    }
    return decoderOf({ kind: "literal", values: Object.freeze(values) });
  }

  /**
   * Runs `decoder` on the JSON that a string holds.
   * @example Decoders.json(Int()).decode('"42"') // 42
   */
  static json<T>(decoder: Decoder<T>): Decoder<T> {
    return around("json", decoder);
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
   * An array of exactly these items.
   * @example Decoders.tuple([String(), Int()]).decode('["a",1]') // ["a", 1]
   */
  static tuple<const D extends readonly Decoder[]>(items: D): Decoder<InferEach<D>> {
    return decoderOf({ kind: "tuple", parts: checkList(items, "tuple()") });
  }

  /**
   * An object with any keys, whose every member decodes.
   * @example Decoders.dict(Int()).decode('{"a":1}') // { a: 1 }
   */
  static dict<T>(member: Decoder<T>): Decoder<Record<string, T>> {
    return around("dict", member);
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
   * Runs each decoder of a record or an array on the same input, in one pass.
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
   * The first decoder that succeeds.
   * @example Decoders.oneOf([Int(), String()]) // Decoder<number | string>
   */
  static oneOf<const D extends readonly Decoder[]>(alternatives: D): Decoder<Infer<D[number]>> {
    return decoderOf({ kind: "oneOf", parts: checkList(alternatives, "oneOf()") });
  }

  /**
   * Picks a decoder by the string or number at `tag`, and runs it on the same input.
   * @example Decoders.tagged("shape", { circle: Field("radius", Int()), square: Field("side", Int()) })
   */
  static tagged<S extends Shape>(tag: Step | Path, cases: S): Decoder<Infer<S[keyof S]>> {
    const { keys, parts } = checkRecord(cases, "tagged()");
    if (keys.length === 0) throw new TypeError("tagged() needs at least one case");
    return Decoder.wrap(taggedNode(tag instanceof Path ? tag.steps : [checkStep(tag)], keys, parts));
  }

  /**
   * A decoder that is looked up when it is first needed, so that it can refer to itself.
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
