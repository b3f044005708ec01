import { MAX_NESTING } from "./limits.js";
import { builtInName, isArray, isLiteral, isObject, isPlain, type Step } from "./values.js";
import { describe } from "./wording.js";

/** Gets the path to a part that is not plain JSON, and words such as "is a function". It throws, or gives a stand-in. */
type Otherwise = (path: readonly Step[], reason: string, part: unknown) => unknown;

/** A copy of a value, as JSON would carry it: without the members that are `undefined`, and with a `Date` as its text. */
export function plainJson(root: unknown, otherwise: Otherwise): unknown {
  const path: Step[] = [];
  const open = new Set<unknown>();

  const copyAt = (step: Step, child: unknown) => {
    path.push(step);
    const copied = copy(child);
    path.pop();
    return copied;
  };

  const copy = (value: unknown): unknown => {
    if (isLiteral(value)) return value;
    if (builtInName(value) === "Date" && !Number.isNaN(Number(value))) return (value as Date).toISOString();
    if (!isPlain(value)) return otherwise([...path], `is ${describeOther(value)}`, value);
    if (open.has(value) || open.size === MAX_NESTING)
      return otherwise([...path], "is cyclic, or nested too deep", value);
    open.add(value);
    const members = () => Object.entries(value).filter(([, member]) => member !== undefined);
    const copied = isArray(value)
      ? Array.from(value, (item, index) => copyAt(index, item))
      : Object.fromEntries(members().map(([key, member]) => [key, copyAt(key, member)]));
    open.delete(value);
    return copied;
  };

  return copy(root);
}

function describeOther(value: unknown): string {
  if (typeof value === "number") return String(value);
  return isObject(value) ? "an instance of a class" : describe(value);
}
