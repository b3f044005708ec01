import { DecodeError } from "dcode-ts";
import { StreamBuffer } from "../../src/streams/stream-buffer.js";
import { utf8 } from "./outcomes.js";

/** Cuts text or bytes into chunks of these sizes, over and over. Bytes come in one buffer that is overwritten. */
export function* cut(whole, sizes) {
  const buffer = Buffer.alloc(Math.max(...sizes, 1) + 1);
  for (let at = 0, turn = 0; at < whole.length; turn++) {
    const size = turn % (sizes.length + 1) < sizes.length ? sizes[turn % (sizes.length + 1)] : 1;
    const piece = whole.slice(at, (at += size));
    buffer.fill(0xff);
    if (typeof piece !== "string") buffer.set(piece, 1);
    yield typeof piece === "string" ? piece : buffer.subarray(1, 1 + piece.length);
  }
}

/** A promise's outcome, as `tryDecode` would give it. */
export async function settle(promise): Promise<any> {
  try {
    return { ok: true, value: await promise };
  } catch (error) {
    if (error instanceof DecodeError) return { ok: false, error };
    throw error;
  }
}

/** What an async iterable gave, and what it threw after that. */
export async function drain(records) {
  const values: any[] = [];
  try {
    for await (const value of records) values.push(value);
    return { values };
  } catch (error: any) {
    return { values, error };
  }
}

/** The most bytes that any tape holds while `run` runs. */
export async function mostHeld(run) {
  const append = jest.spyOn(StreamBuffer.prototype, "append");
  let most = 0;
  append.mockImplementation(function (this: any, text) {
    this.appendBytes(typeof text === "string" ? utf8(text) : text);
    most = Math.max(most, this.storage.length);
  });
  await run();
  return most;
}

/** Two megabytes of `filler` between two texts. */
export function* padded(before, filler, after) {
  yield before;
  const chunk = Buffer.alloc(50_000, filler);
  for (let count = 0; count < 40; count++) yield chunk;
  yield after;
}
