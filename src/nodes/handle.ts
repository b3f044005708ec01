import { hasBrand } from "../support/brand.js";
import { isUnwantedPromise } from "../support/values.js";
import { describe } from "../support/wording.js";
import type { Node } from "./node.js";

/**
 * The key under which a decoder keeps its node. The ESM and CommonJS builds share it, so each can run the other's
 * decoders.
 */
export const NODE = Symbol.for("dcode-ts.node");

/** The key under which a `Query` keeps its segments. */
export const QUERY = Symbol.for("dcode-ts.query");

export function isDecoder(value: unknown): value is { [NODE]: Node } {
  return hasBrand(value, NODE);
}

/** Throws if a user gave a `Query` where a decoder or a value belongs. `what` names the argument. */
export function refuseQuery(value: unknown, what: string): void {
  if (!hasBrand(value, QUERY)) return;
  throw new TypeError(`${what} is a Query, which is not a decoder; end it with .into(d), .first(d) or .withPaths(d)`);
}

/** The node of what a user gave as a decoder. `what` names that argument in the error. */
export function nodeOf(decoder: unknown, what: string): Node {
  if (isDecoder(decoder)) return decoder[NODE];
  refuseQuery(decoder, what);
  if (isUnwantedPromise(decoder)) throw new TypeError(`${what} must be a decoder, not a Promise`);
  const advice =
    typeof decoder === "function"
      ? "; call it, as in Decoders.string(); for a test, use .refine()"
      : decoder === undefined
        ? "; if it is defined later, use Decoders.lazy(() => decoder)"
        : "";
  throw new TypeError(`${what} must be a decoder, not ${describe(decoder)}${advice}`);
}
