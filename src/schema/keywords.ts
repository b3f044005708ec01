import type { Step } from "../support/values.js";

/** A JSON Schema 2020-12, as plain data. */
export type JsonSchema = Record<string, unknown>;

/** Past this index, `prefixItems` would be unwieldy. */
const LONGEST_PREFIX = 1000;

export const anything = (): JsonSchema => ({});
export const nothing = (): JsonSchema => ({ not: {} });

const isAnything = (schema: JsonSchema) => Object.keys(schema).length === 0;
const isNothing = (schema: JsonSchema) => "not" in schema;

function joined(keyword: "anyOf" | "allOf", schemas: JsonSchema[], empty: JsonSchema): JsonSchema {
  const flat = schemas.flatMap((schema) => (schema[keyword] as JsonSchema[] | undefined) ?? [schema]);
  return flat.length > 1 ? { [keyword]: flat } : (flat.at(0) ?? empty);
}

export function anyOf(schemas: JsonSchema[]): JsonSchema {
  return (
    schemas.find(isAnything) ??
    joined(
      "anyOf",
      schemas.filter((schema) => !isNothing(schema)),
      nothing(),
    )
  );
}

export function allOf(schemas: JsonSchema[]): JsonSchema {
  return (
    schemas.find(isNothing) ??
    joined(
      "allOf",
      schemas.filter((schema) => !isAnything(schema)),
      anything(),
    )
  );
}

export function oneOfValues(values: readonly unknown[]): JsonSchema {
  const distinct = [...new Set(values)];
  return distinct.length === 1 ? { const: distinct[0] } : { enum: distinct };
}

/** A container whose value at `step` fits `schema`, if it has one. */
export function at(step: Step, schema: JsonSchema, required: boolean): JsonSchema {
  if (typeof step === "string")
    return { type: "object", properties: { [step]: schema }, ...(required && { required: [step] }) };
  const length = required && { minItems: step < 0 ? -step : step + 1 };
  if (step < 0 || step > LONGEST_PREFIX) return { type: "array", ...length, ...(required && { contains: schema }) };
  return { type: "array", prefixItems: [...Array.from({ length: step }, anything), schema], ...length };
}

/** The same for several steps. Only the last may find nothing. */
export function atPath(steps: readonly Step[], schema: JsonSchema, required: boolean): JsonSchema {
  return steps.reduceRight((inner, step, index) => at(step, inner, required || index < steps.length - 1), schema);
}

/** What `date()` accepts. The formats "date" and "date-time" are narrower, and many validators ignore them. */
export function datePattern(): string {
  const monthAndDay = "(0[1-9]|1[0-2])-(0[1-9]|1\\d|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31";
  const leapYear = "\\d\\d(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00";
  const clock = "([01]\\d|2[0-3]):[0-5]\\d";
  return `^(\\d{4}-(${monthAndDay})|(${leapYear})-02-29)([Tt ]${clock}:[0-5]\\d(\\.\\d+)?([Zz]|[+-]([01]\\d|2[0-3])(:?[0-5]\\d)?))?$`;
}
