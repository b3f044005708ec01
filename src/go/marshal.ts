import { isOmitted } from "../api/arguments.js";
import type { Decoder } from "../api/decoder.js";
import { indentOf, writeText, type EncodeOptions } from "../encode/encode.js";
import { nodeOf } from "../nodes/handle.js";
import { escapedForHtml } from "./spelling.js";
import { planGoWriter } from "./writers.js";

/**
 * `json.Marshal`, or with `indent` `json.MarshalIndent`. It is `encode`, with Go's bytes:
 *
 * - The keys of maps are sorted, also inside `any`.
 * - `<`, `>`, `&`, U+2028 and U+2029 are escaped, and raw text is compact.
 * - A time has no zeros at the end of its fraction, and `Z` for UTC. A `float32` is rounded.
 * - `omitempty` leaves out an empty slice or map, and not only a nil one.
 * @example go.marshal(go.map(go.string), { b: "<", a: "" }) // '{"a":"","b":"\\u003c"}'
 */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- `values.map(marshal.bind(null, t))` needs the next one
export function marshal<T>(type: Decoder<T>, value: NoInfer<T>, options?: EncodeOptions): string;
export function marshal<T>(type: Decoder<T>, value: NoInfer<T>): string;
export function marshal(type: Decoder, value: unknown, options?: unknown, list?: unknown): string {
  const node = nodeOf(type, "The first argument of go.marshal()");
  const indent = isOmitted(options, list) ? "" : indentOf(options, "go.marshal()");
  return escapedForHtml(writeText(node, value, [], indent, planGoWriter));
}
