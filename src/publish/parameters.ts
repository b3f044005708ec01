import { isAbsent, isValue, resolved, type JsonSchema, type Schema } from "../schema/schema.js";
import { withoutUndefined } from "../schema/keywords.js";
import type { JsonObject } from "../support/values.js";
import { quote } from "../support/wording.js";

/**
 * One parameter for each member of an object's schema. `template` is the parameter that had no name, and `write` gives
 * the schema of a member.
 */
export function parametersFor(
  template: JsonObject,
  schema: Schema,
  place: string,
  write: (member: Schema) => JsonSchema,
): JsonObject[] {
  const branches = resolved(schema);
  const objects = branches.filter(isValue);
  const members = objects.length === 1 ? objects[0].properties : undefined;
  if (!members) {
    throw new TypeError(`The parameter at ${place} has no name; give it one, or a decoder made with object()`);
  }
  return Object.entries(members).map(([name, member]) => {
    const written = write(member);
    // OpenAPI demands that of a path's parameters.
    const isRequired = template.in === "path" || !resolved(member).some(isAbsent);
    return withoutUndefined({
      name,
      ...template,
      required: isRequired || undefined,
      description: written.description ?? template.description,
      deprecated: written.deprecated ?? template.deprecated,
      schema: written,
    });
  });
}

export function refuseRepeats(parameters: readonly JsonObject[], place: string): void {
  const seen = new Set<string>();
  for (const { name, in: where } of parameters) {
    if (typeof name !== "string") continue;
    const key = JSON.stringify([name, where]);
    if (seen.has(key)) throw new TypeError(`The parameter ${quote(name)} comes twice at ${place}; remove one of them`);
    seen.add(key);
  }
}
