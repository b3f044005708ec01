import { hasBrand } from "../support/brand.js";
import { describe } from "../support/wording.js";
import type { Node } from "./node.js";

/** Where a decoder keeps its node. The ESM and CommonJS builds share the symbol, and so each other's decoders. */
export const NODE = Symbol.for("dcode-ts.node");

export function isDecoder(value: unknown): value is { [NODE]: Node } {
  return hasBrand(value, NODE);
}

/** The node of what a user gave as a decoder. `what` names that argument in the error. */
export function nodeOf(decoder: unknown, what: string): Node {
  if (isDecoder(decoder)) return decoder[NODE];
  const mend =
    typeof decoder === "function"
      ? "; call it, as in Decoders.string()"
      : decoder === undefined
        ? "; if it is defined later, use Decoders.lazy(() => decoder)"
        : "";
  throw new TypeError(`${what} must be a decoder, not ${describe(decoder)}${mend}`);
}
