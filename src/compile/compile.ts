import { Decoder, type OptionalDecoder } from "../api/decoder.js";
import { Path } from "../api/path.js";
import { planner } from "../evaluate/planner.js";
import { Run, type Evaluate } from "../evaluate/run.js";
import { readerOf } from "../input/text-reader.js";
import { nodeOf } from "../nodes/handle.js";
import { makeNode } from "../nodes/make.js";
import { failed, halted, toResult, valueOrThrow, type Verdict } from "../decode/runner.js";
import { MAX_DECODER_HEIGHT } from "../support/limits.js";
import { Origin } from "../support/routes.js";
import { setUpGenerator } from "./compiler.js";
import { isGenerationForbidden, SourceCode } from "./source-code.js";

/**
 * An equivalent decoder that runs generated code, and is several times faster on parsed values and in `encode`.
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
  const evaluate = planner.plan(node);
  // A `lazy` may refer to the decoder that is being made, so its reader waits for the first text.
  if (node.recursionHeight === 0) readerOf(node);
  const decodeValue = runMethod(evaluate, "result", valueOrThrow);
  const tryDecodeValue = runMethod(evaluate, "{ ok: true, value: result }", toResult);
  return isGenerationForbidden() ? decoder : Decoder.wrap(node, { decodeValue, tryDecodeValue });
}

/** A `decodeValue` or `tryDecodeValue` for this decoder alone. The optimizer can inline the evaluator into it. */
function runMethod(evaluate: Evaluate, success: string, refuse: (verdict: Verdict) => unknown): unknown {
  const code = new SourceCode();
  return code.finish([
    `let result; run = new ${code.bind(Run)}();`,
    `try { result = ${code.bind(evaluate)}(input, run); }`,
    `catch (thrown) { return ${code.bind(refuse)}(${code.bind(halted)}(thrown)); }`,
    `return run.failure === undefined ? ${success} : ${code.bind(refuse)}(${code.bind(failed)}(run, ${Origin.Value}));`,
  ]);
}
