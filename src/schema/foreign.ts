import type { ForeignSchema } from "../nodes/node.js";
import { getOwn, isArray, isObject, isUnwantedPromise, type JsonObject } from "../support/values.js";
import type { Definitions } from "./definitions.js";
import { ABSENT, ANYTHING, type Dialect, type Io, type JsonSchema, type Schema } from "./schema.js";

interface Converting {
  validate(value: unknown): { issues?: unknown };
  jsonSchema?: Record<string, (options: { target: Dialect }) => JsonSchema>;
}

/** These keywords hold values, in which a `$ref` is only data. */
const HOLDS_VALUES = ["const", "enum", "default", "example", "examples"];
/** These hold schemas by name, and a name may look like a keyword. */
const HOLDS_SCHEMAS = ["properties", "patternProperties", "dependentSchemas", "dependencies"];
/** These belong to the library's own document. */
const OF_THE_DOCUMENT = ["$schema", "$id", "$defs", "definitions"];
/** What zod and valibot call a definition that the user has not named. Two schemas may both have such a name. */
const MADE_UP_NAME = /^(__schema)?\d+$/;

/** The schema that another library gives through Standard JSON Schema. Its definitions become ours. */
export function foreignSchema(schema: ForeignSchema, io: Io, definitions: Definitions): Schema {
  const standard = schema["~standard"] as Converting;
  let document: JsonSchema | undefined;
  let mayBeAbsent: boolean;
  try {
    document = standard.jsonSchema?.[io === "output" ? io : "input"]({ target: definitions.target });
    if (!document) return ANYTHING;
    const ifAbsent = standard.validate(undefined);
    mayBeAbsent = !isUnwantedPromise(ifAbsent) && !ifAbsent.issues;
  } catch {
    // That is how a library says that it cannot convert a schema.
    return ANYTHING;
  }
  return [...new Importer(schema, document, io, definitions).schemaOf(document), ...(mayBeAbsent ? ABSENT : [])];
}

class Importer {
  constructor(
    private readonly owner: ForeignSchema,
    private readonly document: JsonSchema,
    private readonly io: Io,
    private readonly definitions: Definitions,
  ) {}

  schemaOf(json: JsonObject): Schema {
    const foreign = this.linked(json) as JsonSchema;
    const isOnlyReference = typeof json.$ref === "string" && Object.keys(foreign).join() === "$ref";
    return (isOnlyReference ? this.referTo(json.$ref as string) : undefined) ?? [{ foreign }];
  }

  /** A copy in which each `$ref` holds a definition. One that leads nowhere is left out. */
  private linked(json: unknown): unknown {
    if (isArray(json)) return json.map((item) => this.linked(item));
    if (!isObject(json)) return json;
    const keywords = Object.entries(json).flatMap(([keyword, value]): [string, unknown][] => {
      if (OF_THE_DOCUMENT.includes(keyword)) return [];
      if (HOLDS_VALUES.includes(keyword)) return [[keyword, value]];
      if (keyword === "$ref") {
        const definition = this.referTo(String(value))?.at(0)?.definition;
        return definition ? [[keyword, definition]] : [];
      }
      if (!HOLDS_SCHEMAS.includes(keyword) || !isObject(value)) return [[keyword, this.linked(value)]];
      return [[keyword, Object.fromEntries(Object.entries(value).map(([name, each]) => [name, this.linked(each)]))]];
    });
    return Object.fromEntries(keywords);
  }

  private referTo(pointer: string): Schema | undefined {
    const [start, ...steps] = pointer.split("/").map(unescapeStep);
    const inside = (json: unknown, step: string) =>
      isObject(json) || isArray(json) ? getOwn(json as JsonObject, step) : undefined;
    const json = start === "#" ? steps.reduce(inside, this.document) : undefined;
    if (!isObject(json)) return undefined;
    const { owner, io, definitions } = this;
    const build = () => this.schemaOf(json);
    const isNamed = steps.length === 2 && OF_THE_DOCUMENT.includes(steps[0]) && !MADE_UP_NAME.test(steps[1]);
    return isNamed
      ? definitions.referByName(owner, steps[1].replace(/[^\w.-]/g, "_"), io, build)
      : definitions.refer(owner, `${io} ${pointer}`, build);
  }
}

/** A step of a JSON Pointer in a URI. Some libraries leave a `%` as it is. */
function unescapeStep(step: string): string {
  let text = step;
  try {
    text = decodeURIComponent(step);
  } catch {
    // Then it was not encoded.
  }
  return text.replaceAll("~1", "/").replaceAll("~0", "~");
}
