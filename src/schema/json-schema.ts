import type { Node } from "../nodes/node.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import { Definitions } from "./definitions.js";
import { inputSchema } from "./input-schema.js";
import { outputSchema } from "./output-schema.js";
import type { JsonSchema, Settings } from "./schema.js";
import { Writer } from "./writer.js";

export function jsonSchemaOf(node: Node, settings: Settings): JsonSchema {
  if (node.height > MAX_DECODER_HEIGHT) throw new TypeError(`The decoder is nested deeper than ${MAX_DECODER_HEIGHT}`);
  const { target, io } = settings;
  const definitions = new Definitions(target);
  const schemaOf = io === "input" ? inputSchema : outputSchema;
  // The root is a definition too, so that a `lazy` that comes back to it refers to the document itself.
  const root =
    node.kind === "lazy" ? schemaOf(node, definitions) : definitions.refer(node, io, () => schemaOf(node, definitions));
  definitions.buildAll();
  return new Writer(root, settings).document();
}
