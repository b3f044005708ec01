import { nodeOf } from "../nodes/handle.js";
import type { JsonSchema } from "../schema/schema.js";
import { checkOptionsObject, isOmitted } from "./arguments.js";
import type { Decoder } from "./decoder.js";
import { checkedSchemaOf } from "./schema-options.js";

/**
 * The options of `toJSONSchema`.
 * @example toJSONSchema(user, { target: "draft-07", io: "output" })
 */
export interface JsonSchemaOptions {
  /** The dialect. By default `"draft-2020-12"`. */
  readonly target?: "draft-2020-12" | "draft-07" | "openapi-3.0" | undefined;
  /** `"input"`, the default, describes what the decoder accepts. `"output"` describes its result, as JSON. */
  readonly io?: "input" | "output" | undefined;
  /**
   * The `$id`, with which a recursive schema can stand inside another document.
   * OpenAPI 3.0 has no `$id`: there it is the schema's name in `components.schemas`.
   */
  readonly id?: string | undefined;
}

/**
 * JSON Schema for the input that a decoder accepts, or for its result. Where JSON Schema cannot say it, it is wider.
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
  );
}
