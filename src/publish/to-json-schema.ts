import { nodeOf } from "../nodes/handle.js";
import type { JsonSchema } from "../schema/schema.js";
import { checkOptionsObject, isOmitted } from "../api/arguments.js";
import type { Decoder } from "../api/decoder.js";
import { checkedSchemaOf } from "../api/schema-options.js";
import { fateOf } from "./fate.js";

/**
 * The options of `toJSONSchema`.
 * @example toJSONSchema(user, { target: "draft-07", io: "output" })
 */
export interface JsonSchemaOptions {
  /** The dialect. By default `"draft-2020-12"`. */
  readonly target?: "draft-2020-12" | "draft-07" | "openapi-3.0" | undefined;
  /**
   * `"input"`, the default, describes what the decoder accepts, and `"encoded"` only what `encode` writes. `"output"`
   * describes its result as JSON: a `Date` is a timestamp, a `bigint` is an integer, and what a callback gives is `{}`.
   */
  readonly io?: "input" | "output" | "encoded" | undefined;
  /**
   * The `$id`, with which a recursive schema can stand inside another document.
   * OpenAPI 3.0 has no `$id`: there it is the schema's name in `components.schemas`.
   */
  readonly id?: string | undefined;
}

/**
 * JSON Schema for the input that a decoder accepts, or for its result.
 *
 * Where JSON Schema cannot express a rule, the schema accepts more than the decoder:
 * - `.refine`, `.check`, `.tryMap`, what follows `.andThen`, and a check or `.into` after a `.map` are left out. Callbacks
 *   never run, except that `"encoded"` tries to encode each default.
 * - A bound on a `Date`, a `bigint` bound beyond ±(2^53 − 1), and `.min`, `.max` or `.pattern` on `decimal()` are left out.
 * - `email()`, `date()`, `base64()` and `url()` become a `pattern`. That of `url()` checks only the scheme and white
 *   space. Draft-07 gets no `email` or `uri` format, since its validators would enforce them and refuse `a@b`.
 * - A `.pattern` is left out if it has the flag `i`, `m`, `s` or `v`, or is not valid with `u`. Without `u`, one such
 *   as `/^..$/` also lets any text with an emoji pass.
 * - `.withDefault` writes a `default` only if sending that value would give the same result. Draft-07 has it only on a
 *   key outside unions and definitions, as Fastify demands.
 * - A query is described up to its first `.where`, `.anywhere` or JSONPath segment, and with `.first` up to its first
 *   `.each`.
 * - A negative index, an index past 1,000, the JSON in a `json()` string and an endless `lazy` are described in part.
 * - OpenAPI 3.0 has one schema for all items of an array, and none for the keys of a `dict`.
 *
 * In the other dialects, a validator that enforces `format` accepts less than `email()` and `url()` do.
 * `fromSchema` has its own library's schema, which may accept less, as with `z.coerce`. If that library gives none, it
 * is `{}`. After `.trim()`, `.toLowerCase()` or `.toUpperCase()`, the schema describes the changed text.
 * @example toJSONSchema(Decoders.array(Bool())) // { $schema: "…", type: "array", items: { type: "boolean" } }
 */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- `decoders.map(toJSONSchema)` needs the next one
export function toJSONSchema(decoder: Decoder, options?: JsonSchemaOptions): JsonSchema;
export function toJSONSchema(decoder: Decoder): JsonSchema;
export function toJSONSchema(decoder: Decoder, options?: unknown, list?: unknown): JsonSchema {
  const node = nodeOf(decoder, "The first argument of toJSONSchema()");
  return checkedSchemaOf(
    node,
    isOmitted(options, list) ? {} : checkOptionsObject(options, "The options of toJSONSchema()"),
    fateOf,
  );
}
