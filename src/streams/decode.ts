import { misuse } from "../api/arguments.js";
import type { Decoder } from "../api/decoder.js";
import { Path } from "../api/path.js";
import { nodeOf } from "../nodes/handle.js";
import { DocumentReader } from "./document.js";
import { ItemReader } from "./items.js";
import { LineReader } from "./lines.js";
import { checkOptions, type StreamOptions, type StreamSource } from "./options.js";
import { recordsOf } from "./records.js";

/**
 * Decodes one document from a stream, and keeps only what `decoder` reads.
 * @example const total = await decodeStream(createReadStream("big.json"), Field("total", Int()));
 */
export async function decodeStream<T>(source: StreamSource, decoder: Decoder<T>, options?: StreamOptions): Promise<T> {
  const node = nodeOf(decoder, "The second argument of decodeStream()");
  const checked = { ...checkOptions(options), onError: undefined };
  let result: T | undefined;
  for await (const record of recordsOf<{ value: T }>(source, new DocumentReader(node, checked.maxBytes), checked)) {
    result = record.value;
  }
  return result as T;
}

/**
 * Decodes the items of the array at `path`, one by one, as they are read.
 * @example for await (const user of decodeItems(response.body, First("users"), userDecoder)) save(user);
 */
export function decodeItems<T>(
  source: StreamSource,
  path: Path,
  decoder: Decoder<T>,
  options?: StreamOptions,
): AsyncIterableIterator<T> {
  if (!(path instanceof Path)) {
    throw misuse(
      "The second argument of decodeItems()",
      "a Path",
      path,
      'write First("items"), or Path.of() for the root',
    );
  }
  if (path.steps.some((step) => typeof step === "number" && step < 0)) {
    throw new TypeError(
      "decodeItems() takes no negative step, since a stream's end is not known; count from the start",
    );
  }
  const node = nodeOf(decoder, "The third argument of decodeItems()");
  const checked = checkOptions(options);
  return recordsOf(source, new ItemReader(path.steps, node, checked.maxBytes), checked);
}

/**
 * Decodes JSON Lines, one by one, as they are read. Blank lines are skipped.
 * @example for await (const event of decodeLines(process.stdin, eventDecoder)) handle(event);
 */
export function decodeLines<T>(
  source: StreamSource,
  decoder: Decoder<T>,
  options?: StreamOptions,
): AsyncIterableIterator<T> {
  const node = nodeOf(decoder, "The second argument of decodeLines()");
  const checked = checkOptions(options);
  return recordsOf(source, new LineReader(node, checked.maxBytes), checked);
}
