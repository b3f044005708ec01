import { ANYTHING, isAbsent, NULL, resolved, STRING, type Branch, type JsonSchema, type Schema } from "./schema.js";
import { anyOf } from "./union.js";

/**
 * The document that keywords are written for. `fillable` says whether a validator can fill in defaults at this point of
 * it.
 */
export interface Context {
  readonly isOpenApi: boolean;
  readonly isDraft7: boolean;
  readonly isOutput: boolean;
  write(schema: Schema, fillable: boolean, extras?: JsonSchema): JsonSchema;
  /** The keyword `default`, if a schema has one and the target takes it. */
  defaultOf(schema: Schema, fillable: boolean): JsonSchema;
}

/** The keywords that belong to a branch's type, as a target spells them. Those that it lacks are left out. */
export function keywordsOf(branch: Branch, context: Context, fillable: boolean): JsonSchema {
  switch (branch.type) {
    case "number":
    case "integer":
      return {
        ...bound(branch, "minimum", "exclusiveMinimum", context),
        ...bound(branch, "maximum", "exclusiveMaximum", context),
      };
    case "string":
      return stringKeywords(branch, context);
    case "array":
      return arrayKeywords(branch, context, fillable);
    case "object":
      return objectKeywords(branch, context, fillable);
    default:
      return {};
  }
}

export function withoutUndefined(keywords: JsonSchema): JsonSchema {
  return Object.fromEntries(Object.entries(keywords).filter(([, value]) => value !== undefined));
}

/** The tighter of two bounds on one side. */
function bound(
  branch: Branch,
  closed: "minimum" | "maximum",
  open: "exclusiveMinimum" | "exclusiveMaximum",
  context: Context,
): JsonSchema {
  const [inclusive, exclusive] = [branch[closed], branch[open]];
  if (exclusive === undefined) return { [closed]: inclusive };
  if (inclusive !== undefined && (closed === "minimum" ? inclusive > exclusive : inclusive < exclusive)) {
    return { [closed]: inclusive };
  }
  return context.isOpenApi ? { [closed]: exclusive, [open]: true } : { [open]: exclusive };
}

function stringKeywords(
  { format, pattern, minLength, maxLength, contentSchema }: Branch,
  context: Context,
): JsonSchema {
  const content = context.isOpenApi ? undefined : contentSchema;
  return {
    format,
    pattern,
    minLength,
    maxLength,
    contentMediaType: content && "application/json",
    contentSchema: content && !context.isDraft7 ? context.write(content, false) : undefined,
  };
}

function arrayKeywords(branch: Branch, context: Context, fillable: boolean): JsonSchema {
  const { prefixItems = [], items, farItem, minItems = 0, maxItems } = branch;
  // JSON has `null` for an item that is `undefined`.
  const write = (item: Schema, extras?: JsonSchema) =>
    context.write(context.isOutput && mayBeAbsent(item) ? anyOf([item, NULL]) : item, fillable, extras);
  const needed = farItem && !mayBeAbsent(farItem[0]) ? farItem : undefined;
  const least = Math.max(minItems, needed?.[1] ?? 0, prefixItems.map(mayBeAbsent).lastIndexOf(false) + 1);
  const length = { minItems: least || undefined, maxItems };
  if (context.isOpenApi) {
    const others = (maxItems ?? Infinity) > prefixItems.length ? [items ?? ANYTHING] : [];
    return { items: write(anyOf([...prefixItems, ...others])), ...length };
  }
  const prefix = prefixItems.map((item) => write(item, context.defaultOf(item, false)));
  const [head, tail] = context.isDraft7 && prefix.length > 0 ? ["items", "additionalItems"] : ["prefixItems", "items"];
  return {
    [head]: prefix.length > 0 ? prefix : undefined,
    [tail]: items && write(items),
    contains: needed && context.write(needed[0], false),
    ...length,
  };
}

function objectKeywords(branch: Branch, context: Context, fillable: boolean): JsonSchema {
  const { properties, additionalProperties: others, propertyNames = STRING, minProperties, maxProperties } = branch;
  const members = Object.entries(properties ?? {});
  const required = members.filter(([, member]) => !mayBeAbsent(member)).map(([key]) => key);
  const write = (member: Schema) => context.write(member, fillable, context.defaultOf(member, fillable));
  const limitsNames = !context.isOpenApi && JSON.stringify(propertyNames) !== JSON.stringify(STRING);
  return {
    properties: properties && Object.fromEntries(members.map(([key, member]) => [key, write(member)])),
    required: required.length > 0 ? required : undefined,
    propertyNames: limitsNames ? context.write(propertyNames, false) : undefined,
    additionalProperties: others && others.length > 0 && context.write(others, fillable),
    minProperties,
    maxProperties,
  };
}

function mayBeAbsent(schema: Schema): boolean {
  return resolved(schema).some(isAbsent);
}
