import type { ForeignSchema } from "../nodes/node.js";
import { isUnwantedPromise } from "../support/values.js";
import { ABSENT, ANYTHING, type JsonSchema, type Schema, type Dialect } from "./schema.js";

interface Converting {
  validate(value: unknown): { issues?: unknown };
  jsonSchema?: Record<string, (options: { target: Dialect }) => JsonSchema>;
}

/**
 * The schema that another library gives through Standard JSON Schema. One with a `$ref` is not used: it would point
 * into our document.
 */
export function foreignSchema(schema: ForeignSchema, io: "input" | "output", target: Dialect): Schema {
  const standard = schema["~standard"] as Converting;
  try {
    const foreign = { ...standard.jsonSchema?.[io]({ target }) };
    if (!standard.jsonSchema || JSON.stringify(foreign).includes('"$ref"')) return ANYTHING;
    delete foreign.$schema;
    delete foreign.$id;
    const ifAbsent = standard.validate(undefined);
    return [{ foreign }, ...(isUnwantedPromise(ifAbsent) || ifAbsent.issues ? [] : ABSENT)];
  } catch {
    // That is how a library says that it cannot convert a schema.
    return ANYTHING;
  }
}
