import { isRealObject, isInputObject, numberInput, unwrap } from "../input/access.js";
import type { Node, NodeOf } from "../nodes/node.js";
import { Members, StringAs, traitsOf } from "../nodes/traits.js";
import { cached } from "../support/cache.js";
import { isJsonNumber } from "../support/exact-numbers.js";
import { MAX_DEPTH } from "../support/limits.js";
import { builtInName, isArray } from "../support/values.js";
import { EMPTY } from "./failure.js";
import type { Evaluate } from "./run.js";

/** Under `fromStrings`, a level of decoders takes two frames of the stack. So half of the depth that is left is given up. */
export function fromStringsEvaluator(inner: Evaluate): Evaluate {
  return (input, run) => {
    const givenUp = (MAX_DEPTH - run.depth) >> 1;
    run.enterLevels(givenUp, 0);
    const result = inner(input, run);
    run.leaveLevels(givenUp);
    return result;
  };
}

/** How every decoder under `fromStrings` sees an input: `""` is absent, and a form is an object. */
export function adaptInput(input: unknown): unknown {
  if (unwrap(input) === "") return undefined;
  if (typeof input !== "object" || !["URLSearchParams", "FormData"].includes(builtInName(input))) return input;
  const lists = new Map<string, unknown[]>();
  for (const [key, value] of input as Iterable<[string, unknown]>) cached(lists, key, () => []).push(value);
  return Object.fromEntries(Array.from(lists, ([key, list]) => [key, list.length > 1 ? list : list[0]]));
}

/** Wraps the ordinary evaluator of `node`, so that it gets a string as the value that the string stands for. */
export function readingStrings(node: Node, evaluate: Evaluate): Evaluate {
  if (traitsOf(node).stringAs === StringAs.Untouched) return evaluate;
  return (input, run) => {
    const text = unwrap(input);
    if (typeof text !== "string") return evaluate(withoutEmptyMembers(node, adaptInput(input)), run);
    let converted = convert(node, text, input);
    if (converted === undefined) return run.fail(EMPTY);
    const outer = run.listOfOne;
    if (isArray(converted)) {
      // A recursive decoder would put the same string into a new list at each level, without end.
      if (outer?.text === text && outer.depth < run.depth) converted = input;
      else run.listOfOne = { text, depth: run.depth };
    }
    const result = evaluate(converted, run);
    run.listOfOne = outer;
    // To a client, whose input is all strings, ", got a string" would say nothing.
    if (run.failure?.kind === "wrong_type") run.fail({ ...run.failure, found: text, isBrief: true });
    return result;
  };
}

/** The input that `node` gets for a string, or `undefined` if the string counts as absent. */
function convert(node: Node, text: string, input: unknown): unknown {
  const { stringAs } = traitsOf(node);
  if (stringAs === StringAs.Literal) {
    const values: readonly unknown[] = (node as NodeOf<"literal">).values;
    const listed = [text, unwrap(asNumber(text)), asBoolean(text)].find((reading) => values.includes(reading));
    if (listed !== undefined) return listed;
  }
  if (text === "") return undefined;
  if (stringAs === StringAs.ListOfOne) return [input];
  if (stringAs === StringAs.Boolean) return asBoolean(text) ?? input;
  return stringAs === StringAs.Number ? (asNumber(text) ?? input) : input;
}

/** Reads " +007.50", ".5" and "5." as the JSON numbers 7.50, 0.5 and 5. */
function asNumber(text: string): unknown {
  const trimmed = text.trim();
  const unsigned = trimmed.replace(/^[+-]/, "");
  if (!/^\.?\d/.test(unsigned)) return undefined;
  const digits = unsigned.slice(unsigned.search(/[^0]|$/)).replace(/^(?!\d)/, "0");
  const number =
    (trimmed.startsWith("-") ? "-" : "") + (digits.indexOf(".") === digits.length - 1 ? digits.slice(0, -1) : digits);
  return isJsonNumber(number) ? numberInput(number) : undefined;
}

function asBoolean(text: string): boolean | undefined {
  if (/^(true|1|on|yes)$/i.test(text)) return true;
  return /^(false|0|off|no)$/i.test(text) ? false : undefined;
}

/** A decoder that reads every member, such as `dict`, must not see the empty ones. Those of a shape are left to their decoders. */
function withoutEmptyMembers(node: Node, input: unknown): unknown {
  const object = unwrap(input);
  const { members } = traitsOf(node);
  const readsAll = members === Members.All || members === Members.NamedAndOthers;
  if (!readsAll || !isInputObject(object) || !isRealObject(object)) return input;
  const isKept = ([key, member]: [string, unknown]) =>
    unwrap(member) !== "" || ("keys" in node && node.keys.includes(key));
  return Object.fromEntries(Object.entries(object).filter(isKept));
}
