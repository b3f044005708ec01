import { DecodeError } from "../errors/decode-error.js";
import { issueOf } from "../errors/halt.js";
import type { Position } from "../errors/issue.js";
import type { Verdict } from "../decode/runner.js";
import { toUtf8, sliceText, type Text } from "../scan/utf8.js";
import { Chunks, LEFT } from "./chunks.js";
import type { CheckedOptions } from "./options.js";
import type { StreamBuffer } from "./stream-buffer.js";
import { Transcoder } from "./transcoder.js";

/** A large chunk is taken in pieces of this size, so that only so many records wait for the consumer. */
const PIECE_SIZE = 0x1_0000;

/** Finds the records of a stream in its buffer: one document, its items or entries, many documents, or lines. */
export interface RecordReader {
  readonly buffer: StreamBuffer;
  /** For lines: the text of the one that failed last. */
  readonly badLine?: string | undefined;
  /** Says that the buffer has grown. With `last`, the stream has ended. */
  advance(last: boolean): void;
  /** The next record, or `undefined` if more text is needed. It throws for an error that `onError` cannot skip. */
  next(): Verdict | undefined;
  /** The line and column after the last byte of the buffer. */
  position(): Partial<Position>;
}

/** Gives the next record, or throws, as `RecordReader.next` has just done. */
type Replay = () => Verdict | undefined;

/** The values of a source's records. The source is read only as they are asked for. */
export function recordsOf<T>(source: unknown, reader: RecordReader, options: CheckedOptions): AsyncIterableIterator<T> {
  const chunks = new Chunks(source, options.signal);
  const records = readRecords(chunks, reader, options) as AsyncGenerator<T, unknown, Replay | undefined>;
  const [leave, fail] = [records.return.bind(records), records.throw.bind(records)];
  records.next = withShortcut(records.next.bind(records), () => {
    chunks.throwIfStopped();
    return reader.next();
  });
  // A generator's own `return` would wait for a stalled read, and skips `finally` if the generator has not started.
  const stopping = <R>(exit: () => Promise<R>) => {
    chunks.stop(LEFT);
    return exit().finally(() => chunks.close());
  };
  records.return = (value) => stopping(() => leave(value));
  records.throw = (error) => stopping(() => fail(error));
  return records;
}

/**
 * Resuming an async generator costs more than decoding a small record. So while the generator waits at a `yield`, good
 * records are taken without it. It is resumed for anything else, and is told what was taken.
 */
function withShortcut<T>(resume: (taken: Replay | undefined) => Promise<IteratorResult<T>>, take: Replay) {
  let [pending, isAtYield] = [0, false];
  const viaGenerator = async (taken?: Replay) => {
    pending++;
    isAtYield = false;
    const result = await resume(taken);
    isAtYield = --pending === 0 && !result.done;
    return result;
  };
  return (): Promise<IteratorResult<T>> => {
    if (!isAtYield) return viaGenerator();
    try {
      const record = take();
      // A promise as a result is awaited by `yield`.
      const isPlain = record?.ok && typeof (record.value as { then?: unknown } | undefined)?.then !== "function";
      return isPlain ? Promise.resolve({ value: record.value as T, done: false }) : viaGenerator(() => record);
    } catch (thrown) {
      return viaGenerator(() => {
        throw thrown;
      });
    }
  };
}

async function* readRecords(
  chunks: Chunks,
  reader: RecordReader,
  options: CheckedOptions,
): AsyncGenerator<unknown, void, Replay | undefined> {
  const { onProgress, onError, onBadLine } = options;
  const skipOrThrow = async (error: DecodeError) => {
    if (!onBadLine && !onError) throw error;
    if (onBadLine) await chunks.waitFor(onBadLine(reader.badLine, error));
    if (onError) await chunks.waitFor(onError(error));
  };
  const transcoder = new Transcoder(() => reader.position());
  let bytesRead = 0;
  let chunk: Text | undefined;
  try {
    do {
      chunk = await chunks.read();
      if (onProgress && chunk?.length) await chunks.waitFor(onProgress((bytesRead += utf8Length(chunk))));
      for (const last of feed(chunk, transcoder, reader.buffer)) {
        chunks.throwIfStopped();
        reader.advance(last);
        let record = reader.next();
        while (record) {
          let taken: Replay | undefined;
          if (record.ok) taken = yield record.value;
          else await skipOrThrow(new DecodeError(record.issues()));
          chunks.throwIfStopped();
          record = taken ? taken() : reader.next();
        }
      }
    } while (chunk !== undefined);
  } catch (thrown) {
    if (thrown !== LEFT) throw new DecodeError([issueOf(thrown)]);
  } finally {
    await chunks.close();
  }
}

/**
 * Appends a chunk to the buffer piece by piece, and yields after each. `undefined` is the stream's end, and yields
 * `true`.
 */
function* feed(chunk: Text | undefined, transcoder: Transcoder, buffer: StreamBuffer): Generator<boolean, void> {
  function* append(texts: Iterable<Text>) {
    for (const text of texts) {
      buffer.append(text);
      yield false;
    }
  }
  if (chunk === undefined) {
    yield* append(transcoder.finish());
    yield true;
    return;
  }
  for (let from = 0; from < chunk.length; from += PIECE_SIZE) {
    yield* append(transcoder.push(sliceText(chunk, from, Math.min(chunk.length, from + PIECE_SIZE))));
  }
}

function utf8Length(chunk: Text): number {
  if (typeof chunk !== "string") return chunk.length;
  // A chunk may start or end with half of a surrogate pair. That encodes as three bytes, but counts as two of the
  // pair's four.
  const halves = Number(/^[\udc00-\udfff]/.test(chunk)) + Number(/[\ud800-\udbff]/.test(chunk.slice(-1)));
  return toUtf8(chunk).length - halves;
}
