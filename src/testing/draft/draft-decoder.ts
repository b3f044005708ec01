import { misuse } from "../../api/arguments.js";
import { Decoders } from "../../api/decoders.js";
import type { JsonText } from "../../api/types.js";
import { DecodeError } from "../../errors/decode-error.js";
import { isJsonText } from "../../input/text.js";
import { printModule } from "./print.js";
import { sketchOf } from "./sketch.js";
import { Tally } from "./tally.js";

/**
 * The TypeScript source of a module whose default export is a decoder that accepts all the samples.
 * It has their keys and types, and none of their values. A sample that is not one JSON document throws a `DecodeError`.
 *
 * An object becomes a `dict` if it has over 500 keys, or if its keys are mostly ids: numbers, UUIDs, hashes, dates,
 * e-mail addresses, URLs or tokens. Strings become `day()` or `timestamp()` if that accepts them all, so `encode`
 * writes them back unchanged. Anything nested deeper than 32 levels becomes `value()`.
 * @example writeFileSync("order.ts", draftDecoder('{"id":1}', '{"id":2,"note":"fragile"}'));
 */
export function draftDecoder(...samples: JsonText[]): string {
  if (samples.length === 0) throw new TypeError("draftDecoder() needs at least one sample");
  const tally = new Tally();
  samples.forEach((sample, index) => tally.add(sourceOf(sample, index)));
  return printModule(sketchOf(tally));
}

function sourceOf(sample: unknown, index: number): string {
  if (!isJsonText(sample)) {
    const advice = "pass each text as an argument of its own, and a parsed value through JSON.stringify()";
    throw misuse(`Sample ${index + 1} of draftDecoder()`, "JSON text (a string or bytes)", sample, advice);
  }
  const source = Decoders.raw().tryDecode(sample);
  if (source.ok) return source.value;
  throw new DecodeError(
    source.error.issues.map((issue) => ({ ...issue, message: `sample ${index + 1}: ${issue.message}` })),
  );
}
