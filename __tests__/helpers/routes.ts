/** Puts texts on a route of the test's choice, and counts what a generated reader does with them. */
import { readerOf } from "../../src/input/text-reader.js";
import { NODE } from "../../src/nodes/handle.js";
import * as routes from "../../src/support/routes.js";

const { Origin, laneFor } = routes;
let forced: routes.Origin | undefined;
const forcedLane: any = {
  get route() {
    return forced;
  },
  takesSample: () => false,
  noteFailure() {},
};
// A spy of Jest would keep the arguments of every call.
(routes as any).laneFor = (lanes, length) => (forced === undefined ? laneFor(lanes, length) : forcedLane);

function on<T>(origin: routes.Origin, run: () => T): T {
  forced = origin;
  const result = run();
  const release = () => void (forced = undefined);
  if (result instanceof Promise) return result.finally(release) as T;
  release();
  return result;
}

export const byScanner = <T>(run: () => T) => on(Origin.Scanned, run);
export const byReader = <T>(run: () => T) => on(Origin.Generated, run);

export interface ReaderCounts {
  read: number;
  gaveUp: number;
}

/** Counts the texts and records of a decoder's reader, from now on. It is `undefined` if the decoder has no reader. */
export function watchReader(decoder): ReaderCounts | undefined {
  const reader: any = readerOf(decoder[NODE]).generated;
  if (!reader) return undefined;
  const counts = { read: 0, gaveUp: 0 };
  for (const method of ["readText", "readContainer"]) {
    const original = Object.getPrototypeOf(reader)[method].bind(reader);
    reader[method] = (...args) => {
      const input = original(...args);
      counts[input === undefined ? "gaveUp" : "read"]++;
      return input;
    };
  }
  return counts;
}

/** Gives a decoder the reader that it would get once it is hot, and watches it. */
export function withReader(decoder): ReaderCounts | undefined {
  readerOf(decoder[NODE]).generate();
  return watchReader(decoder);
}
