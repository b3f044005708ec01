import { nodeOf } from "../nodes/handle.js";
import { inputSchema } from "../schema/input-schema.js";
import type { JsonSchema } from "../schema/keywords.js";
import type { Decoder } from "./decoder.js";

/**
 * JSON Schema 2020-12 for the input that a decoder accepts. Where JSON Schema cannot say it, the schema is wider.
 * @example toJSONSchema(Decoders.array(Bool())) // { $schema: "…", type: "array", items: { type: "boolean" } }
 */
export function toJSONSchema(decoder: Decoder): JsonSchema {
  return inputSchema(nodeOf(decoder, "The argument of toJSONSchema()"));
}
