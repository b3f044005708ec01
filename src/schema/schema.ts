import type { Step } from "../support/values.js";

/** A JSON Schema, as plain data. */
export type JsonSchema = Record<string, unknown>;

export const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"] as const;
export type Dialect = (typeof TARGETS)[number];

export interface Settings {
  readonly target: Dialect;
  readonly io: "input" | "output";
  readonly id: string | undefined;
}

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
  /** What another library has written. */
  foreign?: JsonSchema;
  /** Further schemas that the value must fit, which could not be merged into this branch. */
  allOf?: readonly Schema[];
  default?: unknown;
  description?: string;
  /** Set if `.describe()` was called on a union that this branch is a part of. */
  unionDescription?: string;
}>;

/** A schema that is referred to, and so may recur. */
export interface Definition {
  readonly id: number;
  readonly schema: () => Schema;
  /** Refers to the schema that `build` gives. It is built later, and once for each `key`. */
  readonly derive: (key: string, build: () => Schema) => Schema;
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

export function described(schema: Schema, text: string | undefined): Schema {
  if (text === undefined) return schema;
  const added = schema.filter(isValue).length > 1 ? { unionDescription: text } : { description: text };
  return schema.map((branch) => (isAbsent(branch) ? branch : { ...branch, ...added }));
}

/** The branches of a schema, with each reference replaced by those that it stands for. */
export function resolved(schema: Schema): Schema {
  const branches = [...schema];
  const opened = new Set<Definition>();
  // The loop also visits the branches that it adds.
  for (const { definition, description, unionDescription } of branches) {
    if (!definition || opened.has(definition)) continue;
    opened.add(definition);
    branches.push(...described(definition.schema(), unionDescription ?? description));
  }
  return branches.filter((branch) => !branch.definition);
}
