import { regexOverflow } from "../../errors/halt.js";
import type { Condition } from "../../nodes/node.js";

/** A longer pattern would take seconds and gigabytes to translate, and engines refuse much shorter ones. */
const LONGEST_PATTERN = 250_000;

/** The last pattern of each `match()` and `search()`. Patterns may come from the document, so no others are kept. */
const latestPatterns = new WeakMap<Condition, { pattern: string; regex: RegExp | undefined }>();

/** Runs a call of `match()`, which tests the whole string, or of `search()`. A bad pattern matches nothing. */
export function matches(call: Condition, text: unknown, pattern: unknown): boolean {
  if (typeof text !== "string" || typeof pattern !== "string") return false;
  if (pattern.length > LONGEST_PATTERN) throw regexOverflow();
  try {
    let latest = latestPatterns.get(call);
    if (latest?.pattern !== pattern) {
      latestPatterns.set(call, (latest = { pattern, regex: toRegExp(pattern, call.kind === "match") }));
    }
    return latest.regex?.test(text) ?? false;
  } catch {
    throw regexOverflow();
  }
}

/** One token of RFC 9485, and its quantifier. */
function tokenPattern(): RegExp {
  const escape = String.raw`\\[()*+\-.?[\\\]^nrt{|}]`;
  const category = String.raw`\\[pP]\{(?:L[lmotu]?|M[cen]?|N[dlo]?|P[cdefios]?|Z[lps]?|S[ckmo]?|C[cfno]?)\}`;
  const inClass = String.raw`(?:[^\-[\\\]\p{Cs}]|${escape})`;
  const classPart = `(?:${inClass}(?:-${inClass})?|${category})`;
  const characterClass = String.raw`\[(?!\^\])\^?(?:-|${classPart})${classPart}*-?\]`;
  const atomOrEnd = String.raw`[^(*+?[\\\]{|}\p{Cs}]|${escape}|${category}|${characterClass}`;
  return new RegExp(String.raw`[(|]|(${atomOrEnd})([*+?]|\{\d+(?:,\d*)?\})?`, "guy");
}

function toRegExp(pattern: string, whole: boolean): RegExp | undefined {
  const tokens: (string | undefined)[][] = [...pattern.matchAll(tokenPattern())];
  if (tokens.map(([token]) => token).join("") !== pattern) return undefined;
  const source = tokens
    .map(([token, atom, quantifier = ""], index) => {
      if (atom === undefined) return token === "(" ? "(?:" : token;
      const [before = "(", after = ")"] = [tokens[index - 1]?.[0], tokens[index + 1]?.[0]];
      // RFC 9485 has no anchors, but its mapping to JavaScript leaves ^ and $ as anchors at the ends of a branch.
      if ((token === "^" && /^[(|]/.test(before)) || (token === "$" && /^[)|]/.test(after))) return token;
      return toAtom(atom) + quantifier;
    })
    .join("");
  try {
    // Compiling it unwrapped checks that parentheses pair up. Wrapped, `a)(b` would pass.
    const anywhere = new RegExp(source, "u");
    return whole ? new RegExp(`^(?:${source})$`, "u") : anywhere;
  } catch {
    return undefined;
  }
}

function toAtom(atom: string): string {
  if (atom === ".") return "[^\\n\\r]";
  if (atom === "\\-") return "-";
  return atom === "^" || atom === "$" ? `\\${atom}` : atom;
}
