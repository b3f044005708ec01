import { Decoders } from "../api/decoders.js";
import { Query } from "../api/query.js";
import { QUERY } from "../nodes/handle.js";
import type { Segment } from "../nodes/node.js";
import { isStep, leadingSteps, rootReadersOf } from "../nodes/segments.js";
import { decodeSequence } from "../streams/decode.js";
import { checkOptions, type StreamOptions, type StreamSource } from "../streams/options.js";
import { recordsOf } from "../streams/records.js";
import { isNegative } from "../support/values.js";
import { ChildReader } from "./child-reader.js";

/**
 * Calls `take` with the text of each sample: each document, or each value that `at` selects in it. Returns how many
 * documents there were.
 */
export async function readSamples(
  source: StreamSource,
  at: Query | undefined,
  take: (sample: string) => void,
  options: StreamOptions,
): Promise<number> {
  const segments = at?.[QUERY] ?? [];
  const steps = leadingSteps(segments);
  const rest = segments.slice(steps.length);
  const countsFromEnd = steps.some(isNegative);

  if (countsFromEnd || !takesChildrenOneByOne(rest)) {
    let documents = 0;
    for await (const samples of decodeSequence(source, Query.wrap(segments).into(Decoders.raw()), options)) {
      documents++;
      for (const sample of samples) take(sample);
    }
    return documents;
  }

  // `$.data[*].user` is run as `$[*].user` on a list of one child at a time, so the container is never held.
  const reader = new ChildReader(steps);
  const samplesIn = Query.wrap(rest).into(Decoders.raw());
  for await (const child of recordsOf<string>(source, reader, checkOptions(options))) {
    for (const sample of samplesIn.decode(`[${child}]`)) take(sample);
  }
  return reader.documents;
}

/** Whether a query starts with `[*]` or a filter, and so needs neither a child's key or index nor its siblings. */
function takesChildrenOneByOne(segments: readonly Segment[]): boolean {
  const first = segments.at(0);
  if (first?.kind !== "selectors" || first.descends || rootReadersOf(segments).length > 0) return false;
  return first.selectors.every((selector) => !isStep(selector) && selector.kind !== "slice");
}
