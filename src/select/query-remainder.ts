import { makeNode, nest } from "../nodes/make.js";
import type { Node, QueryNode, Segment } from "../nodes/node.js";
import { cached } from "../support/cache.js";

/** A query from one of its segments on. For `$.a..b`, the reader of the member `a` is the remainder `..b`. */
export interface QueryRemainder {
  readonly kind: "remainder";
  readonly segment: Segment;
  readonly next: Reader;
  /** Whether only the first match of this segment is needed, as with `.each().first()`. */
  readonly needsOnlyFirstMatch: boolean;
}

/** Whatever reads a value: a decoder, or the rest of a query. */
export type Reader = Node | QueryRemainder;

const readersByQuery = new WeakMap<Node, Reader>();

/** It is cached, so that a descent meets the same readers at each level, and can reuse their selection. */
export function wholeQueryAsReader(query: QueryNode): Reader {
  return cached(readersByQuery, query as Node, () => {
    let next: Reader = query.inner;
    let needsOnlyFirstMatch = query.kind === "first";
    for (const given of [...query.segments].reverse()) {
      next = { kind: "remainder", segment: leanest(given), next, needsOnlyFirstMatch };
      needsOnlyFirstMatch &&= given.kind === "step";
    }
    return next;
  });
}

/**
 * A `.where(path)` only asks whether a value is there. As a decoder, the path would keep all the text of that value.
 */
function leanest(segment: Segment): Segment {
  if (segment.kind !== "where" || !segment.requiredPath) return segment;
  return { ...segment, test: nest(segment.requiredPath, makeNode({ kind: "succeed", value: true })) };
}
