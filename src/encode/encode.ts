import type { Decoder } from "../api/decoder.js";
import { runnerOf } from "../decode/runner.js";
import { issueOf } from "../errors/halt.js";
import { buildFrom } from "../input/input-builder.js";
import { nodeOf } from "../nodes/handle.js";
import type { Kind, Node, NodeOf } from "../nodes/node.js";
import { traitsOf, visitChildren } from "../nodes/traits.js";
import { Keep, SKIP_ALL } from "../scan/selection.js";
import { cached } from "../support/cache.js";
import { MAX_DECODER_HEIGHT, MAX_NESTING } from "../support/limits.js";
import { encodeLazy, encodeOneOf, encodeTagged, READS_BACK_WRONG } from "./choice.js";
import { encodeArray, encodeCombined, encodeDict, encodeEmbedded, encodeField, encodeTuple } from "./containers.js";
import { Encoding, type Encoded, type Encoder } from "./encoding.js";
import { difference } from "./equality.js";
import { Omitted, print } from "./json.js";
import { encodeNullish } from "./nullish.js";
import { encodeObject } from "./objects.js";
import { encodeConstant, encodeValue, encodeWithSchema } from "./plain-values.js";
import { Misfit, Refusal } from "./refusal.js";
import {
  encodeBase64,
  encodeBigint,
  encodeDate,
  encodeDecimal,
  encodeNumber,
  encodeRaw,
  encodeString,
  encodeUnchanged,
} from "./scalars.js";
import { encodeTransforms } from "./transforms.js";

/**
 * The compact JSON text that `decoder` reads back as `value`, like Go's `json.Marshal`.
 * It throws a `TypeError` if the value does not fit, or if the decoder cannot run backwards.
 *
 * - `strictObject` refuses other keys, and `looseObject` writes them.
 * - `value()`, a bare `Path` and `fromSchema` write plain JSON, with a `bigint` as its digits.
 * - An object that would stay empty is left out, if the decoder can do without it. Indexes must start at 0 and have no
 *   gaps.
 * - A fallback that its decoder cannot write is left out, or written as `null` where that is not possible.
 *
 * If an earlier alternative of a union would misread the text, the value is written a second time, and each union
 * then decodes its own part. That costs depth times size. Otherwise time and memory are linear.
 * @example encode(Decoders.object({ id: Decoders.bigint() }), { id: 9007199254740993n }) // '{"id":9007199254740993}'
 */
export function encode<T>(decoder: Decoder<T>, value: NoInfer<T>): string {
  const node = nodeOf(decoder, "The first argument of encode()");
  let text: string | Refusal;
  try {
    text = write(node, value, false);
  } catch (thrown) {
    const { message, hint } = issueOf(thrown);
    text = new Refusal([message, hint].filter(Boolean).join("; "));
  }
  if (text instanceof Refusal) throw text.toError();
  return text;
}

function write(node: Node, value: unknown, isCareful: boolean): string | Refusal {
  if (node.height > MAX_DECODER_HEIGHT)
    return new Refusal(`the decoder is nested deeper than ${MAX_DECODER_HEIGHT} levels`);
  const encoding = new Encoding(encoderOf, isCareful);
  const json = encoderOf(node)(node, value, encoding);
  const text = json instanceof Refusal ? json : print(json);
  if (text instanceof Refusal) return text;
  // The scanner throws if the text nests too deep.
  if (mayNestTooDeep(node, text)) buildFrom(text, SKIP_ALL);
  if (!encoding.needsProof && !(json instanceof Omitted)) return text;

  const verdict = runnerOf(node).onText(text);
  const differsAt = verdict.ok ? difference(verdict.value, value, encoding.isLossy) : [];
  if (!differsAt) return text;
  if (!isCareful) return write(node, value, true);
  if (verdict.ok) return new Refusal(READS_BACK_WRONG).inValue(differsAt);
  const [{ code, path }] = verdict.issues();
  return new Refusal(`the decoder would not read the text back (${code})`).inJson(path);
}

/** Containers are printed one by one, and `raw()` brings its own. Only a scan of the whole text shows how deep they nest. */
function mayNestTooDeep(node: Node, text: string): boolean {
  return text.length > 2 * MAX_NESTING && nestingOf(node) > MAX_NESTING;
}

const nestings = /* @__PURE__ */ new WeakMap<Node, number>();

/** An upper bound on how deep a decoder's text nests. */
function nestingOf(root: Node): number {
  return cached(nestings, root, () => {
    const nodes = new Set([root]);
    let steps = root.height;
    for (const node of nodes) {
      // A decoder that recurs, or that takes a container whole, sets no bound.
      if (node.recursionHeight > 0 || traitsOf(node).keeps & Keep.AnyContainerText) return Infinity;
      if (node.kind === "field") steps++;
      visitChildren(node, (child) => nodes.add(child));
    }
    return steps;
  });
}

/** For a decoder whose result says too little about its input. */
const oneWay = (what: string, advice: string) => () => new Refusal(`${what} cannot run backwards; ${advice}`);

const query = /* @__PURE__ */ oneWay("a query", "use array() or dict() for its container");
const useCombine = "use combine(), and then .map(f, back)";

const encodeInner: Encoder<"compiled" | "fromStrings"> = ({ kind, inner }, value, encoding) => {
  // Under `fromStrings`, a string may be read back as a number, or as absent.
  encoding.needsProof ||= kind === "fromStrings";
  return encoding.encoderOf(inner)(inner, value, encoding);
};

const ENCODERS: { readonly [K in Kind]: (node: NodeOf<K>, value: unknown, encoding: Encoding) => Encoded } = {
  string: encodeString,
  bool: encodeUnchanged,
  int: encodeNumber,
  float64: encodeNumber,
  literal: encodeUnchanged,
  email: encodeUnchanged,
  uuid: encodeUnchanged,
  day: encodeUnchanged,
  url: encodeUnchanged,
  timestamp: encodeUnchanged,
  bigint: encodeBigint,
  decimal: encodeDecimal,
  date: encodeDate,
  base64: encodeBase64,
  raw: encodeRaw,
  value: encodeValue,
  fromSchema: encodeWithSchema,
  succeed: encodeConstant,
  fallback: encodeConstant,
  fail: ({ message }) => new Refusal(message, Misfit.Certain),

  field: encodeField,
  json: encodeEmbedded,
  array: encodeArray,
  nonEmptyArray: encodeArray,
  tuple: encodeTuple,
  dict: encodeDict,
  keyedDict: encodeDict,
  entries: encodeDict,
  object: encodeObject,
  strictObject: encodeObject,
  looseObject: encodeObject,
  combine: encodeCombined,
  combineRecord: encodeCombined,

  optional: encodeNullish,
  nullable: encodeNullish,
  withDefault: encodeNullish,
  map: encodeTransforms,
  tryMap: encodeTransforms,
  check: encodeTransforms,
  withMessage: encodeTransforms,
  describe: encodeTransforms,
  into: encodeTransforms,
  oneOf: encodeOneOf,
  tagged: encodeTagged,
  taggedOr: encodeTagged,
  lazy: encodeLazy,
  compiled: encodeInner,
  fromStrings: encodeInner,

  andThen: /* @__PURE__ */ oneWay(".andThen()", "use tagged() or oneOf()"),
  mapN: /* @__PURE__ */ oneWay("mapN()", useCombine),
  ap: /* @__PURE__ */ oneWay(".ap()", useCombine),
  query,
  withPaths: query,
  first: query,
};

function encoderOf(node: Node): Encoder {
  return ENCODERS[node.kind] as Encoder;
}
