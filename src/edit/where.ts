import { misuse } from "../api/arguments.js";
import type { Query } from "../api/query.js";
import { isDecoder, QUERY } from "../nodes/handle.js";
import { makeNode } from "../nodes/make.js";
import type { Node, QueryNode, Segment } from "../nodes/node.js";
import { stepSegment } from "../nodes/segments.js";
import { hasBrand } from "../support/brand.js";
import { cached } from "../support/cache.js";
import type { Step } from "../support/values.js";

/** The reader of a match whose content does not matter. */
const READS_NOTHING = /* @__PURE__ */ makeNode({ kind: "succeed", value: null });

/** Where an edit applies. */
export class Where {
  private readonly queries = new WeakMap<Node, QueryNode>();

  constructor(
    readonly segments: readonly Segment[],
    /** Set for a `Path`. */
    readonly path?: readonly Step[],
  ) {}

  /** The query that runs `reader` on each match. It is the same one each time, so that its selection is worked out once. */
  query(reader: Node = READS_NOTHING): QueryNode {
    const { segments } = this;
    return cached(this.queries, reader, () => makeNode({ kind: "query", segments, inner: reader }) as QueryNode);
  }
}

/** Whether new containers can be made along these steps. A new array has no index but 0. */
export function canBeMade(steps: readonly Step[]): boolean {
  return steps.every((step) => typeof step === "string" || step === 0);
}

const known = /* @__PURE__ */ new WeakMap<object, Where>();

/** Checks the first argument of a method. */
export function checkWhere(where: unknown, method: string): Where {
  if (hasBrand(where, QUERY)) return cached(known, where as Query, (query) => new Where((query as Query)[QUERY]));
  if (isDecoder(where) && "steps" in where) {
    const path = where.steps as readonly Step[];
    return cached(known, where, () => new Where(path.map(stepSegment), path));
  }
  const advice = isDecoder(where) ? "leave out its .into()" : 'write First("key"), or jsonPath("$.key")';
  throw misuse(`The first argument of ${method}`, "a Path or a Query", where, advice);
}
