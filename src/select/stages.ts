import { NodeCache } from "../nodes/node-cache.js";
import type { Node, QueryNode, Segment } from "../nodes/node.js";
import { cached } from "../support/cache.js";

/** The part of a query from one segment on. */
export interface Stage {
  readonly kind: "stage";
  readonly segment: Segment;
  readonly next: Reader;
}

/** Whatever reads a value. */
export type Reader = Node | Stage;

const firstStages = new NodeCache<Reader>();

/** Always the same, so that a descent comes back to a selection that it has had. */
export function firstStageOf(query: QueryNode): Reader {
  return cached(firstStages, query as Node, () =>
    query.segments.reduceRight<Reader>((next, segment) => ({ kind: "stage", segment, next }), query.inner),
  );
}
