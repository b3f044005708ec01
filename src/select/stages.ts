import { makeNode, nest } from "../nodes/make.js";
import { NodeCache } from "../nodes/node-cache.js";
import type { Node, QueryNode, Segment } from "../nodes/node.js";
import { cached } from "../support/cache.js";

/** The part of a query from one segment on. */
export interface Stage {
  readonly kind: "stage";
  readonly segment: Segment;
  readonly next: Reader;
  /** Whether the query ends at the first place that this segment gives. */
  readonly endsQuery: boolean;
}

/** Whatever reads a value. */
export type Reader = Node | Stage;

const firstStages = new NodeCache<Reader>();

/** Always the same, so that a descent comes back to a selection that it has had. */
export function firstStageOf(query: QueryNode): Reader {
  return cached(firstStages, query as Node, () => {
    let next: Reader = query.inner;
    let endsQuery = query.kind === "first";
    for (const given of [...query.segments].reverse()) {
      next = { kind: "stage", segment: leanest(given), next, endsQuery };
      endsQuery &&= given.kind === "step";
    }
    return next;
  });
}

/** A bare path as a test would keep all the text at its end. */
function leanest(segment: Segment): Segment {
  if (segment.kind !== "where" || !segment.needs) return segment;
  return { ...segment, test: nest(segment.needs, makeNode({ kind: "succeed", value: true })) };
}
