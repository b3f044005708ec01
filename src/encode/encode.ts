import { checkOptionsObject, isOmitted, misuse } from "../api/arguments.js";
import type { Decoder } from "../api/decoder.js";
import { issueOf } from "../errors/halt.js";
import { partCountOf } from "../nodes/census.js";
import { nodeOf } from "../nodes/handle.js";
import type { Node } from "../nodes/node.js";
import { cached } from "../support/cache.js";
import { isHot } from "../support/routes.js";
import type { Step } from "../support/values.js";
import { isRefused, jsonOf, required, type Refused } from "./flaws.js";
import type { Json } from "./json.js";
import { planGeneratedWriter, planWriter } from "./planner.js";
import { print } from "./print.js";
import { Refusal } from "./refusal.js";
import { Writing, type PlanWriter, type Write } from "./writing.js";

/**
 * How `encode` lays its text out.
 * @example encode(user, ada, { indent: 2 })
 */
export interface EncodeOptions {
  /** The spaces or the tab for each level, as in `JSON.stringify(value, null, 2)`. Without it the text is compact. */
  indent?: number | "\t" | undefined;
}

/**
 * The JSON text that `decoder` reads back as `value`, like Go's `json.Marshal`.
 * It throws a `TypeError` if the value does not fit, or if the decoder cannot run backwards.
 *
 * - `object` drops other keys, `strictObject` refuses them, and `looseObject` writes them.
 * - `value()`, a bare `Path` and `fromSchema` write plain JSON, with a `bigint` as its digits.
 * - An object that would stay empty is left out, if the decoder can do without it. Indexes must start at 0 and have no
 *   gaps.
 * - A fallback that its decoder cannot write is left out, or written as `null` where that is not possible.
 * @example encode(Decoders.object({ id: Decoders.bigint() }), { id: 9007199254740993n }) // '{"id":9007199254740993}'
 */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- `values.map(encode.bind(null, d))` needs the next one
export function encode<T>(decoder: Decoder<T>, value: NoInfer<T>, options?: EncodeOptions): string;
export function encode<T>(decoder: Decoder<T>, value: NoInfer<T>): string;
export function encode(decoder: Decoder, value: unknown, options?: unknown, list?: unknown): string {
  const node = nodeOf(decoder, "The first argument of encode()");
  return writeText(node, value, [], isOmitted(options, list) ? "" : indentOf(options, "encode()"));
}

/** The most that `JSON.stringify` indents by. */
const MAX_INDENT = 10;

/** @internal */
export function indentOf(options: unknown, owner: string): string {
  const { indent = 0, ...others } = checkOptionsObject(options, `The options of ${owner}`);
  // The `map` of a Node stream passes `{ signal }` to its function.
  const unknown = Object.keys(others).find((name) => name !== "signal");
  if (unknown !== undefined) throw new TypeError(`${owner} has no option "${unknown}"; write { indent: 2 }`);
  if (indent === "\t") return indent;
  if (Number.isInteger(indent) && (indent as number) >= 0) return " ".repeat(Math.min(indent as number, MAX_INDENT));
  throw misuse(`The indent of ${owner}`, 'a whole number of spaces or "\\t"', indent, "write { indent: 2 }");
}

interface Encoder {
  write: Write;
  isGenerated: boolean;
  /** How many characters it has written. */
  written: number;
}

const encoders = /* @__PURE__ */ new WeakMap<Node, Encoder>();

function newEncoder(node: Node): Encoder {
  return { write: planWriter(node), isGenerated: false, written: 0 };
}

/** The length of a usual member, such as `"count":1234,`. */
const CHARACTERS_PER_VALUE = 16;

/** On a server, a decoder that has written enough gets generated code. */
function writerOf(encoder: Encoder, node: Node): Write {
  if (!encoder.isGenerated && isHot(encoder.written / CHARACTERS_PER_VALUE, () => partCountOf(node))) {
    encoder.write = planGeneratedWriter(node);
    encoder.isGenerated = true;
  }
  return encoder.write;
}

/** The steps to a value. A function is called only if they are needed. */
type Root = readonly Step[] | (() => readonly Step[]);

/** The text of `value`. If it is refused, the `TypeError` names a path that starts with `root`. `plan` replaces the usual writers. */
export function writeText(node: Node, value: unknown, root: Root = [], indent = "", plan?: PlanWriter): string {
  let refusal: Refusal;
  try {
    const writing = new Writing();
    const encoder = cached(encoders, node, newEncoder);
    const written = required((plan ? plan(node) : writerOf(encoder, node))(value, writing));
    const text = isRefused(written) ? written : print(jsonOf(written) as Json, node, writing, indent);
    if (typeof text === "string") {
      encoder.written += text.length;
      return text;
    }
    refusal = (text as Refused).refusal;
  } catch (thrown) {
    const { message, hint } = issueOf(thrown);
    refusal = new Refusal([message, hint].filter(Boolean).join("; "));
  }
  const steps = typeof root === "function" ? root() : root;
  throw refusal.under(steps, steps).toError();
}
