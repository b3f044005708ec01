import type { Primitive } from "../nodes/node.js";
import { datePattern, dayPattern, emailPattern, UUID } from "./patterns.js";
import { ANY_VALUE, STRING, type Schema, type Dialect } from "./schema.js";

const NUMBER: Schema = [{ type: "number" }];

/** What a primitive accepts, and what it gives where that is something else. */
export function primitiveSchemas(kind: Primitive, target: Dialect): [input: Schema, output?: Schema] {
  switch (kind) {
    case "string":
      return [STRING];
    case "bool":
      return [[{ type: "boolean" }]];
    case "int":
      return [[{ type: "integer", minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER }]];
    case "float64":
      return [NUMBER];
    case "bigint":
      return [[{ type: "integer" }]];
    case "decimal":
      return [NUMBER, STRING];
    case "date":
      return [[{ type: "string", pattern: datePattern() }], [{ type: "string", format: "date-time" }]];
    case "day":
      return [[{ type: "string", format: "date", pattern: dayPattern() }]];
    case "timestamp":
      return [[{ type: "string", format: "date-time" }]];
    case "base64":
      // OpenAI's helper refuses `contentEncoding`, which no validator checks anyway.
      return [[{ type: "string", pattern: "^[A-Za-z0-9+/_=\\r\\n-]*$" }]];
    case "email":
      return [looseFormat("email", emailPattern(), target)];
    case "uuid":
      return [[{ type: "string", format: "uuid", pattern: UUID }]];
    case "value":
      return [ANY_VALUE];
    case "raw":
      return [ANY_VALUE, STRING];
  }
}

/** For a decoder that accepts more than `format` does. Validators of draft-07 enforce formats, so it is left out there. */
export function looseFormat(format: string, pattern: string, target: Dialect): Schema {
  return [{ type: "string", ...(target !== "draft-07" && { format }), pattern }];
}
