import { getOwn, type JsonObject } from "../support/values.js";
import {
  ABSENT,
  ANY_VALUE,
  ANYTHING,
  isAbsent,
  isNamed,
  NOTHING,
  opened,
  resolved,
  type Branch,
  type Notes,
  type Schema,
} from "./schema.js";
import { anyOf } from "./union.js";

/** Merging two unions multiplies their branches. Past this many, they are written as an `allOf` instead. */
const MAX_BRANCHES = 16;
/** Schemas nested deeper than this are not merged either, which would take too much stack. */
const MAX_MERGED_DEPTH = 100;

type Merge = (left: Schema, right: Schema) => Schema;

/**
 * The values that fit all of the schemas, merged into one. A real `allOf` is avoided: tools add `additionalProperties:
 * false` to each of its objects, and then nothing fits.
 */
export function allOf(schemas: readonly Schema[]): Schema {
  return schemas.reduce((left, right) => both(left, right), ANYTHING);
}

function both(left: Schema, right: Schema, depth = 0): Schema {
  if (left === ANYTHING || left === right) return right;
  if (right === ANYTHING) return left;
  const definitions = [...left, ...right].flatMap(({ definition }) => definition ?? []);
  if (definitions.length > 0 && definitions.every(isNamed)) return bothWithNames(left, right, depth);
  // The target of a `lazy` may not be built yet, so the merge is put off as a definition of its own.
  if (definitions.length > 0)
    return definitions[0].derive(JSON.stringify([left, right]), () => both(resolved(left), resolved(right)));

  const pairs = left.flatMap((a) => right.filter((b) => a.type === b.type)).length;
  const staysApart = pairs > Math.max(MAX_BRANCHES, left.length, right.length) || depth > MAX_MERGED_DEPTH;
  const others = staysApart ? [{ allOf: [right] }, ...right.filter(isAbsent)] : right;
  const below: Merge = (first, second) => both(first, second, depth + 1);
  return anyOf(left.flatMap((a) => others.map((b) => bothBranches(a, b, below))));
}

/** A merged schema is another schema, so it loses its name. Only `value()` asks for nothing that would change it. */
function bothWithNames(left: Schema, right: Schema, depth: number): Schema {
  const other = left === ANY_VALUE ? right : right === ANY_VALUE ? left : undefined;
  if (other && !resolved(other).some(isAbsent)) return other;
  return both(left.flatMap(opened), right.flatMap(opened), depth);
}

function bothBranches(a: Branch, b: Branch, merge: Merge): Schema {
  if (isAbsent(a) || isAbsent(b)) return a.type === b.type ? ABSENT : NOTHING;
  const types = [...new Set([a.type, b.type])].filter(Boolean).sort();
  if (types.length > 1 && types.join() !== "integer,number") return NOTHING;

  const merged: JsonObject = { ...a, ...b };
  const conflicts: Schema[] = [];
  for (const [keyword, first] of Object.entries(a)) {
    const second = (b as JsonObject)[keyword];
    if (second === undefined || second === first) continue;
    if (keyword === "type") merged.type = "integer";
    else if (/^(notes|unionNotes)$/.test(keyword)) merged[keyword] = { ...(first as Notes), ...(second as Notes) };
    else if (keyword === "enum") merged.enum = a.enum?.filter((value) => b.enum?.includes(value));
    else if (/^(min|exclusiveMin)/.test(keyword)) merged[keyword] = Math.max(first as number, second as number);
    else if (/^(max|exclusiveMax)/.test(keyword)) merged[keyword] = Math.min(first as number, second as number);
    else if (/^(items|additionalProperties|propertyNames)$/.test(keyword)) {
      merged[keyword] = merge(first as Schema, second as Schema);
    } else if (/^(pattern|format|except|farItem|foreign|discriminated)$/.test(keyword)) {
      conflicts.push([{ type: a.type, [keyword]: first } as Branch]);
    }
  }
  if (a.allOf ?? conflicts.length > 0) merged.allOf = [...(a.allOf ?? []), ...conflicts, ...(b.allOf ?? [])];
  if (a.properties ?? b.properties) {
    const keys = Object.keys({ ...a.properties, ...b.properties });
    merged.properties = Object.fromEntries(keys.map((key) => [key, merge(memberSchema(a, key), memberSchema(b, key))]));
  }
  if (a.prefixItems ?? b.prefixItems) {
    const length = Math.max(a.prefixItems?.length ?? 0, b.prefixItems?.length ?? 0);
    merged.prefixItems = Array.from({ length }, (_, index) => merge(itemSchema(a, index), itemSchema(b, index)));
  }
  return isImpossible(merged) ? NOTHING : [merged];
}

function memberSchema({ properties = {}, additionalProperties }: Branch, key: string): Schema {
  return (getOwn(properties, key) as Schema | undefined) ?? orAbsent(additionalProperties);
}

function itemSchema({ prefixItems, items }: Branch, index: number): Schema {
  return prefixItems?.[index] ?? orAbsent(items);
}

function orAbsent(schema: Schema | undefined): Schema {
  return schema ? anyOf([schema, ABSENT]) : ANYTHING;
}

function isImpossible(branch: Branch): boolean {
  return [branch.enum, ...Object.values(branch.properties ?? {})].some((choices) => choices?.length === 0);
}
