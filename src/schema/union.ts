import { isLiteral, typeName } from "../support/values.js";
import { ANYTHING, at, isAbsent, type Branch, type Schema } from "./schema.js";

/** The values that fit any of the schemas. Branches are merged where they can be: two `enum`s of strings become one. */
export function anyOf(schemas: readonly Schema[]): Schema {
  const branches = schemas.flat();
  if (branches.length < 2) return branches;
  const families = new Map<string, Branch>();
  for (const branch of branches) {
    const family = familyOf(branch);
    const earlier = families.get(family);
    families.set(family, earlier ? united(earlier, branch) : branch);
  }
  return [...families.values()];
}

export function oneOfValues(values: readonly unknown[]): Schema {
  return anyOf(
    values.map((value) => [value === null ? { type: "null" } : ({ type: typeName(value), enum: [value] } as Branch)]),
  );
}

/**
 * A key that is equal for branches that can be merged: they differ only in their `enum`, or in the schema of their only
 * member.
 */
function familyOf(branch: Branch): string {
  if (isAbsent(branch)) return "absent";
  const [step] = onlyStepOf(branch) ?? [];
  return JSON.stringify(step ?? { ...branch, enum: listsScalars(branch) || branch.enum });
}

function united(earlier: Branch, later: Branch): Branch {
  const [step, first] = onlyStepOf(earlier) ?? [];
  const [, second] = onlyStepOf(later) ?? [];
  if (step !== undefined && first && second) return at(step, anyOf([first, second]))[0];
  return listsScalars(earlier) ? { ...earlier, enum: [...new Set([earlier.enum, later.enum].flat())] } : earlier;
}

/** The reverse of `at`. */
function onlyStepOf(branch: Branch): [string | number, Schema] | undefined {
  if (Object.keys(branch).length !== 2) return undefined;
  const { properties = {}, prefixItems = [] } = branch;
  const steps = [...Object.entries(properties), ...[...prefixItems.entries()].filter(([, item]) => item !== ANYTHING)];
  return steps.length === 1 ? steps[0] : undefined;
}

function listsScalars(branch: Branch): boolean {
  return branch.enum?.every(isLiteral) ?? false;
}
