import type { Step } from "../support/values.js";

/** A JSON Schema, as plain data. */
export type JsonSchema = Record<string, unknown>;

export const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"] as const;
export type Dialect = (typeof TARGETS)[number];

export const IOS = ["input", "output", "encoded"] as const;
export type Io = (typeof IOS)[number];

/** Keywords that say nothing about which values fit, such as `description` and `examples`. */
export type Notes = Readonly<JsonSchema>;

/** A schema as it is built here, before it is written in a dialect: a union. A value must fit one of its branches. */
export type Schema = readonly Branch[];

/** Keywords as in JSON Schema 2020-12, for one type. A branch with no `type` and no `definition` takes any. */
export type Branch = Readonly<{
  /** "absent" stands for no value at all. A key is required unless its schema has that branch. */
  type?: "string" | "number" | "integer" | "boolean" | "null" | "array" | "object" | "absent";
  definition?: Definition;
  enum?: readonly unknown[];
  /** Values that it refuses. */
  except?: readonly unknown[];
  // A new keyword must also be written in `keywords.ts`, and merged in `intersection.ts`.
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  minLength?: number;
  maxLength?: number;
  minProperties?: number;
  maxProperties?: number;
  minItems?: number;
  maxItems?: number;
  pattern?: string;
  format?: string;
  contentSchema?: Schema;
  properties?: Readonly<Record<string, Schema>>;
  additionalProperties?: Schema;
  propertyNames?: Schema;
  prefixItems?: readonly Schema[];
  items?: Schema;
  /**
   * For a negative or very large index, which `prefixItems` cannot describe: the item's schema, and the length that the
   * array needs.
   */
  farItem?: readonly [item: Schema, length: number];
  /** What another library has written. Each of its `$ref`s holds a `Definition`. */
  foreign?: JsonSchema;
  /** Further schemas that the value must fit, which could not be merged into this branch. */
  allOf?: readonly Schema[];
  /** A union as OpenAPI wants it. The value fits exactly one of `cases`, and `mapping` has the definition for each tag. */
  discriminated?: { cases: readonly Schema[]; key: string; mapping: readonly [tag: string, Definition][] };
  default?: unknown;
  notes?: Notes;
  /** Set if `.describe()` or `.meta()` was called on a union that this branch is a part of. */
  unionNotes?: Notes;
}>;

/** A schema that is referred to, and so may recur. It is built when it is first needed. */
export class Definition {
  private built: Schema | undefined;

  constructor(
    readonly index: number,
    private readonly build: () => Schema,
    /** Refers to the schema that its `build` gives. That is built later, and once for each `key`. */
    readonly derive: (key: string, build: () => Schema) => Schema,
    /** The `id` that a user gave it. */
    readonly name?: string,
  ) {}

  schema(): Schema {
    if (this.built) return this.built;
    // A recursive schema may ask for itself while it is being built. It then gets "anything".
    this.built = ANYTHING;
    return (this.built = this.build());
  }

  /** Schemas are compared and cached by their JSON. */
  toJSON(): number {
    return this.index;
  }
}

export const NOTHING: Schema = [];
export const ABSENT: Schema = [{ type: "absent" }];
export const NULL: Schema = [{ type: "null" }];
export const STRING: Schema = [{ type: "string" }];
export const ANY_VALUE: Schema = [{}];
export const ANYTHING: Schema = [{}, { type: "absent" }];

/** Past this index, `prefixItems` would be unwieldy. */
const LONGEST_PREFIX = 1000;

export const isAbsent = (branch: Branch) => branch.type === "absent";
export const isValue = (branch: Branch) => branch.type !== "absent" && branch.type !== "null";

/** A container whose value at `step` fits `schema`. */
export function at(step: Step, schema: Schema): Schema {
  if (typeof step === "string") return [{ type: "object", properties: { [step]: schema } }];
  if (step < 0 || step > LONGEST_PREFIX) return [{ type: "array", farItem: [schema, step < 0 ? -step : step + 1] }];
  return [{ type: "array", prefixItems: [...Array<Schema>(step).fill(ANYTHING), schema] }];
}

export function atPath(steps: readonly Step[], schema: Schema): Schema {
  return steps.reduceRight((inner, step) => at(step, inner), schema);
}

/** An object with these members. `others` is for each other member; without it, they may be anything. */
export function objectOf(keys: readonly string[], members: readonly Schema[], others?: Schema): Schema {
  const properties = Object.fromEntries(keys.map((key, index) => [key, members[index]]));
  return [{ type: "object", properties, ...(others && { additionalProperties: others }) }];
}

export function tupleOf(prefixItems: readonly Schema[], minItems = prefixItems.length): Schema {
  return [{ type: "array", prefixItems, minItems, maxItems: prefixItems.length }];
}

/** `schema` with these notes. They win over those that it has. */
export function described(schema: Schema, notes: Notes | undefined): Schema {
  if (notes === undefined || Object.keys(notes).length === 0) return schema;
  const field = schema.filter(isValue).length > 1 ? "unionNotes" : "notes";
  return schema.map((branch) => (isAbsent(branch) ? branch : { ...branch, [field]: { ...branch[field], ...notes } }));
}

/** `schema`, which takes no more than the one that `reference` refers to, with that reference added. */
export function referringTo(reference: Schema, schema: Schema): Schema {
  return schema.map((branch) =>
    isValue(branch) ? { ...branch, allOf: [reference, ...(branch.allOf ?? [])] } : branch,
  );
}

/** The branches that one stands for. If it is no reference, that is itself. */
export function opened(branch: Branch): Schema {
  return branch.definition
    ? described(described(branch.definition.schema(), branch.notes), branch.unionNotes)
    : [branch];
}

/** The branches of a schema, with each reference replaced by those that it stands for, unless it `stays`. */
export function resolved(schema: Schema, stays: (definition: Definition) => boolean = () => false): Schema {
  const branches = [...schema];
  const seen = new Set<Definition>();
  // The loop also visits the branches that it adds.
  for (const branch of branches) {
    const { definition } = branch;
    if (!definition || stays(definition) || seen.has(definition)) continue;
    seen.add(definition);
    for (const each of opened(branch)) branches.push(each);
  }
  return branches.filter(({ definition }) => !definition || stays(definition));
}

export const isNamed = (definition: Definition | undefined) => definition?.name !== undefined;
