import { checkFunction, misuse } from "../api/arguments.js";
import type { Callback } from "../nodes/node.js";
import { isObject } from "../support/values.js";

/** The entries of the `functions` option, which may be a module's namespace. */
export function namedFunctions(options: unknown = {}): [string, Callback][] {
  if (!isObject(options)) throw misuse("The options", "an object", options, "write { functions }");
  const { functions = {} } = options;
  if (typeof functions !== "object" || functions === null) throw misuse("functions", "an object", functions);
  return Object.entries(functions).map(([name, callback]) => [name, checkFunction(callback, `functions.${name}`)]);
}
