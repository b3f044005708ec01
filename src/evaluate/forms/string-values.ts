/** What a string, or a list of strings, stands for under `fromStrings`. */
import { lengthOf, numberInput, unwrap } from "../../input/access.js";
import { singleValueReaders } from "./list-readers.js";
import type { Node, NodeOf } from "../../nodes/node.js";
import { StringAs, traitsOf } from "../../nodes/traits.js";
import { isJsonNumber } from "../../support/exact-numbers.js";
import { isArray } from "../../support/values.js";
import { isBlank } from "./fields.js";
import type { Run } from "../run.js";
import { formsOf } from "./state.js";

/** Reads " +007.50", ".5" and "5." as the JSON numbers 7.50, 0.5 and 5. */
export function asNumber(text: string): unknown {
  const trimmed = text.trim();
  const unsigned = trimmed.replace(/^[+-]/, "");
  if (!/^\.?\d/.test(unsigned)) return undefined;
  const digits = unsigned.slice(unsigned.search(/[^0]|$/)).replace(/^(?!\d)/, "0");
  const endsInPoint = digits.slice(digits.search(/\D|$/)) === ".";
  const number = (trimmed.startsWith("-") ? "-" : "") + (endsInPoint ? digits.slice(0, -1) : digits);
  return isJsonNumber(number) ? numberInput(number) : undefined;
}

export function asBoolean(text: string): boolean | undefined {
  if (/^(true|1|on|yes)$/i.test(text)) return true;
  return /^(false|0|off|no)$/i.test(text) ? false : undefined;
}

/** What a string may stand for among the values of a `literal`, the likeliest first. */
export function readingsOf(text: string): unknown[] {
  return [text, unwrap(asNumber(text)), asBoolean(text)];
}

/** The input that `node` gets: if it wants a single value, the one that a list stands for. */
export function singleFor(node: Node, input: unknown, run: Run): unknown {
  const { wantsOne, stringAs } = traitsOf(node);
  if (!wantsOne || !isArray(unwrap(input))) return input;
  const takesBoolean =
    stringAs === StringAs.Literal
      ? (node as NodeOf<"literal">).values.some((value) => typeof value === "boolean")
      : stringAs === StringAs.Boolean;
  return singleOf(input, takesBoolean, run);
}

/** The same for a decoder made of such nodes, as `int().min(1).optional()` and `oneOf([int(), bool()])` are. */
export function singleForWrapped(decoder: Node, input: unknown, run: Run): unknown {
  if (!isArray(unwrap(input))) return input;
  return singleValueReaders(decoder, run.targets).reduce((single, node) => singleFor(node, single, run), input);
}

/** The value that a list of strings stands for, or else `input` itself. */
export function singleOf(input: unknown, takesBoolean: boolean, run: Run): unknown {
  const list = unwrap(input);
  if (!isArray(list) || list.length === 0) return input;
  const single = lengthOf(list) === 1 ? onlyField(list[0]) : takesBoolean ? checkboxState(list) : undefined;
  if (single === undefined) return input;
  formsOf(run).noteAdaptation();
  return single;
}

function onlyField(item: unknown): unknown {
  return typeof unwrap(item) === "string" || isBlank(item) ? item : undefined;
}

/**
 * A checkbox is sent only if it is ticked, so forms put a hidden field of the same name before or after it. Any true
 * item therefore wins. The answer is `""` if all items are blank, and `undefined` if one is no string for a boolean.
 */
function checkboxState(list: readonly unknown[]): boolean | "" | undefined {
  let state: boolean | "" = "";
  for (const item of list) {
    if (isBlank(item)) continue;
    const value = unwrap(item);
    const isOn = typeof value === "string" ? asBoolean(value) : undefined;
    if (isOn === undefined) return undefined;
    if (state !== true) state = isOn;
  }
  return state;
}

/** The tag of `tagged` that an input stands for, by the rules of `literal`. */
export function tagAmong(cases: ReadonlySet<string>, input: unknown, run: Run): unknown {
  const single = singleOf(input, cases.has("true") || cases.has("false"), run);
  const tag = isBlank(single) ? undefined : unwrap(single);
  if (typeof tag !== "string") return tag;
  // A case such as "1.1" may be a version, for which "1.10" does not stand. So only whole numbers count.
  const isCase = (reading: unknown) =>
    (typeof reading === "number" ? Number.isSafeInteger(reading) : reading !== undefined) && cases.has(String(reading));
  return readingsOf(tag).find(isCase) ?? tag;
}
