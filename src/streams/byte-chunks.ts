import { toUtf8 } from "../scan/utf8.js";
import { LEFT } from "./chunks.js";
import type { Puller } from "./sources.js";
import { escapeLoneSurrogates } from "../support/surrogates.js";
import { RecordFeed } from "./record-feed.js";

/** While the source has records ready, they are gathered until their text has this many characters. */
const CHUNK_LENGTH = 0x8000;

/** How many turns of the microtask queue an async source gets for a record. Each generator on the way takes a few. */
const READY_TURNS = 50;

/** The text of each record, and what stands before the first and after the last. */
export interface Framing {
  readonly start: string;
  readonly end: string;
  textOf(record: unknown, index: number): string;
}

/** The UTF-8 of a source's records. The source is read only as chunks are asked for. */
export function byteChunksOf(puller: Puller, framing: Framing): AsyncIterableIterator<Uint8Array> {
  const feed = new RecordFeed(puller);
  const chunks = writeChunks(feed, framing);
  const [leave, fail] = [chunks.return.bind(chunks), chunks.throw.bind(chunks)];
  // A generator's own `return` would wait for a stalled read, and skips `finally` if the generator has not started.
  const closing = <R>(exit: () => Promise<R>) => {
    const closed = feed.close();
    return exit().finally(() => closed);
  };
  chunks.return = (value) => closing(() => leave(value));
  chunks.throw = (error) => closing(() => fail(error));
  // A browser's `new Response(chunks)` would otherwise send the text "[object AsyncGenerator]".
  return Object.defineProperty(chunks, Symbol.toPrimitive, { value: refuseAsText });
}

function refuseAsText(): never {
  throw new TypeError(
    "These chunks are neither text nor a ReadableStream; write ReadableStream.from(chunks), or where that is missing: " +
      "new ReadableStream({ async pull(to) { const { done, value } = await chunks.next(); " +
      "if (done) to.close(); else to.enqueue(value); }, cancel: () => void chunks.return?.() })",
  );
}

async function* writeChunks(feed: RecordFeed, framing: Framing): AsyncGenerator<Uint8Array, unknown> {
  let text = framing.start;
  const takeChunk = () => {
    // The copy has a buffer of exactly its size, which the reader may keep or transfer.
    const chunk = toUtf8(escapeLoneSurrogates(text)).slice();
    text = "";
    return chunk;
  };
  try {
    for (let index = 0; ; index++) {
      let next = feed.next();
      if (next instanceof Promise) {
        if (text !== "" && !(await isReady(next))) yield takeChunk();
        next = await next;
      }
      if (next.done) break;
      text += framing.textOf(next.value, index);
      if (text.length >= CHUNK_LENGTH) yield takeChunk();
    }
    text += framing.end;
    if (text !== "") yield takeChunk();
  } catch (thrown) {
    if (thrown === LEFT) return;
    await feed.close();
    if (text !== "") yield takeChunk();
    throw thrown;
  }
}

/** Whether a promise settles without waiting for I/O or a timer. A timer of our own would delay what is gathered. */
async function isReady(promise: Promise<unknown>): Promise<boolean> {
  const seen = { hasSettled: false };
  const settle = () => (seen.hasSettled = true);
  promise.then(settle, settle);
  for (let turn = 0; turn < READY_TURNS && !seen.hasSettled; turn++) await Promise.resolve();
  return seen.hasSettled;
}
