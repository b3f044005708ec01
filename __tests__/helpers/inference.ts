// Never run: types.test.ts has the type checker read this file.
import { createReadStream } from "node:fs";
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { expectTypeOf } from "expect-type";
import * as v from "valibot";
import { z } from "zod";
import {
  decodeEntries,
  decodeItems,
  decodeLines,
  decodeSequence,
  decodeStream,
  deserialize,
  serialize,
  toJSONSchema,
  type JsonSchema,
} from "dcode-ts";
import {
  Bool,
  compile,
  Decode,
  Decoders as D,
  Exists,
  Field,
  First,
  Float64,
  Int,
  jsonPath,
  Map,
  OneOf,
  Pair,
  String,
} from "dcode-ts";
import type { Builder, DecodeError, Decoder, Infer, MapPair, OptionalDecoder, Path, Result } from "dcode-ts";
import type { Bound, InferObject, Shape, Sized } from "dcode-ts";
import { encode } from "dcode-ts";

declare const json: string;
declare const flag: boolean;
const result = <T>(decoder: Decoder<T>) => expectTypeOf(decoder.decode(json));

// Go's API
expectTypeOf(Decode(json, First("a").Then(0).Into(Float64()))).toEqualTypeOf<number>();
expectTypeOf(Decode(json, First("a"))).toBeUnknown();
expectTypeOf(Exists(Bool(), new ArrayBuffer(0))).toBeBoolean();
expectTypeOf(OneOf(Buffer.from(json), [Int(), Field("a", String())])).toEqualTypeOf<number | string>();
expectTypeOf<Builder>().toEqualTypeOf<Path>();

const target = { name: "", age: 0 as number | null };
expectTypeOf(Map(json, Pair(String(), target, "name"), Pair(Int(), target, "age"), Pair(Bool(), "ok"))).toEqualTypeOf<{
  name: string;
  age: number;
  ok: boolean;
}>();
const pairs: MapPair[] = [Pair(Int(), "a"), Pair(String(), target, "name")];
expectTypeOf(Map(json, ...pairs).a).toBeUnknown();

export class Person {
  name = "";
  load() {
    Map(json, Pair(String(), this, "name"));
    // @ts-expect-error a name cannot hold a number
    Pair(Int(), this, "name");
  }
}
// @ts-expect-error no such key
Pair(Int(), target, "height");
// @ts-expect-error a name cannot be null
Pair(String().nullable(), target, "name");
// @ts-expect-error the JSON comes first
Decode(Int(), json);
// @ts-expect-error there is no out-pointer
Decode(json, Int(), target);
// @ts-expect-error this is not the global String
String(42);
// @ts-expect-error text is expected
Int().decode({});

// Methods
expectTypeOf(Int().tryDecodeValue(1)).toEqualTypeOf<Result<number>>();
expectTypeOf<Result<1>>().toEqualTypeOf<{ ok: true; value: 1 } | { ok: false; error: DecodeError }>();
expectTypeOf(Int()).toExtend<Decoder>();
expectTypeOf(Int().optional()).toEqualTypeOf<OptionalDecoder<number>>();
result(Int().map((n) => [n])).toEqualTypeOf<number[]>();
result(Int().tryMap((n) => (n ? { ok: true, value: `${n}` } : { ok: false, error: "zero" }))).toExtend<string>();
result(
  First("a")
    .map((x) => x)
    .into(Bool()),
).toEqualTypeOf<boolean>();
result(Int().orElse(String())).toEqualTypeOf<number | string>();
result(String().orElse("none")).toEqualTypeOf<string>();
result(Int().orElse("none")).toEqualTypeOf<number | "none">();
result(Int().orElse(null)).toEqualTypeOf<number | null>();
result(Int().andThen((n) => (n ? String() : D.array(Int())))).toEqualTypeOf<string | number[]>();
result(Int().andThen((n) => (n ? D.succeed("x") : D.fail("no")))).toEqualTypeOf<"x">();
result(
  D.succeed((a: number) => (b: string) => b.length > a)
    .ap(Int())
    .ap(String()),
).toEqualTypeOf<boolean>();
result(D.value().refine((x) => typeof x === "string", "")).toEqualTypeOf<string>();
result(Int().refine((n) => n > 0, "")).toEqualTypeOf<number>();
result(Int().nullable().optional()).toEqualTypeOf<number | null | undefined>();
result(D.literal("a", "b").withDefault("a")).toEqualTypeOf<"a" | "b">();
result(D.literal("a", "b").withDefault("c")).toEqualTypeOf<"a" | "b" | "c">();
result(D.array(String()).withDefault([])).toEqualTypeOf<string[]>();
result(D.array(String()).orElse([])).toEqualTypeOf<string[]>();
result(Int().withDefault(null)).toEqualTypeOf<number | null>();
// @ts-expect-error the argument's type does not fit
D.succeed((a: number) => a).ap(String());
// @ts-expect-error only a decoder of a function can be applied
Int().ap(Int());
// @ts-expect-error a test cannot be async
Int().refine(async () => true, "");
// @ts-expect-error andThen's function returns a decoder
Int().andThen((n) => n);

// Decoders
result(D.bigint()).toEqualTypeOf<bigint>();
result(D.date()).toEqualTypeOf<Date>();
result(D.json(D.raw())).toEqualTypeOf<string>();
result(D.literal("a", 1, true, null)).toEqualTypeOf<"a" | 1 | true | null>();
result(D.nonEmptyArray(Int())).toEqualTypeOf<[number, ...number[]]>();
result(D.tuple([Int(), String().optional()])).toEqualTypeOf<[number, string | undefined]>();
result(D.dict(Int())).toEqualTypeOf<Record<string, number>>();
result(D.entries(Int())).toEqualTypeOf<[string, number][]>();
result(D.object({ a: D.value(), b: D.value().optional() })).toEqualTypeOf<{ a: unknown; b?: unknown }>();
result(
  D.strictObject({
    a: Int()
      .optional()
      .map((n) => n),
  }),
).toEqualTypeOf<{ a: number | undefined }>();
result(D.combine({ a: Int(), b: Int().optional() })).toEqualTypeOf<{ a: number; b: number | undefined }>();
result(D.combine([Int(), First("a")])).toEqualTypeOf<[number, unknown]>();
result(D.combine([1, 2].map(() => Int()))).toEqualTypeOf<number[]>();
result(D.mapN((n, s) => s.repeat(n), Int(), String())).toEqualTypeOf<string>();
result(D.oneOf([Int(), D.literal(null)])).toEqualTypeOf<number | null>();
result(D.tagged("type", { a: Int(), 2: String() })).toEqualTypeOf<number | string>();
result(D.succeed("x")).toEqualTypeOf<"x">();
result(D.succeed([1])).toExtend<number[]>();
result(D.fromResult(flag ? { ok: true, value: flag } : { ok: false, error: "no" })).toExtend<boolean>();
result(D.object({ a: compile(Int().optional()), b: compile(Int()) })).toEqualTypeOf<{ a?: number; b: number }>();
result(Int().optional().withDefault(3)).toEqualTypeOf<number>();
result(D.object({ ...(flag ? { x: Int() } : {}), y: Int() })).toEqualTypeOf<{ x?: number; y: number }>();
// @ts-expect-error the function wants a string
D.mapN((s: string) => s, Int());
// @ts-expect-error a shape holds decoders
D.object({ a: Int });

const envelope = <T>(item: Decoder<T>): Decoder<{ item: T; next?: string }> =>
  D.object({ item, next: String().optional() });
const inferred = <T>(item: Decoder<T>) => D.object({ item });
const constant = <T>(value: T): Decoder<T> => D.succeed(value);
const orNull = <T>(item: Decoder<T>): Decoder<T | null> => item.orElse(null);
result(envelope(orNull(constant(Math.random())))).toEqualTypeOf<{ item: number | null; next?: string }>();
result(inferred(Int())).toEqualTypeOf<{ item: number }>();

// Checks and shapes
enum Priority {
  Low,
  High,
}
let reassigned = Int().min(0);
reassigned = Field("a", reassigned);
result(reassigned.max(9).gt(0).lt(5)).toEqualTypeOf<number>();
result(
  First("a")
    .into(String())
    .map((s) => s.trim())
    .min(1)
    .pattern(/a/),
).toEqualTypeOf<string>();
result(D.literal("a", "bc").max(1)).toEqualTypeOf<"a" | "bc">();
result(D.nonEmptyArray(Int()).max(3)).toEqualTypeOf<[number, ...number[]]>();
result(D.bigint().min(0n).max(5)).toEqualTypeOf<bigint>();
result(D.date().lt(new Date())).toEqualTypeOf<Date>();
result(D.object({ a: Int() }).refine(({ a }) => a > 0, "", First("a"))).toEqualTypeOf<{ a: number }>();
result(D.object({ a: Int().optional().describe("").withMessage("").withInput() })).toEqualTypeOf<{ a?: number }>();
result(D.enumOf(Priority)).toEqualTypeOf<Priority>();
result(D.enumOf({ On: "on", Off: 0 })).toEqualTypeOf<"on" | 0>();
result(D.object(D.partial({ a: Int(), b: String().optional() }))).toEqualTypeOf<{ a?: number; b?: string }>();
expectTypeOf(D.looseObject({ a: Int() }).decode(json).a).toBeNumber();
expectTypeOf(D.looseObject({ a: Int() }).decode(json).b).toBeUnknown();
expectTypeOf(D.looseObject({ a: Int() }, Bool()).decode(json).b).toBeBoolean();
result(D.dict(D.uuid(), Int())).toEqualTypeOf<Record<string, number>>();
result(D.dict(D.literal("a", "b"), Int())).toEqualTypeOf<Partial<Record<"a" | "b", number>>>();
export const dicts: Decoder<Record<string, number>>[] = [Int()].map(D.dict);
export const dictOf: <T>(member: Decoder<T>) => Decoder<Record<string, T>> = D.dict;
export const wrapInDict = <T>(member: Decoder<T>): Decoder<Record<string, T>> => D.dict(member);
export const byUuid = <T>(member: Decoder<T>): Decoder<Record<string, T>> => D.dict(D.uuid(), member);
result(D.dict<boolean>(D.bool())).toEqualTypeOf<Record<string, boolean>>();
// @ts-expect-error a key is no date
D.dict(D.date(), Int());
result(D.tagged("ok", { true: Int() }, D.succeed(null))).toEqualTypeOf<number | null>();
result(D.fromSchema(z.string().transform((s) => s.length))).toEqualTypeOf<number>();
result(D.fromSchema(v.object({ a: v.string() }))).toEqualTypeOf<{ a: string }>();
export const typedInput = Int().withInput<string>();
expectTypeOf<StandardSchemaV1.InferInput<typeof typedInput>>().toEqualTypeOf<string>();
expectTypeOf<Infer<typeof typedInput>>().toEqualTypeOf<number>();
export const exactlyOptional: Decoder<{ name?: string }> = D.object({ name: String().optional() });
export const generic = <T>(item: Decoder<T>): Decoder<{ item?: T }> => D.object({ item: item.optional() });
// @ts-expect-error a boolean has no size
Bool().min(1);
// @ts-expect-error nor has undefined
String().optional().min(1);
// @ts-expect-error a length has inclusive bounds only
D.array(Int()).gt(1);
// @ts-expect-error a date's bound is a date
D.date().min(0);
// @ts-expect-error only a string can match
Int().pattern(/1/);

interface Tree {
  kids: Tree[];
}
export const tree: Decoder<Tree> = D.object({ kids: D.array(D.lazy(() => tree)) });

// types.test.ts checks how an editor shows these.
export const user = D.object({ id: Int(), tag: String().optional(), at: D.tuple([Int(), D.object({ x: Bool() })]) });
export const combined = D.combine({ id: Int(), both: D.combine([Int(), String()]) });
export const mapped = Map(json, Pair(Int(), "id"));
export declare const value: Infer<typeof user>;

// Other libraries' types
expectTypeOf(user).toExtend<StandardSchemaV1<unknown, Infer<typeof user>>>();
expectTypeOf(user).toExtend<StandardJSONSchemaV1<unknown, Infer<typeof user>>>();
expectTypeOf([user, Int()].map(toJSONSchema)).toEqualTypeOf<JsonSchema[]>();
expectTypeOf<StandardSchemaV1.InferOutput<typeof user>>().toEqualTypeOf<Infer<typeof user>>();
expectTypeOf(decodeStream(createReadStream(json), Int())).toEqualTypeOf<Promise<number>>();
expectTypeOf(decodeLines(new Response().body!, Int(), { signal: AbortSignal.abort() })).toExtend<
  AsyncIterable<number>
>();
expectTypeOf(decodeSequence(json, Int(), { signal: null })).toEqualTypeOf<AsyncIterableIterator<number>>();
expectTypeOf(decodeEntries(json, First("a"), Int())).toEqualTypeOf<AsyncIterableIterator<[string, number]>>();
expectTypeOf(decodeItems(json, First("a"), Int(), { optional: true })).toEqualTypeOf<AsyncIterableIterator<number>>();
expectTypeOf(decodeItems(json, First("a"), Int(), { rest: Bool().nullable() }).rest()).toEqualTypeOf<boolean | null>();
expectTypeOf(decodeEntries(json, First("a"), Int(), { rest: Bool() }).rest()).toEqualTypeOf<boolean>();
expectTypeOf(deserialize(serialize(Int(), { functions: { round: Math.round } }))).toEqualTypeOf<Decoder>();

const rows = First("rows").each();
result(rows.where(First("id")).Then("id").into(Int())).toEqualTypeOf<number[]>();
result(rows.anywhere("id").first(Int())).toEqualTypeOf<number>();
result(jsonPath("$..id").withPaths(Int())).toEqualTypeOf<{ path: (string | number)[]; value: number }[]>();
// @ts-expect-error a query is not a decoder
D.array(rows);

// Generic helpers
export const atLeastTwo = <T extends string>(d: Decoder<T>): Decoder<T> => d.min(2).max(9).pattern(/a/);
export const short = <T>(d: Decoder<T[]>): Decoder<T[]> => d.max(3);
export const positive = <T extends number>(d: Decoder<T>): Decoder<T> => d.gt(0).lt(10);
export const large = <T extends bigint>(d: Decoder<T>): Decoder<T> => d.min(1n).gt(0);
export const recent = <T extends Date>(d: Decoder<T>): Decoder<T> => d.min(new Date(0));
export const anyBound = <T extends Sized>(d: Decoder<T>, bound: Bound<T>): Decoder<T> => d.min(bound);
// @ts-expect-error a Date takes a Date as its bound
export const wrongBound = <T extends Date>(d: Decoder<T>) => d.min(1);
const sparse = <K extends string, V>(k: Decoder<K>, v: Decoder<V>) => D.dict(k, v.nullable());
result(sparse(D.literal("a"), Int())).toEqualTypeOf<Partial<Record<"a", number | null>>>();

// Objects from objects
const person = D.object({ id: Int(), name: String().optional() });
export const extended = person.extend({ name: Int(), role: String().optional() });
result(person.extend(D.looseObject({ role: String() }))).toEqualTypeOf<{ id: number; name?: string; role: string }>();
result(person.pick("name")).toEqualTypeOf<{ name?: string }>();
result(person.omit("name")).toEqualTypeOf<{ id: number }>();
result(person.partial()).toEqualTypeOf<{ id?: number; name?: string }>();
result(D.looseObject({ id: Int(), n: Int() }).omit("n")).toEqualTypeOf<{ id: number; [key: string]: unknown }>();
expectTypeOf(D.looseObject({}, Bool()).extend({ a: Int() }).decode(json).a).toBeNumber();
expectTypeOf(D.looseObject({}, Bool()).extend({ a: Int() }).decode(json).b).toBeBoolean();
// @ts-expect-error no such key
person.pick("Id");
// @ts-expect-error not an object
Int().partial();

// Structs
export const renamed = D.object({ userId: Int(), note: String().optional() })
  .jsonKeys("snake_case")
  .jsonKeys({ note: "n" })
  .anyKeyCase();
export declare const renamedValue: Infer<typeof renamed>;
export const renamedPatch = D.uniqueKeys(renamed).omit("note").partial().decode("");
result(renamed).toEqualTypeOf<{ userId: number; note?: string }>();
result(D.uniqueKeys(renamed).omit("userId")).toEqualTypeOf<{ note?: string }>();
result(D.object({ a: D.uniqueKeys(Int().optional()) })).toEqualTypeOf<{ a?: number }>();
result(
  D.object({ a: String().omitEmpty(""), b: person.omitEmpty(null), c: D.array(Int()).omitEmpty([]) }),
).toEqualTypeOf<{
  a: string;
  b: { id: number; name?: string } | null;
  c: number[];
}>();
result(D.dict(Int()).omitEmpty({})).toEqualTypeOf<Record<string, number>>();
result(Int().optional().omitEmpty(0)).toEqualTypeOf<number>();
export const inSnakeCase = <T extends object>(decoder: Decoder<T>) => decoder.jsonKeys("snake_case");
// @ts-expect-error no such key
person.jsonKeys({ Id: "x" });
// @ts-expect-error no such key
D.looseObject({ id: Int() }).jsonKeys({ other: "x" });
// @ts-expect-error no such style
person.jsonKeys("camelCase");
// @ts-expect-error not an object
Int().anyKeyCase();

// Amounts, and both directions
export let price = D.decimal();
price = price.gte(0).lte("99.99").gt(1n);
price = String();
result(D.decimal()).toEqualTypeOf<string>();
// @ts-expect-error a number takes no string as its bound
Int().gte("1");
// @ts-expect-error an array has no amount
D.array(Int()).lte(1);
result(D.object({ a: D.fromStrings(Int().optional()) })).toEqualTypeOf<{ a?: number }>();
result(
  Int().map(
    (n) => `${n}`,
    (text) => text.length,
  ),
).toEqualTypeOf<string>();
Int().map(
  (n) => `${n}`,
  // @ts-expect-error `back` must give what the decoder before it gives
  (text) => text,
);
encode(person, { id: 1 });
// @ts-expect-error the value must have the decoder's type
encode(person, { id: "1" });
// @ts-expect-error nor does the value widen that type
encode(D.literal("a"), "b");

// Unions of decoders. types.test.ts checks that every method is called on one.
declare const key: "a" | "b";
const table = { a: D.object({ id: Int() }), b: D.object({ id: String() }) };
const either = table[key];
type Either = { id: number } | { id: string };
expectTypeOf(either.decode(json)).toEqualTypeOf<Either>();
expectTypeOf(either.decodeValue(1)).toEqualTypeOf<Either>();
expectTypeOf(either.tryDecode(json)).toExtend<Result<Either>>();
expectTypeOf(either.tryDecodeValue(1)).toExtend<Result<Either>>();
result(either.map((o) => `${o.id}`)).toEqualTypeOf<string>();
result(either.map<string | null>((o) => `${o.id}`)).toEqualTypeOf<string | null>();
result(either.tryMap((o) => ({ ok: true, value: [o.id] }))).toEqualTypeOf<(number | string)[]>();
result(either.into(Bool())).toEqualTypeOf<boolean>();
result(either.andThen((o) => (o.id ? Int() : Bool()))).toEqualTypeOf<number | boolean>();
expectTypeOf(either.check((o) => (o.id ? [] : [{ message: "" }])).decode(json)).toEqualTypeOf<Either>();
expectTypeOf(either.withMessage("").decode(json)).toEqualTypeOf<Either>();
expectTypeOf(either.describe("").decode(json)).toEqualTypeOf<Either>();
expectTypeOf(either.meta({ id: "A" }).decode(json)).toEqualTypeOf<Either>();
expectTypeOf(either.withInput<string>().decode(json)).toEqualTypeOf<Either>();
expectTypeOf(either.optional().decode(json)).toEqualTypeOf<Either | undefined>();
expectTypeOf(either.nullable().decode(json)).toEqualTypeOf<Either | null>();

const word = { a: D.literal("a"), b: D.literal("b") }[key];
const digit = { a: D.literal(1), b: D.literal(2) }[key];
result(word.min(1)).toEqualTypeOf<"a" | "b">();
result(word.max(1)).toEqualTypeOf<"a" | "b">();
result(word.pattern(/a/)).toEqualTypeOf<"a" | "b">();
result(word.trim()).toEqualTypeOf<string>();
result(word.toLowerCase()).toEqualTypeOf<string>();
result(word.toUpperCase()).toEqualTypeOf<string>();
// @ts-expect-error it is no string
digit.trim();
// @ts-expect-error it may be undefined
String().optional().trim();
// @ts-expect-error the fallback must have the result's type
D.literal("asc", "desc").ifAbsent("dsc");
// @ts-expect-error so must what a function makes
Int().ifAbsent(() => "1");
// @ts-expect-error there is no such keyword
Int().meta({ example: 1 });
result(D.literal("asc", "desc").ifAbsent(() => "asc")).toEqualTypeOf<"asc" | "desc">();
result(D.object({ a: Int().optional().meta({ "x-a": 1 }), b: Int().optional().ifAbsent(1) })).toEqualTypeOf<{
  a?: number;
  b: number;
}>();
result(digit.gte(1)).toEqualTypeOf<1 | 2>();
result(digit.lte(1)).toEqualTypeOf<1 | 2>();
result(digit.gt(1)).toEqualTypeOf<1 | 2>();
result(digit.lt(1)).toEqualTypeOf<1 | 2>();

// These compile only where one result includes the other.
const nested = { a: Int(), b: Int().nullable() }[key];
expectTypeOf(nested.orElse(1).decode(json)).toEqualTypeOf<number | null>();
expectTypeOf(nested.withDefault(1).decode(json)).toEqualTypeOf<number | null>();
expectTypeOf(nested.ifAbsent(1).decode(json)).toEqualTypeOf<number | null>();
expectTypeOf(nested.refine((n) => n !== 0, "").decode(json)).toEqualTypeOf<number | null>();

// These compiled in no release.
// @ts-expect-error its overloads differ between the members
either.orElse(null);
// @ts-expect-error its overloads differ between the members
either.withDefault(null);
// @ts-expect-error its overloads differ between the members
either.refine(() => true, "");
// @ts-expect-error `this` must have one result type
either.extend({ name: String() });
// @ts-expect-error `this` must have one result type
either.pick("id");
// @ts-expect-error `this` must have one result type
either.omit("id");
// @ts-expect-error `this` must have one result type
either.partial();
// @ts-expect-error `this` must have one result type
either.jsonKeys("snake_case");
// @ts-expect-error `this` must have one result type
either.anyKeyCase();
// @ts-expect-error its overloads differ between the members
either.omitEmpty(null);
const eitherFunction = { a: D.succeed((n: number) => n), b: D.succeed((n: number) => `${n}`) }[key];
// @ts-expect-error `this` must have one result type
eitherFunction.ap(Int());

// A method as the callback of a list, which also passes an index
const count = Int();
export const shown: Decoder<string>[] = [(n: number) => `${n}`].map(count.map, count);
export const tried: Decoder<number>[] = [(n: number) => ({ ok: true as const, value: n })].map(count.tryMap, count);
count.tryMap(
  (n) => ({ ok: true, value: `${n}` }),
  // @ts-expect-error `back` must give what the decoder before it gives
  (text) => text,
);

// Generic code can use the keys of a result as those of its shape, and the reverse.
export const column = <S extends Shape>(shape: S, key: keyof InferObject<S>) => shape[key];
export const cell = <S extends Shape>(row: InferObject<S>, key: keyof S) => row[key];
export const columns = <S extends Shape>(shape: S, keys: (keyof InferObject<S>)[]) => keys.map((key) => shape[key]);
