import { misuse } from "../api/arguments.js";
import type { Decoder } from "../api/decoder.js";
import { Path } from "../api/path.js";
import { Query } from "../api/query.js";
import { isDecoder, nodeOf } from "../nodes/handle.js";
import { isNegative } from "../support/values.js";
import { ContainerReader, type ContainerKind } from "./container.js";
import { DocumentReader } from "./document.js";
import { LineReader } from "./lines.js";
import { checkOptions, type StreamOptions, type StreamSource } from "./options.js";
import { recordsOf } from "./records.js";
import { ScannedReader } from "./scanned.js";

/**
 * Decodes one document from a stream, and keeps only what `decoder` reads.
 * @example const total = await decodeStream(createReadStream("big.json"), Field("total", Int()));
 */
export async function decodeStream<T>(source: StreamSource, decoder: Decoder<T>, options?: StreamOptions): Promise<T> {
  const node = nodeOf(decoder, "The second argument of decodeStream()");
  const checked = { ...checkOptions(options), onError: undefined, onBadLine: undefined };
  let result: T | undefined;
  for await (const record of recordsOf<{ value: T }>(source, new DocumentReader(node, checked.maxBytes), checked)) {
    result = record.value;
  }
  return result as T;
}

/**
 * Decodes the items of the array at `path` as they are read, and with `rest` the document around them.
 * @example
 * const rows = decodeItems(body, First("rows"), row, { rest: Field("next", String().nullable()) });
 * for await (const each of rows) save(each);
 * const cursor = rows.rest();
 */
export function decodeItems<T, R = unknown>(
  source: StreamSource,
  path: Path,
  decoder: Decoder<T>,
  options: StreamOptions & { rest: Decoder<R> },
): AsyncIterableIterator<T> & { rest(): R };
/**
 * Decodes the items of the array at `path`, one by one, as they are read.
 * `path` takes no negative index. If one of its keys comes again after the items, that is `invalid`. An issue's path
 * starts at the document's root.
 * @example for await (const user of decodeItems(response.body, First("users"), userDecoder)) save(user);
 */
export function decodeItems<T>(
  source: StreamSource,
  path: Path,
  decoder: Decoder<T>,
  options?: StreamOptions,
): AsyncIterableIterator<T>;
export function decodeItems(source: unknown, path: unknown, decoder: unknown, options?: unknown): unknown {
  return decodeContainer("array", source, path, decoder, options);
}

/**
 * Decodes the entries of the object at `path` as they are read, and with `rest` the document around them.
 * @example
 * const users = decodeEntries(file, First("users"), user, { rest: Field("version", Int()) });
 * for await (const [id, each] of users) save(id, each);
 * const version = users.rest();
 */
export function decodeEntries<T, R = unknown>(
  source: StreamSource,
  path: Path,
  decoder: Decoder<T>,
  options: StreamOptions & { rest: Decoder<R> },
): AsyncIterableIterator<[string, T]> & { rest(): R };
/**
 * Decodes the entries of the object at `path`, one by one, in the text's order. A key that comes twice is given twice.
 * @example for await (const [id, user] of decodeEntries(file, First("users"), userDecoder)) save(id, user);
 */
export function decodeEntries<T>(
  source: StreamSource,
  path: Path,
  decoder: Decoder<T>,
  options?: StreamOptions,
): AsyncIterableIterator<[string, T]>;
export function decodeEntries(source: unknown, path: unknown, decoder: unknown, options?: unknown): unknown {
  return decodeContainer("entries", source, path, decoder, options);
}

function decodeContainer(kind: ContainerKind, source: unknown, path: unknown, decoder: unknown, options: unknown) {
  const owner = kind === "array" ? "decodeItems()" : "decodeEntries()";
  if (path instanceof Query) {
    throw new TypeError(
      `${owner} streams one container, so it takes a Path and not a Query. Pass the path to the outer container, ` +
        'such as First("rows"), and put the rest of the query into the decoder; or give the whole query to decodeStream()',
    );
  }
  if (!(path instanceof Path)) {
    const advice = isDecoder(path)
      ? "to allow an absent or null container, pass a plain Path and { optional: true }"
      : 'write First("items"), or Path.of() for the root';
    throw misuse(`The second argument of ${owner}`, "a Path", path, advice);
  }
  if (path.steps.some(isNegative)) {
    throw new TypeError(`${owner} takes no negative step, since a stream's end is not known; count from the start`);
  }
  const node = nodeOf(decoder, `The third argument of ${owner}`);
  const checked = { ...checkOptions(options), onBadLine: undefined };
  const reader = new ContainerReader(kind, path.steps, node, checked);
  return Object.assign(recordsOf(source, reader, checked), {
    rest() {
      if (!reader.rest) throw new TypeError(`.rest() needs a decoder; pass { rest: decoder } to ${owner}`);
      return reader.rest.value();
    },
  });
}

/**
 * Decodes documents that follow each other: with nothing between them, pretty-printed, or as RFC 7464 records.
 * An empty stream gives nothing, and two numbers need white space between them. Once the byte 0x1E has come, each
 * document needs one before it, and a number needs white space after it.
 * @example for await (const container of decodeSequence(docker.stdout, containerDecoder)) show(container);
 */
export function decodeSequence<T>(
  source: StreamSource,
  decoder: Decoder<T>,
  options?: StreamOptions,
): AsyncIterableIterator<T> {
  const node = nodeOf(decoder, "The second argument of decodeSequence()");
  const checked = { ...checkOptions(options), onBadLine: undefined };
  return recordsOf(source, new ScannedReader(node, checked.maxBytes), checked);
}

/**
 * Decodes JSON Lines, one by one, as they are read. Blank lines are skipped.
 * A first line of only opening brackets starts pretty-printed JSON, and is a `syntax` error for the whole stream.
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
