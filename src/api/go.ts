// `Map` and `String` shadow the globals in this file, so it must not need them.
import { isDecoder, NODE, nodeOf } from "../nodes/handle.js";
import { runnerOf, valueOrThrow } from "../decode/runner.js";
import { defineOwn, setOwn, type JsonObject, type Step } from "../support/values.js";
import { checkList, checkStep, misuse } from "./arguments.js";
import { decoderOf, type Decoder, type Infer } from "./decoder.js";
import { Decoders } from "./decoders.js";
import { knownField } from "./known-paths.js";
import { sharedNode } from "./node-lists.js";
import { Path } from "./path.js";
import type { JsonText } from "./types.js";

/** Go's name for a `Path`. */
export type Builder = Path;

/**
 * A decoder and where `Map` puts its result. `Pair` makes one.
 * @example const pairs: MapPair[] = [Pair(Field("id", Int()), "id")];
 */
export interface MapPair<K extends PropertyKey = PropertyKey, T = unknown> {
  readonly decoder: Decoder<T>;
  readonly key: K;
  readonly target: object | undefined;
}

/**
 * A safe integer. The same as `Decoders.int()`.
 * @example Decode("42", Int()) // 42
 */
export function Int(): Decoder<number> {
  return Decoders.int();
}

/**
 * A finite number. The same as `Decoders.float64()`.
 * @example Decode("0.5", Float64()) // 0.5
 */
export function Float64(): Decoder<number> {
  return Decoders.float64();
}

/**
 * A string. The same as `Decoders.string()`.
 * @example Decode('"rain"', String()) // "rain"
 */
export function String(): Decoder<string>;
export function String(...unexpected: unknown[]): Decoder<string> {
  if (unexpected.length > 0) throw shadowing("String");
  return Decoders.string();
}

/**
 * `true` or `false`. The same as `Decoders.bool()`.
 * @example Decode("true", Bool()) // true
 */
export function Bool(): Decoder<boolean> {
  return Decoders.bool();
}

/**
 * Runs `decoder` on an object's key or an array's index.
 * @example Decode('{"id":7}', Field("id", Int())) // 7
 */
export function Field<T>(step: Step, decoder: Decoder<T>): Decoder<T> {
  const [checked, inner] = [checkStep(step), nodeOf(decoder, "The second argument of Field()")];
  return (knownField(checked, inner) ?? decoderOf({ kind: "field", step: checked, inner })) as Decoder<T>;
}

/**
 * Starts a path.
 * @example First("user").Then("id").Into(Int())
 */
export function First(step: Step): Path {
  return Path.of(step);
}

/**
 * Decodes JSON text, or throws a `DecodeError`.
 * @example const id = Decode('{"id":7}', Field("id", Int()));
 */
export function Decode<T>(json: JsonText, decoder: Decoder<T>): T;
export function Decode(json: JsonText, decoder: Decoder, ...pointer: unknown[]): unknown {
  checkGoCall("Decode(json, decoder)", isDecoder(json), pointer);
  return valueOrThrow(runnerOf(nodeOf(decoder, "The second argument of Decode()")).onJson(json));
}

/**
 * Whether `decoder` succeeds on the text.
 * @example Exists(First("id"), '{"id":null}') // true
 */
export function Exists(decoder: Decoder, json: JsonText): boolean {
  checkGoCall("Exists(decoder, json)", isDecoder(json) && !isDecoder(decoder), []);
  return runnerOf(nodeOf(decoder, "The first argument of Exists()")).onJson(json).ok;
}

/**
 * The result of the first decoder that succeeds on the text.
 * @example OneOf('"7"', [Int(), String()]) // "7"
 */
export function OneOf<const D extends readonly Decoder[]>(json: JsonText, decoders: D): Infer<D[number]>;
export function OneOf(json: JsonText, decoders: readonly Decoder[], ...pointer: unknown[]): unknown {
  checkGoCall("OneOf(json, decoders)", Array.isArray(json) && isDecoder(json[0]), pointer);
  return valueOrThrow(runnerOf(sharedNode("oneOf", checkList(decoders, "OneOf()"))).onJson(json));
}

/**
 * Names a decoder's result for `Map`. With a target, `Map` also assigns it to `target[key]`.
 * @example Pair(Field("name", String()), user, "name")
 */
export function Pair<T, K extends string>(decoder: Decoder<T>, key: K): MapPair<K, T>;
export function Pair<S extends object, K extends keyof S, T extends S[K]>(
  decoder: Decoder<T>,
  target: S,
  key: K,
): MapPair<K, T>;
export function Pair(decoder: Decoder, ...where: unknown[]): MapPair {
  nodeOf(decoder, "The first argument of Pair()");
  const [key, target] = where.length > 1 ? [where[1], where[0]] : where;
  const advice = 'write Pair(decoder, "key") or Pair(decoder, target, "key")';
  if (where.length > 1 && Object(target) !== target) throw misuse("The target of Pair()", "an object", target, advice);
  if (!["string", "number", "symbol"].includes(typeof key)) throw misuse("The key of Pair()", "a string", key, advice);
  return Object.freeze({ decoder, key: key as PropertyKey, target: target as object | undefined });
}

/**
 * Decodes every pair in one pass, and returns the results by key. On failure it assigns nothing.
 * @example const { id, ok } = Map(body, Pair(Field("id", Int()), "id"), Pair(Field("ok", Bool()), "ok"));
 */
export function Map<P extends readonly MapPair[]>(
  json: JsonText,
  ...pairs: P
): { [E in P[number] as E["key"]]: Infer<E["decoder"]> };
export function Map(json: JsonText, ...pairs: MapPair[]): JsonObject {
  if (new.target as unknown) throw shadowing("Map");
  checkGoCall(
    "Map(json, ...pairs)",
    typeof json === "object" && isDecoder((json as Partial<MapPair> | null)?.decoder),
    [],
  );
  const parts = pairs.map((pair: Partial<MapPair> | undefined) => {
    const node = pair?.decoder?.[NODE];
    if (!node) throw misuse("A pair of Map()", 'made by Pair(decoder, "key")', pair);
    return node;
  });
  const values = valueOrThrow(runnerOf(sharedNode("combine", parts)).onJson(json)) as unknown[];
  const results: JsonObject = {};
  pairs.forEach(({ key, target }, index) => {
    setOwn(results, key as string, values[index]);
    if (target && key === "__proto__") defineOwn(target, key, values[index]);
    else if (target) (target as JsonObject)[key as string] = values[index];
  });
  return results;
}

function checkGoCall(usage: string, swapped: boolean, pointer: unknown[]): void {
  if (swapped) throw new TypeError(`The arguments are swapped; the order is ${usage}`);
  if (pointer.length > 0) throw new TypeError(`There is no out-pointer; write const value = ${usage}`);
}

function shadowing(name: string): TypeError {
  const advice = `write globalThis.${name}, or import * as dcode from "dcode-ts"`;
  return new TypeError(`This ${name} is dcode-ts's, which shadows the global one; ${advice}`);
}
