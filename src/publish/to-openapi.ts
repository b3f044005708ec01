import { isForeignSchema, misuse } from "../api/arguments.js";
import type { Decoder } from "../api/decoder.js";
import { isDecoder, NODE, refuseQuery } from "../nodes/handle.js";
import type { Node } from "../nodes/node.js";
import type { Dialect } from "../schema/schema.js";
import { formatSteps } from "../support/path-syntax.js";
import { plainJson } from "../support/plain-json.js";
import { isObject, type JsonObject, type Step } from "../support/values.js";
import { describe, quote } from "../support/wording.js";
import { DocumentWriter, type DecoderUse } from "./document-writer.js";
import { slotAt } from "./slots.js";

/**
 * What `toOpenAPI` gives for a document of type `T`: a schema stands wherever that has a decoder, and each parameter has
 * a name. So the result fits the types of libraries such as openapi3-ts.
 * @example const published: WithSchemas<typeof document> = toOpenAPI(document);
 */
export type WithSchemas<T> = T extends Decoder
  ? { $ref?: string; [extension: `x-${string}`]: unknown }
  : T extends readonly (infer Item)[]
    ? WithSchemas<Item>[]
    : T extends object
      ? { -readonly [K in keyof T]: WithSchemas<T[K]> } & (T extends { in: string; schema: Decoder }
          ? { name: string }
          : unknown)
      : T;

/**
 * An OpenAPI 3.0 or 3.1 document as plain JSON, from one that has decoders where schemas belong. The argument is not changed.
 *
 * - What the service reads gets the `"input"` schema, and what it writes the `"encoded"` one. Under `webhooks` and
 *   `callbacks` the two swap. A decoder in `components.schemas` counts as read, unless its `id` is in use elsewhere.
 * - Each `id` of `.meta` becomes an entry of `components.schemas`. If both directions use it and their schemas differ,
 *   that of the input is called `OrderInput`. A recursive decoder without an `id` is called `Schema1`.
 * - A parameter that has an object decoder and no `name` becomes one parameter for each member.
 * - A `tagged` with string tags, whose cases all have an `id` and read the tag, gets a `discriminator`.
 * @example toOpenAPI({ openapi: "3.1.0", info, paths: { "/me": { get: { responses: { 200: { description: "You", content: { "application/json": { schema: user } } } } } } } })
 */
export function toOpenAPI<const T extends { readonly openapi: string }>(
  document: T,
): WithSchemas<T> & { components?: { schemas?: Record<string, WithSchemas<Decoder>> } } {
  if (!isObject(document) || isDecoder(document)) {
    throw misuse("The argument of toOpenAPI()", "an OpenAPI document", document, "for one decoder, use toJSONSchema()");
  }
  const target = dialectOf(document.openapi);
  const uses: DecoderUse[] = [];
  const copy = plainJson(document, (path, reason, part) => {
    uses.push(useOf(part, path, reason));
    return {};
  }) as JsonObject;
  new DocumentWriter(copy, target, uses).write();
  return copy as WithSchemas<T> & object;
}

function dialectOf(version: unknown): Dialect {
  const minor = typeof version === "string" ? /^3\.([01])\.\d+(-.+)?$/.exec(version)?.[1] : undefined;
  if (minor !== undefined) return minor === "0" ? "openapi-3.0" : "draft-2020-12";
  const found = typeof version === "string" ? quote(version) : describe(version);
  throw new TypeError(`The version at $.openapi must be 3.0 or 3.1, written as "3.0.3" or "3.1.0", not ${found}`);
}

/** A part of the document that is not plain JSON must be a decoder, in the place of a schema. */
function useOf(part: unknown, path: readonly Step[], reason: string): DecoderUse {
  const place = `$${formatSteps(path)}`;
  refuseQuery(part, `The schema at ${place}`);
  if (!isDecoder(part)) {
    const advice = isForeignSchema(part) ? "; put a schema of another library into Decoders.fromSchema()" : "";
    throw new TypeError(`An OpenAPI document holds only JSON and decoders, but ${place} ${reason}${advice}`);
  }
  const slot = slotAt(path);
  if (!slot) {
    throw new TypeError(
      `The decoder at ${place} stands where no schema belongs; a body is written as { content: { "application/json": { schema } } }`,
    );
  }
  const node: Node = part[NODE];
  return { node, path, place, ...slot };
}
