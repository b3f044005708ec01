import { Decoder, type OptionalDecoder } from "../api/decoder.js";
import { Path } from "../api/path.js";
import { planner } from "../evaluate/planner.js";
import { readerOf } from "../input/text-reader.js";
import { nodeOf } from "../nodes/handle.js";
import { makeNode } from "../nodes/make.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import { setUpGenerator } from "./compiler.js";
import { isGenerationForbidden } from "./source-code.js";

/**
 * An equivalent decoder that runs generated code, and is several times faster on most texts, on parsed values and in `encode`.
 * On a server, a decoder does this by itself once it has done enough work. Call it in a browser, or to do it at start-up.
 * Where generating code is forbidden, it returns `decoder`. If it is forbidden later, what has no code yet runs without.
 * Keys and literals reach the generated code only as data.
 * @example const fastUser = compile(user);
 */
export function compile<T>(decoder: OptionalDecoder<T>): OptionalDecoder<T>;
export function compile<T>(decoder: Decoder<T>): Decoder<T>;
export function compile(decoder: Decoder): Decoder {
  const inner = nodeOf(decoder, "The argument of compile()");
  // A `Path` is returned as it is, so that it keeps its methods.
  if (decoder instanceof Path || inner.kind === "compiled") return decoder;
  if (inner.height > MAX_DECODER_HEIGHT) return decoder; // it fails with `limit` either way
  const node = makeNode({ kind: "compiled", inner });
  setUpGenerator();
  planner.plan(node);
  // A `lazy` may refer to the decoder that is being made, so its reader waits for the first text.
  if (node.recursionHeight === 0) readerOf(node);
  return isGenerationForbidden() ? decoder : Decoder.wrap(node);
}
