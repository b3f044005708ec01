import assert from "node:assert/strict";
import { compile, DecodeError } from "dcode-ts";
import { tryInOtherBuild } from "./other-build.js";

export const utf8 = (text) => new TextEncoder().encode(text);

const brief = ({ code, path, alternatives }) =>
  alternatives ? { code, path, alternatives: alternatives.map((issues) => issues.map(brief)) } : { code, path };

/** A result without what may differ between text and values: wording and positions. */
export const summary = (result) => (result.ok ? { value: result.value } : { issues: result.error.issues.map(brief) });

/** Decodes text as a string, as bytes, compiled and in the other build, and checks that they agree. Twice, since a decoder may change its route. */
export function fromText(decoder, text, compiled = compile(decoder)) {
  const result = decoder.tryDecode(text);
  const inputs = text.isWellFormed() ? [utf8(text), text, utf8(text)] : [text];
  for (const input of inputs) {
    const again = decoder.tryDecode(input);
    assert.deepEqual(again.ok ? again : again.error.issues, result.ok ? result : result.error.issues);
  }
  assert.deepEqual(summary(compiled.tryDecode(text)), summary(result));
  assert.deepEqual(summary(tryInOtherBuild(decoder, text)), summary(result));
  return summary(result);
}

/** The same, and checks that the parsed value gives that outcome too. */
export function outcome(decoder, text, compiled = compile(decoder)) {
  const result = fromText(decoder, text, compiled);
  for (const each of [decoder, compiled]) assert.deepEqual(summary(each.tryDecodeValue(JSON.parse(text))), result);
  return result;
}

export const gives = (value) => ({ value });
export const fails = (code, ...path) => ({ issues: [{ code, path }] });

/** The `DecodeError` that a function throws. */
export function errorOf(run): DecodeError {
  try {
    run();
  } catch (error) {
    if (error instanceof DecodeError) return error;
    throw error;
  }
  throw new Error("expected a DecodeError");
}

export const nested = (depth, inner = "", open = "[", close = "]") => open.repeat(depth) + inner + close.repeat(depth);

/** A number for each object in a result, in order. One that comes again has the same number. */
export function sharingIn(result, numbers = new Map()): number[] {
  if (typeof result !== "object" || result === null) return [];
  if (numbers.has(result)) return [numbers.get(result)];
  numbers.set(result, numbers.size);
  return [numbers.size - 1, ...Object.values(result).flatMap((part) => sharingIn(part, numbers))];
}
