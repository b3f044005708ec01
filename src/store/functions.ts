import { isForeignSchema, misuse } from "../api/arguments.js";
import type { Callback, ForeignSchema } from "../nodes/node.js";
import { isObject } from "../support/values.js";

/** A callback or a foreign schema. Code cannot be stored, so the data has its name in the `functions` option. */
export type NamedFunction = Callback | ForeignSchema;

/** The entries of the `functions` option, which may be a module's namespace. */
export function namedFunctions(options: unknown = {}): [string, NamedFunction][] {
  if (!isObject(options)) throw misuse("The options", "an object", options, "write { functions }");
  const { functions = {} } = options;
  if (typeof functions !== "object" || functions === null) throw misuse("functions", "an object", functions);
  return Object.entries(functions).map(([name, named]: [string, unknown]) => {
    if (typeof named === "function" || isForeignSchema(named)) return [name, named as NamedFunction];
    throw misuse(`functions.${name}`, "a function or a Standard Schema", named);
  });
}
