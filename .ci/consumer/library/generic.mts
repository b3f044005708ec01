// Generic functions with inferred results. To write their declarations, the compiler must name the package's types.
import * as dcode from "dcode-ts";
import { Decoders as D, type Decoder, type Shape, type StreamOptions } from "dcode-ts";

// Shapes
export const plain = <S extends Shape>(s: S) => D.object(s);
export const strict = <S extends Shape>(s: S) => D.strictObject(s);
export const loose = <S extends Shape, R>(s: S, rest: Decoder<R>) => D.looseObject(s, rest);
export const partialShape = <S extends Shape>(s: S) => D.partial(s);
export const patch = <S extends Shape>(s: S) => D.object(D.partial(s));
export const withId = <S extends Shape>(s: S) => D.object({ ...s, id: D.int() });
export const envelope = <T,>(item: Decoder<T>) => D.object({ item, last: item.optional() });
export const boxed = <X extends Decoder>(item: X) => D.object({ item });
export const read = <S extends Shape>(s: S, json: string) => D.object(s).tryDecode(json);
export const column = <S extends Shape>(s: S, key: keyof dcode.InferObject<S>) => s[key];
export const cell = <S extends Shape, K extends keyof S>(s: S, key: K) => D.object(s).decode("")[key];

// Objects from objects
export const extend = <T extends object, S extends Shape>(d: Decoder<T>, s: S) => d.extend(s);
export const merge = <T extends object, U extends object>(d: Decoder<T>, other: Decoder<U>) => d.extend(other);
export const pick = <T extends object, K extends keyof dcode.NamedMembers<T>>(d: Decoder<T>, key: K) => d.pick(key);
export const omit = <T extends object, K extends keyof dcode.NamedMembers<T>>(d: Decoder<T>, key: K) => d.omit(key);
export const partial = <T extends object>(d: Decoder<T>) => d.partial();
export const chained = <S extends Shape>(s: S) => D.object(s).extend({ id: D.int() }).partial();

// Containers and choices
export const dict = <T,>(member: Decoder<T>) => D.dict(member);
export const keyed = <K extends string, T>(key: Decoder<K>, member: Decoder<T>) => D.dict(key, member);
export const list = <T,>(item: Decoder<T>) => D.tuple([D.array(item), D.nonEmptyArray(item), D.entries(item)]);
export const tuple = <L extends readonly Decoder[]>(items: L) => D.tuple(items);
export const combine = <S extends Shape | readonly Decoder[]>(parts: S) => D.combine(parts);
export const oneOf = <L extends readonly Decoder[]>(alternatives: L) => D.oneOf(alternatives);
export const tagged = <S extends Shape>(cases: S) => D.tagged("type", cases);
export const enumOf = <E extends Record<string, string>>(members: E) => D.enumOf(members);
export const foreign = <T,>(schema: dcode.StandardSchema<T>) => D.fromStrings(D.fromSchema(schema));

// Methods
export const short = <T extends string>(d: Decoder<T>) => d.min(1).max(9).pattern(/a/);
export const amount = <T extends number>(d: Decoder<T>) => d.gte(0).lte(9).gt(0).lt(9);
export const bounded = <T extends dcode.Sized>(d: Decoder<T>, bound: dcode.Bound<T>) => d.min(bound);
export const optional = <T,>(d: Decoder<T>) => dcode.compile(d.nullable().optional());
export const fallback = <T, X extends Decoder>(d: Decoder<T>, other: X) => d.orElse(other).withDefault(null);
export const withInput = <S extends Shape>(s: S) => D.object(s).withInput();
export const standard = <T,>(d: Decoder<T>) => d["~standard"];
export const price = D.decimal();

// A copy of a method or a function has to spell out its whole signature.
export const methodsOf = <T,>(d: Decoder<T>) => {
  const { map, tryMap, into, orElse, andThen, ap, refine, check, min, max, gte, lte, gt, lt, pattern } = d;
  const { extend, pick, omit, partial, withInput, withDefault } = d;
  const bounds = { min, max, gte, lte, gt, lt, pattern };
  return {
    map,
    tryMap,
    into,
    orElse,
    andThen,
    ap,
    refine,
    check,
    bounds,
    extend,
    pick,
    omit,
    partial,
    withInput,
    withDefault,
  };
};
export const { object, looseObject, mapN, succeed, literal, fromResult } = D;

// Go's functions, queries, streams and tools
export const pair = <K extends string, T>(d: Decoder<T>, key: K) => dcode.Pair(d, key);
export const mapAll = <P extends dcode.MapPair[]>(json: string, ...pairs: P) => dcode.Map(json, ...pairs);
export const located = <T,>(d: Decoder<T>) => dcode.jsonPath("$..a").withPaths(d);
export const withLimit = <O extends StreamOptions>(options: O) => ({ ...options, maxBytes: 1000 });
export const copyOf = (options: StreamOptions) => ({ ...options });
export const page = <S extends Shape, R>(source: dcode.StreamSource, s: S, rest: Decoder<R>) =>
  dcode.decodeItems(source, dcode.First("rows"), D.object(s), { rest });
export const lines = <S extends Shape>(source: dcode.StreamSource, s: S) => dcode.decodeLines(source, D.object(s));
export const tools = (d: Decoder) => ({ stored: dcode.serialize(d), schema: dcode.toJSONSchema(d) });
export const issues = (error: dcode.DecodeError) => error.issues.map((issue) => ({ ...issue }));
