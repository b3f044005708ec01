/** What to do about a `null` on an edit's way. Decoding advises `.nullable()`, but an edit has no decoder for its steps. */
import { leadingSteps } from "../nodes/segments.js";
import { formatSteps } from "../support/path-syntax.js";
import type { Step } from "../support/values.js";
import { canBeMade, type Where } from "./where.js";

/**
 * The hint for a `null` at the segment `stuckAt`. Past the leading steps it has none, since that of decoding fits there.
 * `makesParents` says that the edit adds the containers on a path's way.
 */
export function adviceOnNull({ segments, path }: Where, stuckAt: number, makesParents: boolean): string | undefined {
  const leading = leadingSteps(segments);
  if (stuckAt > leading.length) return undefined;
  if (!path) {
    const wildcard = segments.at(leading.length)?.kind === "each" ? "[*]" : "";
    return `to pass over it, start the query with ${jsonPathCall(leading, wildcard)}`;
  }
  const passOver = `to pass over it, use ${jsonPathCall(path)}, which changes only what is there`;
  if (!makesParents || !canBeMade(path.slice(stuckAt))) return passOver;
  const ifNull = `${jsonPathCall(path.slice(0, stuckAt))}.where(Decoders.literal(null))`;
  const empty = typeof path[stuckAt] === "string" ? "{}" : "[]";
  return `${passOver}; to write inside it, first call .set(${ifNull}, ${empty})`;
}

function jsonPathCall(steps: readonly Step[], rest = ""): string {
  return `jsonPath(${JSON.stringify(`$${formatSteps(steps)}${rest}`)})`;
}
