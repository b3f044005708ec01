import { misuse } from "../api/arguments.js";
import { isJsonText } from "../input/text.js";
import { builtInName } from "../support/values.js";

export interface Pulled {
  done?: boolean | undefined;
  value?: unknown;
}

/** One interface over the kinds of source. */
export interface Puller {
  pull(): Pulled | Promise<Pulled>;
  /** Ends the source early. It is `idle` if it has been read from before, and no read is pending. */
  cancel(idle: boolean, abortReason: unknown): unknown;
  release?(): void;
}

interface WebReader {
  read(): Promise<Pulled>;
  cancel(reason: unknown): Promise<void>;
  releaseLock(): void;
}

/** Node's classes cannot be imported here, so each kind is told by its members. */
interface AnySource {
  [Symbol.asyncIterator]?(): AsyncIterator<unknown>;
  [Symbol.iterator]?(): Iterator<unknown>;
  getReader?(): WebReader;
  // A Node stream.
  destroy?(): void;
  pipe?: unknown;
  on?(event: "error", listener: () => void): void;
  // A server's request.
  httpVersion?: unknown;
  method?: unknown;
  respond?: unknown;
  // A `readline` interface.
  setPrompt?: unknown;
  close?(): void;
}

type AnyIterator = AsyncIterator<unknown> | Iterator<unknown>;

const ADVICE: Partial<Record<string, string>> = {
  Response: "pass response.body",
  Request: "pass request.body",
  Blob: "pass blob.stream()",
  File: "pass file.stream()",
  Promise: "await it first",
};

export const ignore = () => undefined;

export function pullerFor(given: unknown): Puller {
  // A whole text is one chunk. Iterating over it would give characters, or numbers.
  const source = Object(isJsonText(given) ? [given] : given) as AnySource;
  if (source.getReader) return webPuller(source.getReader());
  const iterator = source[Symbol.asyncIterator]?.() ?? source[Symbol.iterator]?.();
  if (!iterator) throw misuse("The source", "a stream or an iterable of chunks", given, ADVICE[builtInName(given)]);
  if (typeof source.setPrompt === "function") return readlinePuller(source, iterator);
  return source.destroy ? nodePuller(source, iterator) : iteratorPuller(iterator);
}

/** For a source whose values are records, and not pieces of a text. */
export function recordPullerFor(given: unknown, what: string): Puller {
  const source = Object(given) as AnySource;
  if (source.getReader) return webPuller(source.getReader());
  const kind = builtInName(given);
  // Iterating over a string would give characters.
  const iterator = kind === "String" ? undefined : (source[Symbol.asyncIterator]?.() ?? source[Symbol.iterator]?.());
  if (!iterator) throw misuse(what, "an iterable or a stream of records", given, adviceOnRecords(given));
  // A collection of records may have a `destroy` too, which deletes them.
  return source.destroy && source.pipe ? nodePuller(source, iterator) : iteratorPuller(iterator);
}

function adviceOnRecords(given: unknown): string | undefined {
  if (typeof given === "function") return "call it first";
  if (typeof (given as { then?: unknown } | null | undefined)?.then === "function") return ADVICE.Promise;
  return given === null || given === undefined ? undefined : "for one record, write [record]";
}

function iteratorPuller(iterator: AnyIterator): Puller {
  return { pull: () => iterator.next(), cancel: () => iterator.return?.() };
}

function nodePuller(source: AnySource, iterator: AnyIterator): Puller {
  const pull = () => iterator.next();
  // An error before the first read would crash the process. The iterator still reports it.
  source.on?.("error", ignore);
  // A request is read to its end and not closed. Either other way would break the connection, which the response needs.
  if (isServerRequest(source)) return { pull, cancel: () => void discard(iterator).catch(ignore) };
  // A Node stream's iterator can close the stream only between two reads. Otherwise it is destroyed.
  return { pull, cancel: (idle) => (idle ? iterator.return?.() : source.destroy?.()) };
}

function webPuller(reader: WebReader): Puller {
  return {
    pull: () => reader.read(),
    // Not awaited: a branch of a teed stream, such as a cloned body, would wait for the other branch.
    cancel: (_, abortReason) => void reader.cancel(abortReason).catch(ignore),
    release: () => reader.releaseLock(),
  };
}

/** A `readline` interface gives lines without their line ends, so those are put back. */
function readlinePuller(source: AnySource, lines: AnyIterator): Puller {
  return {
    async pull() {
      const line = await lines.next();
      return line.done ? line : { value: `${line.value as string}\n` };
    },
    cancel() {
      source.close?.();
      return lines.return?.();
    },
  };
}

/** An HTTP/1 request has a `method`, which a client's response lacks. A server's HTTP/2 stream has `respond`. */
function isServerRequest({ httpVersion, method, respond }: AnySource): boolean {
  return (typeof httpVersion === "string" && typeof method === "string") || typeof respond === "function";
}

async function discard(chunks: AnyIterator): Promise<void> {
  while (!(await chunks.next()).done);
}
