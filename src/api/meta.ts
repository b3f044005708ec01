import { isDecoder } from "../nodes/handle.js";
import type { Meta } from "../nodes/node.js";
import { plainJson } from "../support/plain-json.js";
import { getOwn, isObject, typeName } from "../support/values.js";
import { formatPath, listSome, quote, withArticle } from "../support/wording.js";
import { misuse } from "./arguments.js";

/**
 * What `.meta` adds to a JSON Schema.
 * @example const meta: SchemaMeta = { id: "Address", examples: [{ city: "Oslo" }], "x-internal": true };
 */
export interface SchemaMeta {
  /** The schema's name in `$defs` or `components.schemas`. It has only letters, digits, `.`, `-` and `_`. */
  readonly id?: string | undefined;
  readonly title?: string | undefined;
  readonly description?: string | undefined;
  /** JSON values, as they are sent. OpenAPI 3.0 gets the first as its `example`. */
  readonly examples?: readonly unknown[] | undefined;
  readonly deprecated?: boolean | undefined;
  readonly readOnly?: boolean | undefined;
  readonly writeOnly?: boolean | undefined;
  readonly [extension: `x-${string}`]: unknown;
}

const TYPES = {
  id: "string",
  title: "string",
  description: "string",
  examples: "array",
  deprecated: "boolean",
  readOnly: "boolean",
  writeOnly: "boolean",
};

/** A copy of the argument of `.meta`, so that later changes to the original do not reach the decoder. @internal */
export function checkMeta(given: unknown): Meta {
  if (!isObject(given) || isDecoder(given))
    throw misuse("The argument of .meta()", "an object", given, 'write { id: "Name" }');
  const meta = plainJson(given, (path, reason) => {
    throw new TypeError(`.meta() takes only JSON, as it is sent, but $${formatPath(path)} ${reason}`);
  }) as Meta;
  for (const [key, value] of Object.entries(meta)) {
    if (key.startsWith("x-")) continue;
    const type = getOwn(TYPES, key) as string | undefined;
    if (type === undefined) {
      const keys = listSome(Object.keys(TYPES), Infinity);
      throw new TypeError(`.meta() has no key ${quote(key)}; it takes ${keys}, and keys that start with "x-"`);
    }
    if (typeName(value) !== type) throw misuse(`The ${key} of .meta()`, withArticle(type), value);
  }
  if (meta.id !== undefined && !/^[\w.-]+$/.test(meta.id)) {
    throw new TypeError(`The id of .meta() may have only letters, digits, ".", "-" and "_", so not ${quote(meta.id)}`);
  }
  return meta;
}
