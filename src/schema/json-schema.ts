import type { Node } from "../nodes/node.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import { Catalog } from "./catalog.js";
import { unconstrained } from "./constraints.js";
import { Definitions, type Purpose } from "./definitions.js";
import { inputSchema } from "./input-schema.js";
import { withoutUndefined } from "./keywords.js";
import { outputSchema } from "./output-schema.js";
import {
  isAbsent,
  isNamed,
  opened,
  resolved,
  type Definition,
  type Io,
  type JsonSchema,
  type Schema,
} from "./schema.js";
import { anyOf } from "./union.js";
import { broadTypeOf } from "./writer.js";

export interface Settings extends Purpose {
  readonly io: Io;
  readonly id: string | undefined;
}

const DIALECTS = {
  "draft-2020-12": "https://json-schema.org/draft/2020-12/schema",
  "draft-07": "http://json-schema.org/draft-07/schema#",
  "openapi-3.0": undefined,
};

/** A reference to the schema of a whole decoder, so that a `lazy` that comes back to it refers to the same. */
export function rootSchema(node: Node, io: Io, definitions: Definitions): Schema {
  if (node.height > MAX_DECODER_HEIGHT) {
    throw new TypeError(
      `The decoder${definitions.place && ` at ${definitions.place}`} is nested deeper than ${MAX_DECODER_HEIGHT}; refer to its parts with lazy()`,
    );
  }
  const build = () =>
    io === "output" ? outputSchema(node, definitions) : inputSchema(node, definitions, unconstrained({ io }));
  const root = node.kind === "lazy" ? build() : definitions.referToDecoder(node, io, build);
  definitions.buildAll();
  return root;
}

/** A JSON Schema document for one decoder. */
export function jsonSchemaOf(node: Node, settings: Settings): JsonSchema {
  const { target, io, id } = settings;
  const [isOpenApi, isDraft7] = [target === "openapi-3.0", target === "draft-07"];
  const definitions = new Definitions(settings);
  const { branches, self } = spelledOut(rootSchema(node, io, definitions));

  // OpenAPI 3.0 has no `$id`, and allows no further keyword but an extension.
  const isComponent = isOpenApi && id !== undefined;
  const pointer = isComponent ? `#/components/schemas/${id}` : "#";
  const keyword = isComponent ? "x-definitions" : target === "draft-2020-12" ? "$defs" : "definitions";
  // Fastify cannot resolve "#", so in draft-07 a root that recurs is a definition too.
  const root = self && !isDraft7 ? { definition: self, pointer } : undefined;
  const prefix = `${pointer}/${keyword}/`;
  const { writer, entries } = new Catalog(definitions, { isOutput: io === "output", prefix, stem: "decoder", root });

  const types = new Set(
    resolved(branches)
      .filter((branch) => !isAbsent(branch))
      .map(broadTypeOf),
  );
  // MCP servers refuse a list of types at the root, but not an `anyOf`.
  const schema = writer.union(branches, true, types.has("object") && !isOpenApi);
  const [type] = types.size === 1 && "anyOf" in schema ? types : [];
  writer.finish();

  return withoutUndefined({
    $schema: DIALECTS[target],
    $id: isOpenApi ? undefined : id,
    type,
    // Without this, the `ai` package adds `additionalProperties: false`, which refuses the keys of the branches.
    additionalProperties: type === "object" && isDraft7 ? {} : undefined,
    items: type === "array" && isOpenApi ? {} : undefined,
    ...schema,
    ...writer.defaultOf(branches, false),
    [keyword]: Object.keys(entries).length > 0 ? entries : undefined,
  });
}

/** Tools want a `type` at the root, so a named schema is written out there. `self` is the definition that the root equals. */
function spelledOut(root: Schema): { branches: Schema; self: Definition | undefined } {
  let self = root.at(0)?.definition;
  let branches = anyOf([resolved(root, isNamed)]);
  for (;;) {
    const present = branches.filter((branch) => !isAbsent(branch));
    if (present.length !== 1 || !present[0].definition) return { branches, self };
    if (Object.keys(present[0]).length === 1) self = present[0].definition;
    branches = anyOf([resolved(branches.flatMap(opened), isNamed)]);
  }
}
