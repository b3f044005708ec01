import { deepCopy } from "../support/copy.js";
import { isArray, isPlain } from "../support/values.js";
import type { Purpose } from "./definitions.js";
import { keywordsOf, withoutUndefined, type Context } from "./keywords.js";
import { Definition, isAbsent, isNamed, isValue, resolved } from "./schema.js";
import type { Branch, JsonSchema, Notes, Schema } from "./schema.js";
import { anyOf } from "./union.js";

/** Writes schemas in one dialect. */
export class Writer implements Context {
  readonly isOpenApi: boolean;
  readonly isDraft7: boolean;
  private readonly pending: (() => void)[] = [];

  constructor(
    private readonly purpose: Purpose,
    readonly isOutput: boolean,
    /** Gives the text of a `$ref`. */
    private readonly pointerTo: (definition: Definition) => string,
  ) {
    this.isOpenApi = purpose.target === "openapi-3.0";
    this.isDraft7 = purpose.target === "draft-07";
  }

  /** Fills in all the objects that `write` has given. */
  finish(): void {
    // The loop also visits the tasks that running one adds.
    for (const task of this.pending) task();
    this.pending.length = 0;
  }

  writeDefinition(definition: Definition): JsonSchema {
    return this.write(anyOf([resolved(definition.schema(), isNamed)]), false);
  }

  write(schema: Schema, fillable: boolean, extras?: JsonSchema): JsonSchema {
    // The object is filled in later, from a queue, so that a deep schema takes no stack.
    const written = {};
    this.pending.push(() => Object.assign(written, this.beside(this.union(schema, fillable), extras)));
    return written;
  }

  defaultOf(schema: Schema, fillable: boolean): JsonSchema {
    // Ajv, as Fastify sets it up, refuses a schema with a `default` that it cannot fill in.
    if (this.isDraft7 && !fillable) return {};
    return withoutUndefined({ default: deepCopy(resolved(schema).find(isAbsent)?.default) });
  }

  /** With `keepApart`, it writes an `anyOf` even where a list of types would do. */
  union(given: Schema, fillable: boolean, keepApart = false): JsonSchema {
    const schema = given.some(onlyLeadsToNames)
      ? anyOf(given.map((branch) => (onlyLeadsToNames(branch) ? resolved([branch], isNamed) : [branch])))
      : given;
    const values = schema.filter(isValue);
    const nulls = schema.filter((branch) => branch.type === "null").slice(0, 1);
    const branches = [...values, ...nulls];
    if (branches.length === 0) return { not: {} };

    const [first] = branches;
    let shared = agree(values, (branch) => JSON.stringify(branch.unionNotes)) ? first.unionNotes : undefined;
    // Tools look for `deprecated` and its kin on a member itself, and refuse notes beside a `$ref` in a union.
    const risesOut =
      values.length === 1 &&
      (isNamed(first.definition) || Object.keys(first.notes ?? {}).some((key) => key !== "description"));
    if (risesOut) shared = { ...first.notes, ...first.unionNotes };
    const notesOf = (branch: Branch) =>
      risesOut ? undefined : shared ? branch.notes : { ...branch.unionNotes, ...branch.notes };
    const notes = { ...notesOf(first), ...shared };
    if (values.some(takesAnyValue)) return this.annotated({}, notes);
    if (
      branches.length === 1 ||
      (!keepApart && agree(values, (branch) => JSON.stringify({ ...notesOf(branch) })) && this.canList(values))
    ) {
      return this.annotated(this.listed(branches, fillable), notes);
    }
    const apart = values.map((branch) => this.annotated(this.listed([branch], false), notesOf(branch)));
    // Fastify's validator coerces: it would turn `null` into the first type that it tries. `{ const: null }` comes
    // first to prevent that.
    if (nulls.length > 0 && this.isDraft7) apart.unshift({ const: null });
    else if (nulls.length > 0) apart.push(this.listed(nulls, false));
    return this.annotated({ anyOf: apart }, shared);
  }

  private annotated(schema: JsonSchema, notes: Notes = {}): JsonSchema {
    const { examples, ...others } = deepCopy(notes) as Notes & { examples?: unknown[] };
    return this.beside(
      schema,
      withoutUndefined({ ...others, ...(this.isOpenApi ? { example: examples?.[0] } : { examples }) }),
    );
  }

  private beside(schema: JsonSchema, keywords: JsonSchema = {}): JsonSchema {
    // OpenAPI 3.0 ignores what stands beside a `$ref`.
    const needsWrapping = this.isOpenApi && "$ref" in schema && Object.keys(keywords).length > 0;
    return { ...(needsWrapping ? { allOf: [schema] } : schema), ...keywords };
  }

  /**
   * Whether a list of types can stand for these branches and `null`. Unlike `anyOf`, it is safe from coercion.
   * But Anthropic's helper drops the `items` beside such a list. It asks for draft 2020-12, so arrays stay apart there.
   */
  private canList(values: Schema): boolean {
    return (
      values.every((branch) => branch.type && !branch.allOf && !branch.foreign && !branch.discriminated) &&
      (this.isOpenApi || this.isDraft7 || values.every((branch) => branch.type !== "array")) &&
      new Set(values.map(broadTypeOf)).size === values.length &&
      agree(values, (branch) => branch.except ?? !branch.enum) &&
      (values.length === 1 || !this.isOpenApi)
    );
  }

  /** Writes branches of different types as one schema, such as `{ type: ["string", "null"] }`. */
  private listed(branches: Schema, fillable: boolean): JsonSchema {
    const [{ type, definition, allOf = [], foreign, discriminated, except, enum: isEnum }] = branches;
    const others = allOf.map((schema) => this.write(schema, false));
    if (foreign) others.push(this.withPointers(foreign) as JsonSchema);
    if (discriminated) others.push(this.withDiscriminator(discriminated));
    if (definition) others.push({ $ref: this.pointerTo(definition) });
    if (!type && allOf.length === 0 && others.length <= 1) return { ...others[0] };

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
    // OpenAI's helper refuses `allOf`, and also keywords beside a `$ref`. An `anyOf` of one means the same.
    const isLoneName = others.length === 1 && isNamed(allOf.at(0)?.at(0)?.definition) && !this.purpose.isForDocument;
    return withoutUndefined({ ...written, [isLoneName ? "anyOf" : "allOf"]: others.length > 0 ? others : undefined });
  }

  private withDiscriminator({ cases, key, mapping }: NonNullable<Branch["discriminated"]>): JsonSchema {
    const pointers = Object.fromEntries(mapping.map(([tag, definition]) => [tag, this.pointerTo(definition)]));
    return {
      oneOf: cases.map((each) => this.write(each, false)),
      discriminator: { propertyName: key, mapping: pointers },
    };
  }

  /** A copy of another library's schema, with the text of each `$ref`. */
  private withPointers(json: unknown): unknown {
    if (json instanceof Definition) return this.pointerTo(json);
    if (isArray(json)) return json.map((item) => this.withPointers(item));
    if (!isPlain(json)) return deepCopy(json);
    return Object.fromEntries(Object.entries(json).map(([key, member]) => [key, this.withPointers(member)]));
  }
}

/** A branch's type, with "integer" as "number", since the two share their keywords. */
export function broadTypeOf({ type }: Branch): Branch["type"] {
  return type === "integer" ? "number" : type;
}

/** Whether it refers to something like `lazy(() => named.nullable())`, which is too little to be given a name of its own. */
function onlyLeadsToNames({ definition }: Branch): boolean {
  const values = definition && !isNamed(definition) ? resolved(definition.schema(), isNamed).filter(isValue) : [];
  return values.length > 0 && values.every((branch) => isNamed(branch.definition));
}

function takesAnyValue({ type, definition, foreign, allOf, discriminated }: Branch): boolean {
  return !(type ?? definition ?? foreign ?? allOf ?? discriminated);
}

function agree(branches: Schema, aspectOf: (branch: Branch) => unknown): boolean {
  return new Set(branches.map(aspectOf)).size <= 1;
}
