import { cached } from "../support/cache.js";
import { deepCopy } from "../support/copy.js";
import { keywordsOf, withoutUndefined, type Context } from "./keywords.js";
import {
  isAbsent,
  isValue,
  resolved,
  type Branch,
  type Definition,
  type JsonSchema,
  type Schema,
  type Settings,
} from "./schema.js";
import { anyOf } from "./union.js";

const DIALECTS = {
  "draft-2020-12": "https://json-schema.org/draft/2020-12/schema",
  "draft-07": "http://json-schema.org/draft-07/schema#",
  "openapi-3.0": undefined,
};

/** Writes a schema as a JSON Schema document of one dialect. */
export class Writer implements Context {
  readonly isOpenApi: boolean;
  readonly isDraft7: boolean;
  readonly isOutput: boolean;
  /** The `$ref` of the root, and the keyword under which the definitions stand. */
  private readonly rootPointer: string;
  private readonly definitionsKeyword: string;
  private readonly names = new Map<Definition, string>();
  private readonly definitions: JsonSchema = {};
  private readonly pending: (() => void)[] = [];

  constructor(
    private readonly root: Schema,
    private readonly settings: Settings,
  ) {
    const { target, io, id } = settings;
    this.isOpenApi = target === "openapi-3.0";
    this.isDraft7 = target === "draft-07";
    this.isOutput = io === "output";
    // OpenAPI 3.0 has no `$id`, and allows no further keyword but an extension.
    const isComponent = this.isOpenApi && id !== undefined;
    this.rootPointer = isComponent ? `#/components/schemas/${id}` : "#";
    this.definitionsKeyword = isComponent ? "x-definitions" : target === "draft-2020-12" ? "$defs" : "definitions";
  }

  document(): JsonSchema {
    const branches = anyOf([resolved(this.root)]);
    const types = new Set(branches.filter((branch) => !isAbsent(branch)).map(kindOf));
    // MCP servers refuse a list of types at the root, but not an `anyOf`.
    const schema = this.union(branches, true, types.has("object") && !this.isOpenApi);
    const [type] = types.size === 1 && "anyOf" in schema ? types : [];
    // The loop also visits the tasks that running one adds.
    for (const task of this.pending) task();

    return withoutUndefined({
      $schema: DIALECTS[this.settings.target],
      $id: this.isOpenApi ? undefined : this.settings.id,
      type,
      // Without this, the `ai` package adds `additionalProperties: false`, which refuses the keys of the branches.
      additionalProperties: type === "object" && this.isDraft7 ? {} : undefined,
      items: type === "array" && this.isOpenApi ? {} : undefined,
      ...schema,
      ...this.defaultOf(branches, false),
      [this.definitionsKeyword]: this.names.size > 0 ? this.definitions : undefined,
    });
  }

  write(schema: Schema, fillable: boolean, extras?: JsonSchema): JsonSchema {
    // The object is filled in later, from a queue, so that a deep schema takes no stack.
    const written = {};
    this.pending.push(() => Object.assign(written, this.union(schema, fillable), extras));
    return written;
  }

  defaultOf(schema: Schema, fillable: boolean): JsonSchema {
    // Ajv, as Fastify sets it up, refuses a schema with a `default` that it cannot fill in.
    if (this.isDraft7 && !fillable) return {};
    return withoutUndefined({ default: deepCopy(resolved(schema).find(isAbsent)?.default) });
  }

  private union(schema: Schema, fillable: boolean, keepApart = false): JsonSchema {
    const values = schema.filter(isValue);
    const nulls = schema.filter((branch) => branch.type === "null").slice(0, 1);
    const branches = [...values, ...nulls];
    if (branches.length === 0) return { not: {} };

    const shared = agree(values, (branch) => branch.unionDescription) ? branches[0].unionDescription : undefined;
    const descriptionOf = (branch: Branch) => branch.description ?? (shared ? undefined : branch.unionDescription);
    const description = shared ?? descriptionOf(branches[0]);
    if (values.some(takesAnyValue)) return withoutUndefined({ description });
    if (branches.length === 1 || (!keepApart && agree(values, descriptionOf) && this.canList(values))) {
      return this.listed(branches, fillable, description);
    }
    const apart = values.map((branch) => this.listed([branch], false, descriptionOf(branch)));
    // Fastify's validator coerces: it would turn `null` into the first type that it tries. `{ const: null }` comes
    // first to prevent that.
    if (nulls.length > 0 && this.isDraft7) apart.unshift({ const: null });
    else if (nulls.length > 0) apart.push(this.listed(nulls, false));
    return withoutUndefined({ anyOf: apart, description: shared });
  }

  /**
   * Whether a list of types can stand for these branches and `null`. Unlike `anyOf`, it is safe from coercion.
   * But Anthropic's helper drops the `items` beside such a list. It asks for draft 2020-12, so arrays stay apart there.
   */
  private canList(values: Schema): boolean {
    return (
      values.every((branch) => branch.type && !branch.allOf && !branch.foreign) &&
      (this.isOpenApi || this.isDraft7 || values.every((branch) => branch.type !== "array")) &&
      new Set(values.map(kindOf)).size === values.length &&
      agree(values, (branch) => branch.except ?? !branch.enum) &&
      (values.length === 1 || !this.isOpenApi)
    );
  }

  /** Writes branches of different types as one schema, such as `{ type: ["string", "null"] }`. */
  private listed(branches: Schema, fillable: boolean, description?: string): JsonSchema {
    const [{ type, definition, allOf = [], foreign, except, enum: isEnum }] = branches;
    const others = allOf.map((schema) => this.write(schema, false));
    if (foreign) others.push(deepCopy(foreign) as JsonSchema);
    if (definition) others.push(this.reference(definition));
    // OpenAPI 3.0 ignores what stands beside a `$ref`.
    if (!type && allOf.length === 0 && !(this.isOpenApi && description)) {
      return { ...others[0], ...withoutUndefined({ description }) };
    }

    const types = branches.map((branch) => branch.type);
    const values = isEnum && (deepCopy(branches.flatMap((branch) => branch.enum ?? [null])) as unknown[]);
    const written: JsonSchema = {
      type: types.length === 1 ? type : values && branches.filter(isValue).length > 1 ? undefined : types,
      ...(values?.length === 1 && !this.isOpenApi ? { const: values[0] } : { enum: values }),
      not: except && { enum: [...except] },
    };
    if (this.isOpenApi && types.includes("null")) {
      // In OpenAPI 3.0, `nullable` counts only beside a `type`.
      Object.assign(written, { nullable: true }, type === "null" ? { type: "string", enum: [null] } : { type });
    }
    for (const branch of branches) Object.assign(written, keywordsOf(branch, this, fillable));
    return withoutUndefined({ ...written, allOf: others.length > 0 ? others : undefined, description });
  }

  private reference(definition: Definition): JsonSchema {
    // Fastify cannot resolve "#", so in draft-07 a root that recurs is a definition too.
    if (definition === this.root.at(0)?.definition && !this.isDraft7) return { $ref: this.rootPointer };
    const name = cached(this.names, definition, () => {
      const fresh = `decoder${this.names.size + 1}`;
      this.definitions[fresh] = this.write(anyOf([resolved([{ definition }])]), false);
      return fresh;
    });
    return { $ref: `${this.rootPointer}/${this.definitionsKeyword}/${name}` };
  }
}

/** A branch's type, with "integer" as "number", since the two share their keywords. */
function kindOf({ type }: Branch): Branch["type"] {
  return type === "integer" ? "number" : type;
}

function takesAnyValue({ type, definition, foreign, allOf }: Branch): boolean {
  return !(type ?? definition ?? foreign ?? allOf);
}

function agree(branches: Schema, aspectOf: (branch: Branch) => unknown): boolean {
  return new Set(branches.map(aspectOf)).size <= 1;
}
