import { ASYNC_TEST } from "../evaluate/checks/checks.js";
import { isDecoder, NODE, nodeOf } from "../nodes/handle.js";
import { makeNode, nest } from "../nodes/make.js";
import { withoutId } from "../nodes/meta.js";
import type { Callback, Check, Meta, Node, NodeData, Relation } from "../nodes/node.js";
import { runnerOf, toResult, valueOrThrow, type Runner } from "../decode/runner.js";
import { isInstance } from "../support/brand.js";
import { Origin } from "../support/routes.js";
import { serverFeatures } from "../support/server-features.js";
import { builtInName, type Step } from "../support/values.js";
import { checkBound, checkFallback, checkFunction, checkMessage, checkSteps, isOmitted, misuse } from "./arguments.js";
import type { KeyStyle } from "./key-styles.js";
import { checkMeta, type SchemaMeta } from "./meta.js";
import { allOptional, extended, inAnyKeyCase, withJsonKeys, withKeys } from "./reshape.js";
import type { AllOptional, ExtendedObject, NamedMembers, PickedObject } from "./reshape-types.js";
import { standardProps, type StandardProps, type TypedInput } from "./standard-schema.js";
import { trimmed } from "./tidy.js";
import type { Amount, Bound, ComparableTo, Constant, JsonText, Outcome, Result, Sized, SizedBy } from "./types.js";

/** The constructors ask for this symbol, which is not exported from the package, so users cannot call them. */
export const CONSTRUCTOR_KEY = Symbol("key");

/** The `console.log` of Node, Bun and Deno prints what this method returns. @internal */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/**
 * What a decoder gives.
 * @example type User = Infer<typeof user>;
 */
export type Infer<D extends Decoder> = D extends Decoder<infer T> ? T : never;

/**
 * What `.optional()` returns. In `Decoders.object`, its key is optional.
 * @example Decoders.object({ age: Int().optional() }) // Decoder<{ age?: number }>
 */
export interface OptionalDecoder<T = unknown> extends Decoder<T | undefined> {
  /** A mark for the type checker. It does not exist at run time. */
  readonly "~optional": true;
  withDefault(fallback: T): Decoder<T>;
  withDefault<const U extends Constant>(fallback: U): Decoder<T | U>;
  omitEmpty(empty: T): Decoder<T>;
  omitEmpty<const U extends Constant>(empty: U): Decoder<T | U>;
  ifAbsent(fallback: T | (() => T)): Decoder<T>;
  withMessage(text: string): OptionalDecoder<T>;
  meta(meta: SchemaMeta): OptionalDecoder<T>;
  describe(text: string): OptionalDecoder<T>;
}

/** Decoders by key. */
export type Shape = Readonly<Record<string, Decoder>>;

/**
 * The keys of a shape that may be absent from the result.
 * @example OptionalKeys<{ id: Decoder<number>; tag: OptionalDecoder<string> }> // "tag"
 */
export type OptionalKeys<S> = {
  [K in keyof S]-?: undefined extends S[K] ? K : S[K] extends Pick<OptionalDecoder, "~optional"> ? K : never;
}[keyof S];

/**
 * What `Decoders.object(shape)` gives.
 * @example InferObject<{ id: Decoder<number>; tag: OptionalDecoder<string> }> // { id: number; tag?: string }
 */
export type InferObject<S extends Shape> = FlatObject<ShapeMembers<S>>;

/**
 * `InferObject`, as an intersection. TypeScript 5 needs this name to write the declaration of a generic function.
 * @example keyof ShapeMembers<{ id: Decoder<number> }> // "id"
 */
// The first part only keeps the keys in the shape's order.
export type ShapeMembers<S extends Shape> = { [K in keyof S]?: unknown } & {
  [K in Exclude<keyof S, OptionalKeys<S>>]: Infer<S[K]>;
} & {
  [K in OptionalKeys<S>]?: InferPresent<NonNullable<S[K]>>;
};

/**
 * What a decoder gives for a value that is present.
 * @example InferPresent<OptionalDecoder<string>> // string
 */
export type InferPresent<D extends Decoder> = D extends OptionalDecoder<infer T> ? T : Infer<D>;

/**
 * An intersection of objects as one object, with no `readonly` members.
 * @example FlatObject<{ readonly id: number } & { tag?: string }> // { id: number; tag?: string }
 */
// The second part vanishes once `T` is known. Until then it keeps this name in the declaration of a generic function,
// where TypeScript 5 would spell the mapped type out wrongly. A condition around all of it would hide the keys.
export type FlatObject<T> = { -readonly [K in keyof T]: T[K] } & ([T] extends [unknown] ? unknown : unknown);

/**
 * Reads a `T` from JSON. It is immutable and reusable: each method returns a new decoder.
 * @example First("user").Then("age").into(Int()).decode('{"user":{"age":36}}') // 36
 */
export class Decoder<out T = unknown> {
  /** @internal */
  declare readonly [NODE]: Node;

  /**
   * Decodes JSON text, or throws a `DecodeError`. Like the other three run methods, it works detached.
   * @example Int().decode("42") // 42
   */
  declare readonly decode: (json: JsonText) => T;
  /**
   * Decodes JSON text, and returns a failure instead of throwing it.
   * @example Int().tryDecode("42") // { ok: true, value: 42 }
   */
  declare readonly tryDecode: (json: JsonText) => Result<T>;
  /**
   * Decodes a value that is already parsed, or throws a `DecodeError`.
   * The result is the same as from the text, except that `bigint()`, `decimal()` and `raw()` cannot see lost digits.
   * `undefined` counts as absent, and a `Date` or a `Map` does not count as an object.
   * @example Field("id", Int()).decodeValue({ id: 7 }) // 7
   */
  declare readonly decodeValue: (value: unknown) => T;
  /**
   * Decodes a value that is already parsed, and returns a failure instead of throwing it.
   * @example Int().tryDecodeValue("7").ok // false
   */
  declare readonly tryDecodeValue: (value: unknown) => Result<T>;

  /** Decoders come from `Decoders`, `First` and the methods of other decoders. */
  protected constructor(key: symbol, source: unknown, extras?: object) {
    if (key !== CONSTRUCTOR_KEY) throw new TypeError("A decoder cannot be constructed; start from Decoders or First()");
    const node = (this[NODE] = source as Node);
    let known: Runner | undefined;
    const runner = () => (known ??= runnerOf(node));
    this.decode = (json) => valueOrThrow(runner().onJson(json)) as T;
    this.tryDecode = (json) => toResult(runner().onJson(json)) as Result<T>;
    this.decodeValue = (value) => valueOrThrow(runner().onInput(value, Origin.Value)) as T;
    this.tryDecodeValue = (value) => toResult(runner().onInput(value, Origin.Value)) as Result<T>;
    Object.freeze(Object.assign(this, extras));
  }

  /** @internal */
  static wrap<T>(node: Node): Decoder<T> {
    return new Decoder(CONSTRUCTOR_KEY, node);
  }

  /** @internal */
  static [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(this, Decoder, value, isDecoder(value));
  }

  /** @internal */
  [INSPECT](): string {
    return serverFeatures.describe?.(this) ?? "Decoder";
  }

  /** Jest prints this for `expect.toMatchDecoder(decoder)`. @internal */
  toString(): string {
    return this[INSPECT]();
  }

  /** Vitest prints this, and so does the diff of either runner. @internal */
  toJSON(): unknown {
    return this[INSPECT]();
  }

  /**
   * Standard Schema and Standard JSON Schema v1, by which other libraries validate and describe a value.
   * @example Int()["~standard"].validate(1) // { value: 1 }
   */
  get "~standard"(): StandardProps<T> {
    return standardProps(this[NODE]);
  }

  /**
   * Transforms the result. `back` undoes `f`, and is needed only by `encode`.
   * `f` must not change its argument, which the alternatives of a recursive union may share.
   * @example Float64().map(Math.round).decode("1.6") // 2
   */
  // This is one signature and not two overloads, which could not be called on a union of decoders.
  // The number is the index that `functions.map(d.map, d)` passes.
  map<U>(f: (value: T) => U, back?: ((value: NoInfer<U>) => T) | number): Decoder<U>;
  map(f: unknown, back?: unknown, list?: unknown): Decoder {
    return mapped(this, "map", f, back, list);
  }

  /**
   * Transforms the result, or fails with `invalid`. `back` undoes `f`, and is needed only by `encode`.
   * @example String().tryMap((s) => (URL.canParse(s) ? { ok: true, value: new URL(s) } : { ok: false, error: "not a URL" }))
   */
  // One signature, for the same reason as in `map`.
  tryMap<U>(f: (value: T) => Outcome<U>, back?: ((value: NoInfer<U>) => T) | number): Decoder<U>;
  tryMap(f: unknown, back?: unknown, list?: unknown): Decoder {
    return mapped(this, "tryMap", f, back, list);
  }

  /**
   * Decodes this decoder's result with `next`.
   * After a `Path` or `value()`, also an optional or checked one, `next` sees the source text and so all its digits.
   * After a `.map` it does not.
   * @example String().map((s) => s.split(",")).into(Decoders.array(Decoders.email()))
   */
  into<U>(next: Decoder<U>): Decoder<U> {
    const node = nodeOf(next, "The argument of .into()");
    // `path.describe(text).into(d)` must equal `path.into(d)`, which hands an absent value on to `d`.
    return derive(this, (inner) =>
      inner.kind === "describe" && inner.pathSteps
        ? { ...withoutId(inner), inner: nest(inner.pathSteps, node), pathSteps: undefined }
        : { kind: "into", inner, next: node },
    );
  }

  /**
   * If this decoder fails, tries `other` on the same input, or gives it if it is a plain value.
   * @example Int().orElse(String()).orElse(null).decode("true") // null
   */
  orElse<D extends Decoder>(other: D): Decoder<T | Infer<D>>;
  orElse(other: T): Decoder<T>;
  orElse<const U extends Constant>(other: U): Decoder<T | U>;
  orElse(other: unknown): Decoder {
    const last = isDecoder(other)
      ? other[NODE]
      : makeNode({ kind: "fallback", value: checkFallback(other, ".orElse()") });
    return derive(this, (node) => ({
      kind: "oneOf",
      parts: Object.freeze([...(node.kind === "oneOf" ? node.parts : [node]), last]),
    }));
  }

  /**
   * Picks the next decoder from the result, and runs it on the same input.
   * @example Field("v", Int()).andThen((v) => Field(v < 2 ? "name" : "title", String()))
   */
  andThen<D extends Decoder>(f: (value: T) => D): Decoder<Infer<D>> {
    return derive(this, (inner) => ({
      kind: "andThen",
      inner,
      callback: checkFunction(f, "The argument of .andThen()"),
    }));
  }

  /**
   * On a decoder of a function: applies it to what `arg` reads from the same input.
   * @example Decoders.succeed((n: number) => n + 1).ap(Int()).decode("1") // 2
   */
  ap<A, B>(this: Decoder<(argument: A) => B>, arg: Decoder<NoInfer<A>>): Decoder<B> {
    return derive(this, (node) => ({ kind: "ap", parts: Object.freeze([node, nodeOf(arg, "The argument of .ap()")]) }));
  }

  /**
   * Fails with `invalid` and `message` unless the result passes `test`. A type guard narrows the type.
   * With `at`, a step or a `Path`, the issue is reported at that member of the value, and nothing is narrowed.
   *
   * Checks that follow each other are all reported. But a failed `.refine` without `at` skips the later ones, since it
   * may be a type guard that they rely on.
   * @example range.refine((r) => r.from <= r.to, "is before from", "to")
   */
  refine<U extends T>(test: (value: T) => value is U, message: string): Decoder<U>;
  refine(test: (value: T) => boolean, message: string, at?: Step | { readonly steps: readonly Step[] }): Decoder<T>;
  refine(test: (value: T) => boolean, text: string, at?: unknown): Decoder<T> {
    if (builtInName(test) === "AsyncFunction") throw new TypeError(ASYNC_TEST);
    const callback = checkFunction(test, "The test of .refine()");
    const message = checkMessage(text, "The message of .refine()");
    if (at === undefined) return checked(this, { kind: "refine", callback, message });
    return checked(this, { kind: "refineAt", callback, message, steps: checkSteps(at) });
  }

  /**
   * Fails with an `invalid` issue for each entry that `rule` returns. An entry's `path` starts at the checked value.
   * An entry's `rule`, if it is a string, becomes the issue's `rule`.
   * The rule does not run on a value that has failed an earlier check.
   * @example range.check((r) => (r.from <= r.to ? [] : [{ message: "is before from", path: ["to"] }]))
   */
  check(
    rule: (value: T) => readonly { message: string; path?: readonly Step[] | undefined; rule?: unknown }[],
  ): Decoder<T> {
    if (builtInName(rule) === "AsyncFunction") throw new TypeError(ASYNC_TEST);
    return checked(this, { kind: "custom", callback: checkFunction(rule, "The argument of .check()") });
  }

  /**
   * The least number or date, or the least length of an array or a string (in code points).
   * @example String().min(1, "Enter a name")
   */
  min<U extends Sized>(this: Decoder<U>, bound: Bound<U>, message?: string): Decoder<U>;
  min<U extends Sized, B extends Bound<Sized>>(
    this: Decoder<U> & Decoder<SizedBy<B>>,
    bound: B,
    message?: string,
  ): Decoder<U>;
  min(bound: unknown, message?: unknown): Decoder {
    return bounded(this, "min", bound, message);
  }

  /**
   * The greatest number or date, or the greatest length of an array or a string (in code points).
   * @example Decoders.array(Int()).max(100)
   */
  max<U extends Sized>(this: Decoder<U>, bound: Bound<U>, message?: string): Decoder<U>;
  max<U extends Sized, B extends Bound<Sized>>(
    this: Decoder<U> & Decoder<SizedBy<B>>,
    bound: B,
    message?: string,
  ): Decoder<U>;
  max(bound: unknown, message?: unknown): Decoder {
    return bounded(this, "max", bound, message);
  }

  /**
   * The value must be at least `bound`. A string, such as `decimal()` gives, is read as a number and compared exactly.
   * @example Decoders.decimal().gte(0).tryDecode("-0.01").ok // false
   */
  gte<U extends number | bigint | Date>(this: Decoder<U>, bound: Bound<U>, message?: string): Decoder<U>;
  gte<U extends Amount, B extends Amount>(
    this: Decoder<U> & Decoder<ComparableTo<B>>,
    bound: B,
    message?: string,
  ): Decoder<U>;
  gte(bound: unknown, message?: unknown): Decoder {
    return bounded(this, "gte", bound, message);
  }

  /**
   * The value must be at most `bound`. For a string, the bound may be a string too.
   * @example Decoders.decimal().lte("99.99").decode("19.90") // "19.90"
   */
  lte<U extends number | bigint | Date>(this: Decoder<U>, bound: Bound<U>, message?: string): Decoder<U>;
  lte<U extends Amount, B extends Amount>(
    this: Decoder<U> & Decoder<ComparableTo<B>>,
    bound: B,
    message?: string,
  ): Decoder<U>;
  lte(bound: unknown, message?: unknown): Decoder {
    return bounded(this, "lte", bound, message);
  }

  /**
   * The value must be greater than `bound`. It takes what `.gte` takes.
   * @example Float64().gt(0).tryDecode("0").ok // false
   */
  gt<U extends number | bigint | Date>(this: Decoder<U>, bound: Bound<U>, message?: string): Decoder<U>;
  gt<U extends Amount, B extends Amount>(
    this: Decoder<U> & Decoder<ComparableTo<B>>,
    bound: B,
    message?: string,
  ): Decoder<U>;
  gt(bound: unknown, message?: unknown): Decoder {
    return bounded(this, "gt", bound, message);
  }

  /**
   * The value must be less than `bound`. It takes what `.lte` takes.
   * @example Decoders.date().lt(new Date("2030-01-01"))
   */
  lt<U extends number | bigint | Date>(this: Decoder<U>, bound: Bound<U>, message?: string): Decoder<U>;
  lt<U extends Amount, B extends Amount>(
    this: Decoder<U> & Decoder<ComparableTo<B>>,
    bound: B,
    message?: string,
  ): Decoder<U>;
  lt(bound: unknown, message?: unknown): Decoder {
    return bounded(this, "lt", bound, message);
  }

  /**
   * The string must match `regex`. The flags `g` and `y` leave no state behind.
   * @example String().pattern(/^[A-Z]{3}$/, "must be a currency code")
   */
  pattern<U extends string>(this: Decoder<U>, regex: RegExp, message?: string): Decoder<U> {
    if (builtInName(regex) !== "RegExp") throw misuse("The argument of .pattern()", "a RegExp", regex, "write /…/");
    const { source, flags } = regex;
    return checked(this, { kind: "pattern", source, flags, customMessage: customMessage(message, "pattern") });
  }

  /**
   * Removes the white space at both ends of a string. On a format, such as `email()`, it does so before the format is checked.
   * `encode` writes the changed text, here and in the next two methods, and later checks stay in the JSON Schema.
   * @example String().trim().min(1).decode('" a "') // "a"
   */
  trim(this: Decoder<string>): Decoder<string> {
    return derive(this, trimmed);
  }

  /**
   * Turns a string into lower case.
   * @example Decoders.email().toLowerCase().decode('"Ada@Example.com"') // "ada@example.com"
   */
  toLowerCase(this: Decoder<string>): Decoder<string> {
    return derive(this, (inner) => ({ kind: "tidy", inner, tidying: "toLowerCase" }));
  }

  /**
   * Turns a string into upper case.
   * @example String().toUpperCase().into(Decoders.literal("EUR")).decode('"eur"') // "EUR"
   */
  toUpperCase(this: Decoder<string>): Decoder<string> {
    return derive(this, (inner) => ({ kind: "tidy", inner, tidying: "toUpperCase" }));
  }

  /**
   * An object decoder with these keys added or replaced. It takes a shape, or another object decoder.
   * Like `.pick`, `.omit` and `.partial`, it keeps the kind of object, its JSON names and a `fromStrings` around it, and
   * drops a `.describe`, `.meta` or `.withMessage` on it. If it only adds keys, it may follow a `.refine` or `.check`.
   * The keys of the other decoder keep their JSON names, and its `.anyKeyCase()` holds for them alone.
   * @example Decoders.object({ id: Int() }).extend({ name: String() }) // Decoder<{ id: number; name: string }>
   */
  extend<U extends object, V extends object>(
    this: Decoder<U>,
    other: Decoder<V>,
  ): Decoder<ExtendedObject<U, NamedMembers<V>>>;
  extend<U extends object, S extends Shape>(this: Decoder<U>, shape: S): Decoder<ExtendedObject<U, InferObject<S>>>;
  extend(more: unknown): Decoder {
    return derive(this, (node) => extended(node, more));
  }

  /**
   * An object decoder with only these keys.
   * @example user.pick("id", "name")
   */
  pick<U extends object, K extends keyof NamedMembers<U>>(this: Decoder<U>, ...keys: K[]): Decoder<PickedObject<U, K>> {
    return derive(this, (node) => withKeys(node, "pick", keys));
  }

  /**
   * An object decoder without these keys.
   * @example user.omit("id")
   */
  omit<U extends object, K extends keyof NamedMembers<U>>(
    this: Decoder<U>,
    ...keys: K[]
  ): Decoder<PickedObject<U, Exclude<keyof NamedMembers<U>, K>>> {
    return derive(this, (node) => withKeys(node, "omit", keys));
  }

  /**
   * An object decoder whose every key is optional, as for a PATCH. An absent key gets no default.
   * @example user.partial().decode("{}") // {}
   */
  partial<U extends object>(this: Decoder<U>): Decoder<AllOptional<U>> {
    return derive(this, allOptional);
  }

  /**
   * Says how this object's keys are spelt in JSON: in a style, or by their names. A name wins over a style.
   * The result keeps the program's keys. Objects inside this one are not changed.
   * Of a list of names, any one is read, and the first is written. Two of them in one object are `invalid`.
   * @example Decoders.object({ userId: Int() }).jsonKeys("snake_case").decode('{"user_id":1}') // { userId: 1 }
   */
  jsonKeys<U extends object>(
    this: Decoder<U>,
    spelling: KeyStyle | NoInfer<{ readonly [K in keyof NamedMembers<U>]?: string | readonly string[] }>,
  ): Decoder<U> {
    return derive(this, (node) => withJsonKeys(node, spelling));
  }

  /**
   * Lets this object's keys match in any letter case, as Go does. Two spellings of one key are `invalid`.
   * `encode` and the JSON Schema use the declared spelling.
   * @example Decoders.object({ id: Int() }).anyKeyCase().decode('{"ID":1}') // { id: 1 }
   */
  anyKeyCase<U extends object>(this: Decoder<U>): Decoder<U> {
    return derive(this, inAnyKeyCase);
  }

  /**
   * Replaces the message of issues about this value. Issues about its members keep theirs.
   * Checks that you add later keep their own messages too.
   * @example Decoders.email().withMessage("Enter an e-mail address")
   */
  withMessage(text: string): Decoder<T> {
    const message = checkMessage(text, "The argument of .withMessage()");
    return derive(this, (inner) => ({ kind: "withMessage", inner, message }));
  }

  /**
   * Sets the `description` in the JSON Schema. It has no effect on decoding.
   * @example String().describe("Shown on invoices")
   */
  describe(text: string): Decoder<T> {
    const message = checkMessage(text, "The argument of .describe()");
    return described(this, { message });
  }

  /**
   * Adds to the JSON Schema. It has no effect on decoding.
   * The `id` names exactly this decoder: what wraps it refers to it, and reshaping it gives an object with no `id`.
   * @example Decoders.object({ city: String() }).meta({ id: "Address", examples: [{ city: "Oslo" }] })
   */
  meta(meta: SchemaMeta): Decoder<T> {
    return described(this, { meta: checkMeta(meta) });
  }

  /**
   * The same decoder, with `I` as its Standard Schema input type, which typed forms and RPC clients need.
   * @example procedure.input(user.withInput())
   */
  withInput<I = T>(): this & TypedInput<I, T> {
    return this as this & TypedInput<I, T>;
  }

  /**
   * Gives `undefined` where the value is absent. A value that is present must still decode.
   *
   * `Field("user", object({ id: Int() })).optional()` allows `{}`, but not `{"user":{}}`, which has a user without an id.
   * `Field("a", d).orElse(Field("b", d)).optional()` gives `undefined` only if both keys are absent.
   * @example Field("age", Int()).optional().decode("{}") // undefined
   */
  optional(): OptionalDecoder<T> {
    return derive(this, (inner) => ({ kind: "optional", inner })) as OptionalDecoder<T>;
  }

  /**
   * Gives `null` where the value is `null`.
   * @example Field("age", Int()).nullable().decode('{"age":null}') // null
   */
  nullable(): Decoder<T | null> {
    return derive(this, (inner) => ({ kind: "nullable", inner }));
  }

  /**
   * Gives `fallback` where the value is absent or `null`. Any other value must still decode.
   * Plain arrays and objects, `Date`s, `Map`s, `Set`s and bytes are copied for each result, here and in `.orElse`.
   * @example Field("port", Int()).withDefault(80).decode("{}") // 80
   */
  withDefault(fallback: T): Decoder<T>;
  withDefault<const U extends Constant>(fallback: U): Decoder<T | U>;
  withDefault(fallback: unknown): Decoder {
    return derive(this, (inner) => ({ kind: "withDefault", inner, value: checkFallback(fallback, ".withDefault()") }));
  }

  /**
   * Gives `fallback` where the value is absent, and leaves `null` to this decoder. It is zod's `.default()`.
   * A function makes a value for each result. Any other fallback is copied, as in `.withDefault`.
   * @example Decoders.object({ id: Decoders.uuid().ifAbsent(() => crypto.randomUUID()), active: Bool().ifAbsent(true) })
   */
  ifAbsent(fallback: T | (() => T)): Decoder<T> {
    if (builtInName(fallback) === "AsyncFunction") throw new TypeError("The function of .ifAbsent() cannot be async");
    const given =
      typeof fallback === "function"
        ? { callback: fallback as Callback }
        : { value: checkFallback(fallback, ".ifAbsent()") };
    return derive(this, (inner) => ({ kind: "ifAbsent", inner, ...given }));
  }

  /**
   * Go's `omitempty`. It reads as `.withDefault(empty)` does, and `encode` leaves a member out if it equals `empty`.
   * @example encode(Decoders.object({ note: String().omitEmpty("") }), { note: "" }) // "{}"
   */
  omitEmpty(empty: T): Decoder<T>;
  omitEmpty<const U extends Constant>(empty: U): Decoder<T | U>;
  omitEmpty(empty: unknown): Decoder {
    const value = checkFallback(empty, ".omitEmpty()");
    return derive(this, (inner) => ({ kind: "withDefault", inner, value, omitsEmpty: true }));
  }
}

/** @internal */
export function decoderOf<T>(data: NodeData): Decoder<T> {
  return Decoder.wrap(makeNode(data));
}

/** What a method of `decoder` returns. `compile(d).method()` is made as `compile(d.method())`, so the two cannot differ. */
function derive<T>(decoder: Decoder, build: (inner: Node) => NodeData): Decoder<T> {
  const node = decoder[NODE];
  if (node.kind !== "compiled") return decoderOf(build(node));
  return decoderOf({ kind: "compiled", inner: makeNode(build(node.inner)) });
}

function mapped<T>(decoder: Decoder, kind: "map" | "tryMap", f: unknown, inverse: unknown, list: unknown): Decoder<T> {
  const callback = checkFunction(f, `The argument of .${kind}()`);
  const back = isOmitted(inverse, list) ? undefined : checkFunction(inverse, `The second argument of .${kind}()`);
  return derive(decoder, (inner) => ({ kind, inner, callback, back }));
}

function described<T>(decoder: Decoder, words: { message: string } | { meta: Meta }): Decoder<T> {
  const { steps } = decoder as { steps?: readonly Step[] };
  return derive(decoder, (inner) => ({
    kind: "describe",
    inner,
    ...words,
    pathSteps: inner.kind === "describe" ? inner.pathSteps : steps,
  }));
}

function checked<T>(decoder: Decoder, check: Check): Decoder<T> {
  return derive(decoder, (inner) => ({ kind: "check", inner, check }));
}

function bounded(decoder: Decoder, relation: Relation, given: unknown, message: unknown): Decoder {
  const bound = checkBound(given, relation);
  return checked(decoder, { kind: "bound", relation, bound, customMessage: customMessage(message, relation) });
}

function customMessage(message: unknown, method: string): string | undefined {
  return message === undefined ? undefined : checkMessage(message, `The message of .${method}()`);
}
